format: 1
title: Steam by efficiency, hot water by fuel and volume (invented readings)
methodology: AM0048 v03.0.1
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-03-31}
tables:
  monthly: {file: monthly.csv, time: start, every: month}
inputs:
  facilities:
    chp:
      fuels:
        coal:
          FC: {table: monthly, column: coal, unit: t}
          option: A
          carbon_fraction: 64 %
          NCV: 25 GJ/t
          upstream: coal_surface
          upstream_reason: The country reports only Tier 1 figures.
  recipients:
    dairy:
      scenario: 3a
      credited_until: 2012-03-15
      steam:
        purchased:
          chp: {table: monthly, column: steam, unit: t}
        pressure: 1 MPa
        temperature: saturated
        self_generated: {table: monthly, column: own_steam, unit: GJ}
        J: 1
        equipment:
          old_boiler:
            {GC: 6 t/h, MDH: 600 h, pressure: 1 MPa, temperature: saturated, credited_until: 2012-01-31}
          boiler: {GC: 5 t/h, MDH: 500 h, pressure: 1 MPa, temperature: 200 degC}
        history:
          pressure: 1 MPa
          temperature: saturated
          fuels:
            lignite:
              generated: 190000 t
              efficiency: {manufacturers: [72 %, 75 %]}
              CEF: 101 tCO2/TJ
    housing:
      hot_water:
        purchased:
          chp: {table: monthly, column: water, unit: m3}
        TH: {table: monthly, column: water_energy, unit: MJ/m3}
        self_generated: {table: monthly, column: own_heat, unit: GJ}
        equipment:
          boiler: {GC: 60 m3/h, MDH: 900 h, TH: 210 MJ/m3}
        history:
          years: 2
          why_fewer_years: The boiler house was first metered in 2008.
          estimated: true
          TH: 210 MJ/m3
          fuels:
            lignite: {generated: 600000 m3, F: 15500 t, NCV: 11.9 GJ/t, CEF: 101 tCO2/TJ}
