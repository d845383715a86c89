format: 1
methodology: AM0048 v03.0.1
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2013-01-01', end: '2013-01-31'}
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
          chp: {table: m, column: buy, unit: MWh}
        self_generated: {table: m, column: own, unit: MWh}
        off_grid: true
        equipment:
          g: {GC: 10 MW, MDH: 0 h}
        history:
          fuels:
            coal:
              generated: 1000 MWh
              F: 400 t
              NCV: {value: 25 GJ/t, basis: national, reason: no invoices kept, source: energy balance}
              CEF: {value: 96 tCO2/TJ, basis: national, reason: no invoices kept, source: inventory}
tables:
  m: {file: m.csv, time: start, decimal: point, every: month}
