format: 1
methodology: ACM0012 v02
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-01-01', end: '2012-12-31'}
tables:
  m: {file: m.csv, time: start, every: month}
inputs:
  scenario: 2
  Q_WG: {table: m, column: gas, unit: Nm3}
  f_wg: {method: waste_only}
  cap:
    method: history
    Q_WG_history: [1000000000 Nm3, 1000000000 Nm3, 1000000000 Nm3]
  recipients:
    dairy:
      HG: {table: m, column: hg, unit: TJ}
      EG: {table: m, column: eg, unit: MWh}
  cogeneration_baseline:
    EF_CO2: {table: m, column: ef, unit: tCO2/TJ}
    efficiency: 90 %
