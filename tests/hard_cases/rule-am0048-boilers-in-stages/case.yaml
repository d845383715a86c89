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
      steam:
        purchased:
          chp: {table: m, column: buy, unit: t}
        pressure: 1 MPa
        temperature: saturated
        self_generated: {table: m, column: own, unit: TJ}
        equipment:
          old: {GC: 12 t/h, MDH: 0 h, pressure: 1 MPa, temperature: saturated, credited_until: '2013-09-15'}
          second: {GC: 4 t/h, MDH: 0 h, pressure: 1 MPa, temperature: saturated, credited_from: '2013-04-01'}
        history:
          pressure: 1 MPa
          temperature: saturated
          fuels:
            coal: {generated: 1000 t, efficiency: 80 %, CEF: 96 tCO2/TJ}
tables:
  m: {file: m.csv, time: start, decimal: point, every: month}
