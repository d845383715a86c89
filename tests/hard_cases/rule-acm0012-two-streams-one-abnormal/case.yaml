format: 1
methodology: ACM0012 v02
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-01-01', end: '2012-12-31'}
tables:
  m: {file: m.csv, time: start, every: month}
inputs:
  scenario: 1
  f_wg: {method: waste_only}
  recipients:
    mill:
      EG: {table: m, column: eg, unit: MWh}
      sources:
        grid: {share: 1, EF_Elec: 1 tCO2/MWh}
  waste_streams:
    coke oven gas:
      Q_WG: {table: m, column: cog, unit: Nm3}
      NCV_WG: 18 MJ/Nm3
      cap:
        method: history
        Q_WG_history: [6000000 Nm3, 6000000 Nm3, 6000000 Nm3]
    blast furnace gas:
      Q_WG: {table: m, column: bfg, unit: Nm3}
      NCV_WG: 3 MJ/Nm3
      cap:
        method: history
        Q_WG_history: [100000000 Nm3, 100000000 Nm3, 100000000 Nm3]
  abnormal_operation:
  - {start: '2012-12-01 00:00', end: '2013-01-01 00:00', reason: emergency}
