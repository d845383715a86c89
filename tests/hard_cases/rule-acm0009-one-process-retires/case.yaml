format: 1
methodology: ACM0009 v03.2
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-01-01', end: '2012-12-31'}
tables:
  m: {file: m.csv, time: start, every: month}
inputs:
  natural_gas:
    NCV: {table: m, column: ncv, unit: MJ/Nm3}
    EF_CO2: 56.1 tCO2/TJ
    upstream: gas_rest_of_world
    upstream_reason: none published
  processes:
    boiler:
      FF_project: {table: m, column: gas, unit: Nm3}
      efficiency_baseline: {option: E, boiler: old_oil}
      efficiency_project: {table: m, column: eff, unit: '%'}
      baseline_fuels:
        oil: {NCV: 40 GJ/t, EF_CO2: 77.4 tCO2/TJ, upstream: oil, upstream_reason: none published}
    dryer:
      FF_project: {table: m, column: kiln, unit: Nm3}
      efficiency_baseline: {option: E, boiler: old_oil}
      efficiency_project: {table: m, column: eff2, unit: '%'}
      baseline_fuels:
        oil: {NCV: 40 GJ/t, EF_CO2: 77.4 tCO2/TJ, upstream: oil, upstream_reason: none published}
      credited_until: '2012-06-30'
