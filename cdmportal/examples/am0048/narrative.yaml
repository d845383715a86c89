# The monitoring report's text for this example. All of it is invented.
description: >-
  Two gas-fired cogeneration plants supply electricity, steam and hot water to three customers, and
  export the rest of their power. They replace the customers' own coal and oil plant, and grid power.
location: The plants and their customers are in Liaoning, China.
implementation: Both plants were commissioned before the crediting period, and run as designed.
monitoring: >-
  The metering engineer reads each meter with its customer on the first of the month. The
  commercial manager checks the readings against the invoices.
# By an input's key: how it is measured, and its QA/QC.
parameters:
  FC:
  - The gas meter's total is read each month, at normal conditions.
  - The total is compared with the supplier's invoice.
  NCV:
  - The supplier analyses the gas, and reports the result each month.
  - Each value is compared with the IPCC's range.
  EF_CO2:
  - The value is taken from the source named, and reviewed each year.
  - It is compared with the IPCC's range for the fuel.
  grid:
  - The export meter is read with the grid company each month.
  - Each reading is compared with the invoice.
  purchased:
  - The meter is read with the customer each month.
  - Each reading is compared with the invoice.
  self_generated:
  - The meter on the customer's own equipment is read each month.
  - The reading is compared with the customer's fuel records.
  pressure:
  - A transmitter on the line is logged, and its readings are averaged.
  - It is compared with the local gauge each month.
  temperature:
  - A transmitter on the line is logged, and its readings are averaged.
  - It is compared with the local gauge each month.
