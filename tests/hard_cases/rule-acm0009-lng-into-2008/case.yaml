format: 1
methodology: ACM0009 v03.2
crediting_period: {start: '2007-01-01', end: '2016-12-31'}
monitoring_period: {start: '2007-11-01', end: '2008-02-29'}
tables:
  m: {file: m.csv, time: start, every: month}
inputs:
  natural_gas:
    NCV: {table: m, column: ncv, unit: MJ/Nm3}
    EF_CO2: 56.1 tCO2/TJ
    upstream: gas_rest_of_world
    upstream_reason: none published
    lng: true
    EF_LNG: 0.0002 tCO2/Nm3
    lng_annex_i_share: 25 %
    annex_i_share: 50 %
  processes:
    boiler:
      FF_project: {table: m, column: gas, unit: Nm3}
      efficiency_baseline: {option: E, boiler: old_oil}
      efficiency_project: {table: m, column: eff, unit: '%'}
      baseline_fuels:
        oil: {NCV: 40 GJ/t, EF_CO2: 77.4 tCO2/TJ, upstream: oil, upstream_reason: none published}
