format: 1
methodology: ACM0012 v02
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-01-01', end: '2012-01-01'}
tables:
  m: {file: m.csv, time: start, every: hour}
inputs:
  scenario: 1
  Q_WG: {table: m, column: gas, unit: Nm3}
  f_wg: {method: waste_only}
  cap:
    method: history
    Q_WG_history: [1000000000 Nm3, 1000000000 Nm3, 1000000000 Nm3]
  recipients:
    dairy:
      HG: {table: m, column: hg, unit: GJ}
      boilers:
        boiler:
          ws: 1
          EF_CO2: 94.6 tCO2/TJ
          efficiency:
            curve:
              degree: 1
              load_unit: GJ/h
              points:
              - [10, 0.78]
              - [10, 0.783]
              - [12, 0.786]
              - [12, 0.789]
              - [14, 0.792]
              - [14, 0.795]
              - [16, 0.798]
              - [16, 0.801]
              - [18, 0.804]
              - [18, 0.807]
