format: 1
title: Grid factors by each method (invented readings)
methodology: ACM0012 v02
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-01-01}
tables:
  daily: {file: daily.csv, time: start, every: day}
grid_factors:
  Published:
    published: {value: 0.82 tCO2/MWh, source: An invented bulletin}
  Published margins:
    method: margins
    OM: {value: 0.88 tCO2/MWh, source: An invented bulletin}
    BM: {value: 0.61 tCO2/MWh, source: An invented bulletin}
    weights: later_period
  Simple:
    method: units
    file: units.csv
    source: An invented list
    timing: ex_ante
    om_method: simple
    must_run_shares: [22 %, 24 %, 21 %, 19 %, 20 %]
    as_of: 2013-03-31
    weights: first_period
  Simple adjusted:
    method: units
    file: units.csv
    timing: ex_post
    om_method: simple_adjusted
    lambda: 6 %
    cdm_in_total: true
    weights: first_period
  Average: {method: units, file: units.csv, timing: ex_post, om_method: average, weights: wind_solar}
  Dispatch:
    method: units
    file: units.csv
    timing: ex_post
    om_method: dispatch
    dispatch_file: dispatch.csv
    weights: first_period
inputs:
  scenario: 1
  Q_WG: {table: daily, column: waste_gas, unit: Nm3}
  f_wg: {method: waste_only}
  cap: {method: history, Q_WG_history: [210000000 Nm3, 205000000 Nm3, 215000000 Nm3]}
  recipients:
    Steel mill:
      EG: {table: daily, column: power, unit: MWh}
      sources:
        Grid 1: {share: 0.3, EF_Elec: {grid_factor: Simple}}
        Grid 2: {share: 0.2, EF_Elec: {grid_factor: Simple adjusted}}
        Grid 3: {share: 0.2, EF_Elec: {grid_factor: Average}}
        Grid 4: {share: 0.2, EF_Elec: {grid_factor: Dispatch}}
        Grid 5: {share: 0.1, EF_Elec: {grid_factor: Published margins}}
  gas_cleaning:
    EC_PJ: {table: daily, column: cleaning, unit: MWh}
    EF_CO2_EL: {grid_factor: Published}
