format: 1
title: Load modes, deliveries and national upstream factors (invented readings)
methodology: ACM0009 v03.2
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-03-31}
tables:
  monthly: {file: monthly.csv, time: start, every: month}
  deliveries: {file: deliveries.csv, time: first_day, end: last_day}
inputs:
  natural_gas:
    NCV: {table: deliveries, column: ncv, unit: MJ/Nm3}
    EF_CO2: 56.1 tCO2/TJ
    upstream: gas_rest_of_world
    upstream_reason: The country reports only Tier 1 figures.
    modern_stages: transport
    modern_evidence: The pipeline was built in 2009 to international standards.
    annex_i_share: {value: 20 %, source: The supplier's list of origins}
    lng: true
    EF_LNG: 7.5 tCO2/TJ
    lng_annex_i_share: {value: 10 %, source: The supplier's list of origins}
  processes:
    furnace:
      FF_project: {table: monthly, column: gas, unit: Nm3}
      efficiency_baseline: {option: C}
      load_modes:
        full:
          time_share: 70 %
          efficiency_project: {table: monthly, column: full_load, unit: '%'}
          measurements: [82 %, 83 %, 82 %, 81 %, 82 %, 82 %]
        half:
          time_share: 30 %
          efficiency_project: {table: monthly, column: half_load, unit: '%'}
          measurements: [76 %, 77 %, 75 %, 76 %, 76 %, 76 %]
      baseline_fuels:
        coal:
          NCV: 25 GJ/t
          EF_CO2: 95 tCO2/TJ
          upstream: national
          EF_upstream: {methane: 900000 tCH4, fuel: 60000 kt}
  floor_leakage: true
