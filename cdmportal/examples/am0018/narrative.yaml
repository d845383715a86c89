# The monitoring report's text for this example. All of it is invented.
description: >-
  The ammonia works modified its CO2 removal section, so that the reboiler needs less steam for each
  tonne of ammonia. The boiler raises that much less steam.
location: The works is in Uttar Pradesh, India.
implementation: The modification was commissioned before the crediting period, and runs as designed.
events: The works stood still for two weeks in April, for its yearly overhaul.
increase: The section needed slightly less steam for each tonne of ammonia than the design expects.
monitoring: >-
  The shift engineer logs output, steam and electricity at the end of each shift. The boiler house
  keeps a daily log. The technical manager checks both each month.
# By an input's key: how it is measured, and its QA/QC.
parameters:
  P:
  - The flow meter's total is logged at the end of each shift.
  - Each month's total is compared with dispatches and the change in stock.
  S:
  - The flow meter's total is logged at the end of each shift.
  - Each month's total is compared with the works' steam balance.
  boiler:
  - The boiler house logs its instruments, and records each day's mean.
  - The instruments are compared with local gauges each month.
  H:
  - Each fuel's energy is divided by the day's total.
  - The fuel burnt is compared with purchases each month.
  CEF:
  - The value is taken from the source named, and reviewed each year.
  - It is compared with the IPCC's range for the fuel.
  EC_PJ:
  - The feeder meter is read at the end of each shift.
  - The reading is compared with the pump's running hours.
