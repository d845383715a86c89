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
    mill:
      electricity:
        purchased:
          chp:
            table: m
            column: buy
            unit: MWh
            adjustments:
            - {kind: exclusion, start: '2013-01-01', end: '2013-04-01', reason: meter seal broken}
        self_generated: {table: m, column: own, unit: MWh}
        off_grid: true
        equipment:
          big: {GC: 9 MW, MDH: 0 h, credited_until: '2013-06-30'}
          small: {GC: 1 MW, MDH: 0 h}
        history:
          fuels:
            oil: {generated: 1000 MWh, efficiency: 36 %, CEF: 80 tCO2/TJ}
tables:
  m: {file: m.csv, time: start, decimal: point, every: month}
