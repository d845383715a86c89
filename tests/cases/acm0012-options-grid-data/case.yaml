format: 1
title: Grid factors with imports, a retrofit and an old unit (invented readings)
methodology: ACM0012 v02
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-01-01}
tables:
  daily: {file: daily.csv, time: start, every: day}
grid_factors:
  Lowest load:
    method: units
    file: units.csv
    timing: ex_ante
    om_method: simple
    must_run_test: lowest_load
    lowest_load: 55 MW
    weights: first_period
  Default lambda:
    method: units
    file: units.csv
    timing: ex_post
    om_method: simple_adjusted
    lambda_method: default
    must_run_shares: [58 %, 59 %, 60 %, 61 %, 62 %]
    loads: {lowest: 55 MW, highest: 150 MW}
    bm_year: 2011
    weights: first_period
  Dispatch by unit:
    method: units
    file: units.csv
    timing: ex_post
    om_method: dispatch
    dispatch_data: generation
    dispatch_file: dispatch.csv
    weights: first_period
  Simplified:
    method: units
    file: units.csv
    timing: ex_post
    data_lag: 1
    om_method: average
    bm_method: none
    bm_reason: An invented least developed country publishes no dates.
inputs:
  scenario: 1
  Q_WG: {table: daily, column: waste_gas, unit: Nm3}
  f_wg: {method: waste_only}
  cap: {method: history, Q_WG_history: [210000000 Nm3, 205000000 Nm3, 215000000 Nm3]}
  recipients:
    Steel mill:
      EG: {table: daily, column: power, unit: MWh}
      sources:
        Grid 1: {share: 0.4, EF_Elec: {grid_factor: Lowest load}}
        Grid 2: {share: 0.3, EF_Elec: {grid_factor: Default lambda}}
        Grid 3: {share: 0.2, EF_Elec: {grid_factor: Dispatch by unit}}
        Grid 4: {share: 0.1, EF_Elec: {grid_factor: Simplified}}
