# The monitoring report's text for this example. All of it is invented.
description: >-
  Two boilers recover the heat that the kiln's preheater and clinker cooler used to vent, and drive
  a 9 MW steam turbine. The cement works uses all the power, in place of power from the grid.
location: Limestone Road, Stonehill, Rajasthan, India.
crediting: >-
  The crediting period is fixed. Its days to the end of 2020 were issued under the CDM. The project
  then made the transition to Article 6.4. This report claims the last days of the crediting period.
implementation: The plant was commissioned in August 2015, and runs as designed.
events: The kiln is relined each July, so clinker and power are lower in that month.
monitoring: >-
  The works and the utility read the main meter together, and both sign the statement. A billing
  month runs from the 26th to the 25th. The energy manager loads the statements and the production
  report into the portal.
# By an input's key: how it is measured, and its QA/QC.
parameters:
  Q_WG:
  - Clinker is weighed on the conveyor, and multiplied by the waste heat for each tonne.
  - Each month's clinker is compared with the kiln feed and the change in stock.
  EG:
  - The export and import registers are read with the utility at the end of each billing month.
  - Each statement is compared with the turbine's own counter.
