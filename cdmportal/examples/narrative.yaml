# The text that all the examples' monitoring reports share. All of it is invented.
crediting: The crediting period is fixed. Every day of this monitoring period is claimed.
double_counting: >-
  The participants confirm that these reductions are not credited by another programme, are not
  covered by a mandatory domestic scheme, and are not claimed in another environmental market. They
  acknowledge that double issuance would lead to rejection, or to deduction from later issuance.
compliance: >-
  The plant's equipment, fuels and customers are those of the registered design, so the
  methodology's conditions still hold.
quality: >-
  Meters are calibrated by an accredited laboratory. The monitoring procedure is audited
  internally once a year.
impacts: >-
  Stack emissions and noise stayed within the plant's permit. No complaint was received, and no
  negative impact was found.
