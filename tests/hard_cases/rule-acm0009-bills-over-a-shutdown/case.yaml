format: 1
methodology: ACM0009 v03.2
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-05-26', end: '2012-08-25'}
tables:
  m: {file: m.csv, time: start, every: month}
  b: {file: b.csv, time: start, every: month}
inputs:
  natural_gas: {NCV: 0.036 GJ/Nm3, EF_CO2: 56.1 tCO2/TJ, upstream: gas_rest_of_world, upstream_reason: none published}
  processes:
    boiler:
      FF_project: {table: b, column: gas, unit: Nm3}
      efficiency_baseline: {option: E, boiler: old_oil}
      efficiency_project: {table: m, column: eff, unit: '%'}
      baseline_fuels:
        oil: {NCV: 40 GJ/t, EF_CO2: 77.4 tCO2/TJ, upstream: oil, upstream_reason: none published}
shutdowns:
- {start: '2012-07-01', end: '2012-08-01', reason: Overhaul}
