format: 1
title: Load curves of a captive plant's units (invented readings)
methodology: ACM0012 v02
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-01-01}
tables:
  hourly: {file: hourly.csv, time: start, every: hour}
inputs:
  scenario: 1
  Q_WG: {table: hourly, column: waste_gas, unit: Nm3/h}
  f_wg: {method: waste_only}
  cap: {method: history, Q_WG_history: [210000000 Nm3, 205000000 Nm3, 215000000 Nm3], list_source: Flare meter records}
  recipients:
    Steel mill:
      EG: {table: hourly, column: power, unit: MW}
      sources:
        Grid:
          EF_Elec: 0.85 tCO2/MWh
          share: {history: [30 GWh, 34 GWh, 32 GWh]}
        Coal plant:
          EF_CO2: 94.6 tCO2/TJ
          share: {history: [130 GWh, 126 GWh, 128 GWh]}
          lifetime: [{method: expert, last_day: 2024-12-31}]
          efficiency:
            stages:
            - units:
                Boiler 1: {share: 0.6, efficiency: 86 %}
                Boiler 2: {share: 0.4, efficiency: 84 %}
            - units:
                Turbine:
                  share: 1
                  efficiency:
                    curve:
                      degree: 2
                      load_unit: MW
                      points: [[4, 0.271], [6, 0.298], [8, 0.316], [10, 0.336], [12, 0.347],
                        [14, 0.359], [16, 0.364], [18, 0.371], [20, 0.37], [22, 0.368]]
            - units:
                Generator: {share: 1, efficiency: 98 %}
  gas_cleaning: {in_baseline: true}
