format: 1
title: A more efficient turbine, both curves and metered fuels (invented readings)
methodology: AM0018 v03.0.0
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-01-03}
tables:
  baseline: {file: baseline.csv, time: start, every: day}
  daily: {file: daily.csv, time: start, every: day}
  hourly: {file: hourly.csv, time: start, every: hour}
inputs:
  P_nameplate: 1200 t
  shifts_per_day: 1
  supply: efficient_turbine
  turbine_drives: equipment
  baseline:
    P: {table: baseline, column: P, unit: t}
    S: {table: baseline, column: S, unit: t}
    S_inlet: {table: baseline, column: inlet, unit: t}
    S_other: {table: baseline, column: others, unit: t}
  P: {table: daily, column: P, unit: t}
  S: {table: daily, column: S, unit: t}
  S_inlet: {table: daily, column: inlet, unit: t}
  S_other: {table: daily, column: others, unit: t}
  changes:
    - start: 2012-01-03
      kind: curve
      P_nameplate: 1350 t
      curve:
        shape: fixed_steam
        output_unit: t
        steam_unit: t
        points: [[1000, 1.36], [1100, 1.325], [1200, 1.3], [1280, 1.283]]
  fuel_mix: amounts
  fuels:
    gas:
      FC: {table: daily, column: gas, unit: Nm3}
      NCV: 36 MJ/Nm3
      CEF: 56 tCO2/TJ
    oil:
      FC: {table: daily, column: oil, unit: t}
      NCV: 40 GJ/t
      CEF: 77 tCO2/TJ
  boiler:
    pressure: 42 bar(g)
    temperature: 400 degC
    feedwater_temperature: 110 degC
    efficiency_baseline:
      boilers:
        main boiler:
          HG: {table: hourly, column: steam, unit: GJ}
          curve:
            degree: 2
            load_unit: GJ/h
            points: [[140, 0.835], [160, 0.845], [180, 0.851], [200, 0.854], [220, 0.860],
                     [240, 0.857], [260, 0.863], [280, 0.857], [300, 0.859], [320, 0.856]]
    efficiency_project:
      HG: {table: daily, column: heat, unit: GJ}
  additional_steam: {table: daily, column: extra_steam, unit: t}
  additional_electricity:
    EC_PJ: {table: daily, column: pumps, unit: MWh}
    low_factor_proof: Invented bills show less grid electricity than in the baseline.
    supply_case: captive
    supply_case_proof: The invented grid connection always runs at its limit.
    EF_EL:
      grid: low
      captive:
        heat: {HG: {table: daily, column: cogenerated, unit: GJ}, boiler_efficiency: default}
        EG: {table: daily, column: generated, unit: MWh}
        fuels:
          diesel:
            FC: {table: daily, column: diesel, unit: t}
            NCV: 43 GJ/t
            EF_CO2: 74 tCO2/TJ
