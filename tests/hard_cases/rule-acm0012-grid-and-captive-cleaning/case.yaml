format: 1
methodology: ACM0012 v02
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-01-01', end: '2012-12-31'}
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
        grid: {share: 1, EF_Elec: 1 tCO2/MWh}
  gas_cleaning:
    supplies:
      grid:
        EC_PJ: {table: m, column: grid, unit: MWh}
        EF_CO2_EL: 0.9 tCO2/MWh
      diesel set:
        EC_PJ: {table: m, column: own, unit: MWh}
        EF_CO2_EL:
          EC_CP: {table: m, column: made, unit: MWh}
          fuels:
            diesel:
              FC: {table: m, column: oil, unit: t}
              NCV: 43 GJ/t
              EF_CO2: 74.1 tCO2/TJ
