format: 1
title: Reference plant (invented readings)
methodology: ACM0012 v02
crediting_period: {start: 2010-01-01, end: 2019-12-31}
tables:
  log: {file: log.csv, time: start, every: 15 minutes}
inputs:
  scenario: 2
  Q_WG: {table: log, column: waste_gas, unit: Nm3}
  f_wg:
    method: steam_header
    boilers:
      recovery:
        waste_heat: true
        steam: {table: log, column: recovery_steam, unit: t}
        pressure: {table: log, column: recovery_pressure, unit: MPa}
        temperature: {table: log, column: recovery_temperature, unit: degC}
        feedwater_temperature: {table: log, column: recovery_feedwater, unit: degC}
        vented: {table: log, column: recovery_vented, unit: t}
      coal:
        waste_heat: false
        steam: {table: log, column: coal_steam, unit: t}
        pressure: {table: log, column: coal_pressure, unit: MPa}
        temperature: {table: log, column: coal_temperature, unit: degC}
        feedwater_temperature: {table: log, column: coal_feedwater, unit: degC}
  cap:
    method: history
    Q_WG_history: [800000000 Nm3, 830000000 Nm3, 770000000 Nm3]
  cogeneration_baseline: {EF_CO2: 96.1 tCO2/TJ, efficiency: 87 %}
  recipients:
    refinery:
      EG: {table: log, column: refinery_power, unit: kWh}
      HG:
        steam: {table: log, column: refinery_steam, unit: t}
        pressure: {table: log, column: refinery_pressure, unit: bar(g)}
        temperature: {table: log, column: refinery_temperature, unit: degC}
        condensate: {table: log, column: condensate, unit: t}
        condensate_temperature: {table: log, column: condensate_temperature, unit: degC}
    mill:
      EG: {table: log, column: mill_power, unit: kWh}
      HG: {table: log, column: mill_heat, unit: GJ}
    dye_works:
      EG: {table: log, column: dye_power, unit: kWh}
      HG: {table: log, column: dye_heat, unit: GJ}
