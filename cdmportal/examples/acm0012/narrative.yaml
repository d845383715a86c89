# The monitoring report's text for this example. All of it is invented.
description: >-
  Coke oven gas that the works used to flare now fires a boiler and a steam turbine. The plant
  supplies electricity to the rolling mill, and electricity and process steam to the chemicals
  plant next door. It displaces grid power, a captive coal plant and an oil-fired boiler.
location: Plot 14, Eastbank Industrial Estate, Odisha, India.
implementation: The plant was commissioned in December 2015, and runs as designed.
changes: None.
monitoring: >-
  The shift operator logs gas and steam each day. The energy manager reads the power meters with
  each recipient on the first of the month, and loads both into the portal. The works manager
  checks them against invoices before each submission.
quality: >-
  Meters are calibrated by an accredited laboratory. The monitoring procedure is audited
  internally once a year.
