format: 1
title: Waste heat against a cogeneration plant's load curve (invented readings)
methodology: ACM0012 v02
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-01-01}
tables:
  hourly: {file: hourly.csv, time: start, every: hour}
inputs:
  scenario: 2
  waste_energy: heat
  Q_WG: {table: hourly, column: waste_heat, unit: GJ}
  f_wg: {method: waste_only}
  facilities:
    Cement kiln: {new: true}
  cap: {method: production, Q_BL_product: [1500000 t], q_wg_product: 0.8 GJ/t}
  cogeneration_baseline:
    EF_CO2: 96.1 tCO2/TJ
    efficiency:
      curve:
        degree: 3
        load_unit: GJ/h
        points: [[30, 0.64], [40, 0.69], [50, 0.722], [60, 0.753], [70, 0.768], [80, 0.786],
          [90, 0.791], [100, 0.801], [110, 0.802], [120, 0.799]]
  recipients:
    Paper mill:
      EG: {table: hourly, column: power, unit: MWh}
      HG: {table: hourly, column: heat, unit: GJ}
