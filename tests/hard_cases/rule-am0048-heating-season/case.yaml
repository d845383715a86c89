format: 1
methodology: AM0048 v03.0.1
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2013-01-01', end: '2013-12-31'}
inputs:
  facilities:
    chp:
      fuels:
        gas:
          FC: {table: m, column: gas, unit: TJ}
          EF_CO2: 56 tCO2/TJ
          upstream: gas_rest_of_world
          upstream_reason: none published
  recipients:
    town:
      credited_until: '2013-12-10'
      hot_water:
        purchased:
          chp: {table: m, column: buy, unit: m3}
        TH: {table: m, column: TH, unit: GJ/m3}
        self_generated: {table: m, column: own, unit: TJ}
        equipment:
          big: {GC: 80 m3/h, MDH: 0 h, TH: 0.2 GJ/m3, credited_until: '2013-10-31'}
          small: {GC: 20 m3/h, MDH: 0 h, TH: 0.2 GJ/m3}
        history:
          TH: 0.2 GJ/m3
          fuels:
            coal: {generated: 100000 m3, efficiency: 80 %, CEF: 96 tCO2/TJ}
tables:
  m: {file: m.csv, time: start, decimal: point, every: month}
