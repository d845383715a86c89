# The monitoring report's text for the running example. All of it is invented.
description: >-
  Kiln gas that the lime works used to flare now fires a cogeneration plant. It supplies the sugar
  mill next door with electricity and heat, in place of the mill's own coal-fired plant.
location: Quarry Road, Northfield, Kenya.
implementation: The plant was commissioned just before the crediting period, and runs as designed.
monitoring: >-
  The mill's operator types each month's readings into the portal. The works' energy manager checks
  them against the invoices.
# By an input's key: how it is measured, and its QA/QC.
parameters:
  Q_WG:
  - The flow meter's total is read each month, at normal conditions.
  - The total is compared with the kiln's gas balance.
  EG: &billed
  - The meter is read with the mill on the first of each month.
  - Each reading is compared with the invoice.
  HG: *billed
  EF_CO2:
  - The value is taken from the source named, and reviewed each year.
  - It is compared with the IPCC's range for the fuel.
