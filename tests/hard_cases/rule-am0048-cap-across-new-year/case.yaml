format: 1
methodology: AM0048 v03.0.1
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-07-01', end: '2013-06-30'}
cap_year: monitoring
inputs:
  facilities:
    n:
      fuels:
        gas:
          FC: {table: m, column: gas, unit: TJ}
          EF_CO2: 56 tCO2/TJ
          upstream: gas_rest_of_world
          upstream_reason: none published
      grid:
        EL_PF_GR: {table: m, column: exp, unit: MWh}
        EF: 0.8 tCO2/MWh
    s:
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
          n: {table: m, column: a, unit: MWh}
          s: {table: m, column: b, unit: MWh}
        self_generated: {table: m, column: own, unit: MWh}
        off_grid: true
        equipment:
          g: {GC: 1 MW, MDH: 0 h}
        history:
          fuels:
            oil: {generated: 1000 MWh, efficiency: 36 %, CEF: 80 tCO2/TJ}
tables:
  m: {file: m.csv, time: start, decimal: point, every: month}
