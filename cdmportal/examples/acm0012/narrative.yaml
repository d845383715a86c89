# The monitoring report's text for this example. All of it is invented.
description: >-
  Coke oven gas that the works used to flare now fires a boiler and a steam turbine. The plant
  supplies electricity to the rolling mill, and electricity and process steam to the chemicals
  plant next door. It displaces grid power, a captive coal plant and an oil-fired boiler.
location: Plot 14, Eastbank Industrial Estate, Odisha, India.
implementation: The plant was commissioned in December 2015, and runs as designed.
monitoring: >-
  The shift operator logs gas and steam each day. The energy manager reads the power meters with
  each recipient on the first of the month, and loads both into the portal. The works manager
  checks them against invoices before each submission.
# By an input's key: how it is measured, and its QA/QC.
parameters:
  Q_WG:
  - The flow meter's total is logged at midnight, at normal conditions.
  - Each month's total is compared with the coke works' gas balance.
  NCV_WG:
  - A sample taken over 24 hours is analysed each month.
  - The analyser is checked with a reference gas before each analysis.
  EG:
  - The meter is read with the recipient on the first of each month.
  - Each reading is compared with the invoice.
  HG:
  - Flow, pressure and temperature are logged at the fence, and recorded daily.
  - Steam and condensate are compared with the chemicals plant's own balance.
  EC_PJ:
  - The switchboard meter is read on the first of each month.
  - The reading is compared with the motors' running hours.
  FF:
  - The meter's total is read on the first of each month.
  - The total is compared with purchases and the change in stock.
  NCV:
  - The value is taken from the source named, and reviewed each year.
  - It is compared with the IPCC's range for the fuel.
  EF_CO2:
  - The value is taken from the source named, and reviewed each year.
  - It is compared with the IPCC's range for the fuel.
