format: 1
methodology: ACM0012 v02
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-07-01', end: '2013-06-30'}
tables:
  m: {file: m.csv, time: start, every: month}
inputs:
  scenario: 1
  Q_WG: {table: m, column: gas, unit: Nm3}
  f_wg: {method: waste_only}
  cap:
    method: history
    Q_WG_history: [1000000000 Nm3, 1000000000 Nm3, 1000000000 Nm3]
  recipients:
    mill:
      EG: {table: m, column: eg, unit: MWh}
      sources:
        grid: {share: 1, EF_Elec: 1 tCO2/MWh, small_scale: true}
      credited_until: '2013-02-28'
