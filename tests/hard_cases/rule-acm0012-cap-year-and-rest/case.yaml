format: 1
methodology: ACM0012 v02
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-11-01', end: '2014-01-31'}
tables:
  m: {file: m.csv, time: start, every: month}
inputs:
  scenario: 1
  Q_WG: {table: m, column: gas, unit: Nm3}
  f_wg: {method: waste_only}
  cap:
    method: history
    Q_WG_history: [4000000 Nm3, 4000000 Nm3, 4000000 Nm3]
  recipients:
    mill:
      EG: {table: m, column: eg, unit: MWh}
      sources:
        grid:
          share: 1
          EF_Elec:
            by_year: {2012: 1 tCO2/MWh, 2013: 0.9 tCO2/MWh, 2014: 0.8 tCO2/MWh}
cap_year: monitoring
