format: 1
methodology: ACM0009 v03.2
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-01-01', end: '2012-04-30'}
tables:
  m: {file: m.csv, time: start, every: month}
inputs:
  natural_gas: {NCV: 0.036 GJ/Nm3, EF_CO2: 56.1 tCO2/TJ, upstream: gas_rest_of_world, upstream_reason: none published}
  processes:
    boiler:
      FF_project: {table: m, column: gas, unit: Nm3}
      efficiency_baseline: {option: C}
      baseline_fuels:
        oil: {NCV: 40 GJ/t, EF_CO2: 77.4 tCO2/TJ, upstream: oil, upstream_reason: none published}
      load_modes:
        full:
          time_share: 0.75
          efficiency_project: {table: m, column: full, unit: '%'}
          measurements: [85 %, 87 %, 85 %, 87 %, 85 %, 87 %]
        low:
          time_share: 0.25
          efficiency_project: {table: m, column: low, unit: '%'}
          measurements: [78 %, 78 %, 78 %, 78 %, 78 %, 78 %]
