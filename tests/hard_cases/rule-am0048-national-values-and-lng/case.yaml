format: 1
methodology: AM0048 v03.0.1
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2013-01-01', end: '2013-02-28'}
inputs:
  facilities:
    chp:
      fuels:
        gas:
          FC: {table: m, column: gas, unit: Nm3}
          NCV: {value: 36 MJ/Nm3, basis: national, reason: no invoice value, source: energy balance}
          EF_CO2: {value: 56 tCO2/TJ, basis: national, reason: no invoice value, source: inventory}
          upstream: gas_rest_of_world
          upstream_reason: none published
          lng: true
          lng_annex_i_share: 50 %
        coal:
          FC: {table: m, column: coal, unit: t}
          NCV: {value: 25 GJ/t, basis: national, reason: no invoice value, source: energy balance}
          EF_CO2: {value: 95 tCO2/TJ, basis: national, reason: no invoice value, source: inventory}
          upstream: coal_underground
          upstream_reason: none published
      grid:
        EL_PF_GR: {table: m, column: exp, unit: MWh}
        EF: 0.8 tCO2/MWh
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
              CEF: 96 tCO2/TJ
tables:
  m: {file: m.csv, time: start, decimal: point, every: month}
