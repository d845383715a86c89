format: 1
title: Long batches, a turbine in the project and an expanded plant (invented readings)
methodology: AM0018 v03.0.0
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-01-31}
tables:
  baseline: {file: baseline.csv, time: start, end: end}
  again: {file: again.csv, time: start, end: end}
  batches: {file: batches.csv, time: start, end: end}
inputs:
  operation: single_batches
  P_nameplate: 80 t
  cap_at_nameplate: true
  supply: turbine_in_project
  turbine_drives: equipment
  turbine_output: {table: batches, column: work, unit: MWh}
  baseline:
    P: {table: baseline, column: P, unit: t}
    S_inlet: {table: baseline, column: inlet, unit: t}
    S_other: {table: baseline, column: others, unit: t}
  P: {table: batches, column: P, unit: t}
  S_inlet: {table: batches, column: inlet, unit: t}
  S_other: {table: batches, column: others, unit: t}
  downtime: {table: batches, column: downtime, unit: h}
  changes:
    - start: 2011-11-01
      kind: remeasured
      P_nameplate: 96 t
      baseline:
        P: {table: again, column: P, unit: t}
        S_inlet: {table: again, column: inlet, unit: t}
        S_other: {table: again, column: others, unit: t}
  fuels:
    coal: {H: 100 %, CEF: 95 tCO2/TJ}
  boiler:
    pressure: 17 bar(g)
    temperature: saturated
    feedwater_temperature: 90 degC
    efficiency_baseline: {manufacturers: [82 %, 84 %]}
    efficiency_project:
      losses:
        flue gas: {share: 12 %}
        unburnt fuel: {share: 4 %}
        radiation: {share: 1.5 %}
