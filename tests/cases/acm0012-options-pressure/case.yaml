format: 1
title: Top-pressure turbine (invented readings)
methodology: ACM0012 v02
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-02-29}
tables:
  monthly: {file: monthly.csv, time: start, every: month}
inputs:
  scenario: 1
  waste_energy: pressure
  Q_WG: {table: monthly, column: top_gas, unit: kNm3}
  cap:
    method: production
    Q_BL_product: [980 kt, 1010 kt, 995 kt]
    q_wg_product: 1600 Nm3/t
  recipients:
    Steel mill:
      EG: {table: monthly, column: power, unit: GWh}
      sources:
        Grid: {share: 0.8, EF_Elec: 0.85 tCO2/MWh, small_scale: true}
        Gas plant: {share: 0.2, EF_CO2: 56.1 tCO2/TJ, efficiency: default}
  gas_cleaning:
    EC_PJ: {table: monthly, column: cleaning, unit: MWh}
    EF_CO2_EL: default
