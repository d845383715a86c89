format: 1
methodology: ACM0012 v02
crediting_period: {start: '2010-01-01', end: '2019-12-31'}
monitoring_period: {start: '2012-11-01', end: '2014-01-31'}
tables:
  m: {file: m.csv, time: start, every: month}
inputs:
  scenario: 1
  f_wg: {method: waste_only}
  recipients:
    mill:
      EG: {table: m, column: mill, unit: MWh}
      sources:
        power house:
          share: 1
          EF_CO2: {table: m, column: fuel_factor, unit: tCO2/TJ}
          efficiency: 36 %
    foundry:
      EG: {table: m, column: foundry, unit: MWh}
      sources:
        grid: {share: 1, EF_Elec: 0.9 tCO2/MWh}
      credited_from: '2013-02-01'
  waste_streams:
    coke oven gas:
      Q_WG: {table: m, column: coke_oven_gas, unit: Nm3}
      NCV_WG: 18 MJ/Nm3
      cap:
        method: history
        Q_WG_history: [4000000 Nm3, 4000000 Nm3, 4000000 Nm3]
      flare: {Q_st_fl_B: 30 TJ, Q_WG_Fl_B: 30000000 Nm3, efficiency: 80 %, EF_CO2: 80 tCO2/TJ, credited_until: '2013-02-28'}
      Q_WG_abnormal: {table: m, column: abnormal_gas, unit: Nm3}
    furnace gas:
      Q_WG: {table: m, column: furnace_gas, unit: Nm3}
      NCV_WG: 2.5 GJ/t
      density: 1.2 kg/Nm3
      new: true
      cap:
        method: production
        Q_BL_product: [20000 t]
        q_wg_product: 1000 Nm3/t
  gas_cleaning:
    supplies:
      grid:
        EC_PJ: {table: m, column: from_grid, unit: MWh}
        EF_CO2_EL: 0.9 tCO2/MWh
      diesel set:
        EC_PJ: {table: m, column: from_diesel_set, unit: MWh}
        EF_CO2_EL:
          EC_CP: {table: m, column: generated, unit: MWh}
          fuels:
            diesel:
              FC: {table: m, column: diesel, unit: t}
              NCV: 43 GJ/t
              EF_CO2: 74.1 tCO2/TJ
cap_year: monitoring
title: Two waste gases in a winter season (invented)
