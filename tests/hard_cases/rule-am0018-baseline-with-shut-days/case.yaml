format: 1
methodology: AM0018 v03.0.0
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-03-01', end: '2012-03-10'}
inputs:
  P_nameplate: 100 t
  shifts_per_day: 1
  baseline:
    P: {table: b, column: P, unit: t}
    S: {table: b, column: S, unit: t}
  P: {table: s, column: P, unit: t}
  S: {table: s, column: S, unit: t}
  boiler: {pressure: 1 MPa, temperature: saturated, feedwater_temperature: 100 degC, efficiency_baseline: 80 %, efficiency_project: 80 %}
  fuels:
    coal: {H: 100 %, CEF: 100 tCO2/TJ}
tables:
  b: {file: b.csv, time: start, decimal: point, every: day}
  s: {file: s.csv, time: start, decimal: point, every: day}
