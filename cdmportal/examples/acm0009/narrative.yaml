# The monitoring report's text for this example. All of it is invented.
description: >-
  The paper mill converted two steam boilers and a dryer hood from fuel oil and coal to natural
  gas. Their capacity and output are unchanged.
location: The mill is in Lima, Peru.
implementation: All three processes were converted before the crediting period, and run as designed.
monitoring: >-
  The shift operator logs each gas meter daily. The energy manager adds the distributor's invoices
  and the laboratory's tests each month, and the mill manager checks them.
# By an input's key: how it is measured, and its QA/QC.
parameters:
  FF_project:
  - The meter's total is logged daily, at normal conditions.
  - The three meters' sum is compared with the distributor's invoice.
  natural_gas:
  - The distributor analyses the gas, and reports the result with its invoice.
  - Each value is compared with the IPCC's range.
  efficiency_project:
  - The mill's laboratory makes a heat-loss test each month.
  - The flue-gas analyser is checked with a reference gas before each test.
