format: 1
methodology: ACM0009 v03.2
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-01-01', end: '2012-12-31'}
tables:
  m: {file: m.csv, time: start, every: month}
inputs:
  natural_gas: {NCV: 0.036 GJ/Nm3, EF_CO2: 56.1 tCO2/TJ, upstream: gas_rest_of_world, upstream_reason: none published}
  processes:
    boiler:
      FF_project: {table: m, column: gas, unit: Nm3}
      efficiency_baseline: {option: E, boiler: old_coal}
      efficiency_project: {table: m, column: eff, unit: '%'}
      baseline_fuels:
        coal: {NCV: 25 GJ/t, EF_CO2: 94.6 tCO2/TJ, upstream: coal_underground, upstream_reason: none published}
        diesel: {NCV: 43 GJ/t, EF_CO2: 74.1 tCO2/TJ, upstream: oil, upstream_reason: none published, start_up: true,
          energy_share: 3 %}
    dryer:
      FF_project: {table: m, column: dryer, unit: Nm3}
      efficiency_baseline: {option: D, source: Test report}
      baseline_fuels:
        oil: {NCV: 40 GJ/t, EF_CO2: 77.4 tCO2/TJ, upstream: oil, upstream_reason: none published}
  floor_leakage: true
