format: 1
methodology: AM0048 v03.0.1
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2013-01-01', end: '2013-12-31'}
inputs:
  facilities:
    n:
      fuels:
        gas:
          FC: {table: m, column: gas, unit: TJ}
          EF_CO2: 56 tCO2/TJ
          upstream: gas_rest_of_world
          upstream_reason: none published
    s:
      fuels:
        gas:
          FC: {table: m, column: gas2, unit: TJ}
          EF_CO2: 56 tCO2/TJ
          upstream: gas_rest_of_world
          upstream_reason: none published
  recipients:
    mill:
      steam:
        purchased:
          n: {table: m, column: a, unit: t}
          s: {table: m, column: b, unit: t}
        pressure: 1 MPa
        temperature: saturated
        self_generated: {table: m, column: own, unit: TJ}
        equipment:
          b: {GC: 10 t/h, MDH: 760 h, pressure: 1 MPa, temperature: saturated}
        history:
          pressure: 1 MPa
          temperature: saturated
          fuels:
            coal: {generated: 1000 t, efficiency: 80 %, CEF: 96 tCO2/TJ}
        J: 1
tables:
  m: {file: m.csv, time: start, decimal: point, every: month}
