format: 1
title: Heat carriers, flares and exclusions (invented readings)
methodology: ACM0012 v02
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-02-29}
tables:
  monthly: {file: monthly.csv, time: start, every: month}
inputs:
  scenario: 1
  Q_WG: {table: monthly, column: waste_gas, unit: Nm3}
  Q_WG_abnormal: {table: monthly, column: abnormal_gas, unit: Nm3}
  abnormal_operation:
  - {start: 2012-01-17 06:00, end: 2012-01-18 14:00, reason: Emergency stop of the reactor}
  f_wg: {method: waste_only}
  cap:
    method: production
    Q_BL_product: [98000 t, 102000 t, 100000 t]
    q_wg_product: 450 Nm3/t
    reason: The gas was never metered before the project.
  cap_flaring: true
  facilities:
    North unit:
      location: An invented site
      flare:
        method: fuel
        Q_ff_fl_B: 30 TJ
        Q_WG_Fl_B: 80000000 Nm3
        EF_CO2: 56.1 tCO2/TJ
        Q_WG: {table: monthly, column: north_gas, unit: Nm3}
    South unit:
      flare: {method: no_history}
  recipients:
    Dye works:
      HG:
        steam: {table: monthly, column: steam, unit: t}
        pressure: 9 bar(g)
        temperature: saturated
        make_up: {table: monthly, column: make_up, unit: t}
        make_up_temperature: 25 degC
        blow_down: {table: monthly, column: blow_down, unit: t}
        blow_down_temperature: 175 degC
      boilers: &boiler
        Gas boiler: {ws: 1, EF_CO2: 56.1 tCO2/TJ, efficiency: {manufacturers: [90 %, 92 %]}}
      lifetime:
      - {method: default, equipment: boiler, commissioned: 1987-02-20, source: Nameplate}
      - {method: years, commissioned: 1999-05-01, years: 20}
    Laundry:
      HG:
        steam: {table: monthly, column: laundry_steam, unit: t}
        pressure: 6 bar(g)
        temperature: 170 degC
        treat_as_saturated: true
      boilers: *boiler
    Greenhouses:
      HG:
        hot_water: {table: monthly, column: water, unit: m3}
        returned: {table: monthly, column: water_back, unit: m3}
        density: 972 kg/m3
        supply_temperature: 90 degC
        return_temperature: 55 degC
      boilers: *boiler
    Resin plant:
      HG:
        hot_oil: {table: monthly, column: oil, unit: t}
        specific_heat: 2.3 kJ/kg/K
        supply_temperature: 280 degC
        return_temperature: 240 degC
      boilers: *boiler
      lifetime:
      - {method: hours, commissioned: 2005-01-01, hours: 120000, hours_per_year: 7500}
    Dryer:
      HG:
        hot_air: {table: monthly, column: air, unit: Nm3}
        density: 1.293 kg/Nm3
        specific_heat: 1.02 kJ/kg/K
        supply_temperature: 220 degC
        return_temperature: 25 degC
      boilers:
        Furnace: {ws: 1, EF_CO2: 77.4 tCO2/TJ, efficiency: default}
  gas_cleaning:
    EC_PJ: {table: monthly, column: cleaning, unit: MWh}
    EF_CO2_EL:
      EC_CP: {table: monthly, column: captive_power, unit: MWh}
      fuels:
        Diesel:
          FC: {table: monthly, column: diesel, unit: t}
          NCV: {ipcc: Gas/Diesel Oil, reason: The fuel isn't analysed.}
          EF_CO2: {ipcc: Gas/Diesel Oil, reason: The fuel isn't analysed.}
