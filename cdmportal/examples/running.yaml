# Every name and reading in this example is invented. running.py adds its dates and readings.
format: 1
title: Kiln gas cogeneration at Northfield Lime Works (invented example)
methodology: ACM0012 v02
timezone: Africa/Nairobi
estimate: 52000 tCO2
tables:
  log: {file: monthly-log.csv, time: Month, every: month}
meters:
  Gas meter FT-11: {max_error: 1.5 %, calibration_interval: 12 months, serial_number: US-2210-448}
  Power meter EM-21: {max_error: 0.2 %, calibration_interval: 12 months, serial_number: E3-771204}
  Heat meter HM-22: {max_error: 2 %, calibration_interval: 12 months, serial_number: HM-530917}
inputs:
  scenario: 2
  Q_WG: {table: log, column: Kiln gas, unit: Nm3, meter: Gas meter FT-11}
  f_wg: {method: waste_only}
  cap:
    method: history
    Q_WG_history: [97100000 Nm3, 99400000 Nm3, 98300000 Nm3]
    list_source: Flare meter records
  cogeneration_baseline:
    EF_CO2: {value: 94.1 tCO2/TJ, basis: measured, source: Analysis of the coal}
    efficiency: {value: 88 %, source: Performance test at design load}
  facilities:
    Northfield Lime Works: {location: 'Quarry Road, Northfield, Kenya'}
  recipients:
    Northfield Sugar Mill:
      location: Mill Lane, Northfield, Kenya
      EG: {table: log, column: Electricity, unit: MWh, meter: Power meter EM-21}
      HG: {table: log, column: Heat, unit: GJ, meter: Heat meter HM-22}
