format: 1
methodology: ACM0012 v02
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-01-01', end: '2012-12-31'}
tables:
  m: {file: m.csv, time: start, every: month}
  b: {file: b.csv, time: start, every: month}
inputs:
  scenario: 1
  Q_WG: {table: m, column: gas, unit: Nm3}
  f_wg: {method: waste_only}
  cap:
    method: history
    Q_WG_history: [6000000 Nm3, 6000000 Nm3, 6000000 Nm3]
  recipients:
    mill:
      EG: {table: m, column: eg, unit: MWh}
      sources:
        grid: {share: 1, EF_Elec: 1 tCO2/MWh}
    foundry:
      EG: {table: b, column: eg, unit: MWh}
      sources:
        grid: {share: 1, EF_Elec: 1 tCO2/MWh}
      credited_from: '2012-07-11'
shutdowns:
- {start: '2012-07-01', end: '2012-07-11', reason: Overhaul}
