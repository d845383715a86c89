# Every name, reading and document in this example is invented.
format: 1
title: Coke oven gas cogeneration at Eastbank Coke Works (invented example)
methodology: ACM0012 v02
timezone: Asia/Kolkata
crediting_period: {start: 2016-01-01, end: 2025-12-31}
monitoring_period: {start: 2018-01-01, end: 2018-12-31}
tables:
  boiler_house: {file: boiler-house-daily.csv, time: Date, every: day}
  electricity: {file: electricity-monthly.csv, time: Month, every: month}
  fuel: {file: fuel-monthly.csv, time: Month, every: month}
meters:
  Gas meter FT-101:
    type: Ultrasonic flow meter, corrected to normal conditions
    serial_number: US-4471-0932
    location: Boiler inlet, after the gas holder
    max_error: 1.5 %
    calibration_interval: 12 months
    calibrations:
    - {date: 2016-11-21, error_found: 0.4 %}
    - {date: 2017-11-14, error_found: 0.6 %}
    - {date: 2018-11-06, error_found: 0.5 %}
    - {date: 2019-10-29, error_found: 0.7 %}
  Steam meter FT-204:
    type: Vortex flow meter
    serial_number: VX-2208-1157
    location: Steam main at the chemicals plant's fence
    max_error: 1 %
    calibration_interval: 12 months
    calibrations:
    - {date: 2016-11-21, error_found: 0.3 %}
    - {date: 2017-11-14, error_found: 0.5 %}
    - {date: 2018-11-06, error_found: 0.2 %}
    - {date: 2019-10-29, error_found: 0.4 %}
  Condensate meter FT-205:
    type: Electromagnetic flow meter
    serial_number: EM-1730-0486
    location: Condensate return line
    max_error: 0.5 %
    calibration_interval: 12 months
    calibrations:
    - {date: 2016-11-21, error_found: 0.1 %}
    - {date: 2017-11-14, error_found: 0.2 %}
    - {date: 2018-11-06, error_found: 0.2 %}
    - {date: 2019-10-29, error_found: 0.1 %}
  Power meter EM-1:
    type: Three-phase energy meter, class 0.2S
    serial_number: E3-906114
    location: 33 kV feeder at the rolling mill
    max_error: 0.2 %
    calibration_interval: 12 months
    calibrations:
    - {date: 2016-12-12, error_found: 0.05 %}
    - {date: 2017-12-05, error_found: 0.08 %}
    - {date: 2018-11-27, error_found: 0.06 %}
    - {date: 2019-11-19, error_found: 0.07 %}
  Power meter EM-2:
    type: Three-phase energy meter, class 0.2S
    serial_number: E3-906127
    location: 11 kV feeder at the chemicals plant
    max_error: 0.2 %
    calibration_interval: 12 months
    calibrations:
    - {date: 2016-12-12, error_found: 0.04 %}
    - {date: 2017-12-05, error_found: 0.06 %}
    - {date: 2018-11-27, error_found: 0.09 %}
    - {date: 2019-11-19, error_found: 0.05 %}
  Power meter EM-3:
    type: Three-phase energy meter, class 0.5S
    serial_number: E3-551908
    location: Gas cleaning switchboard
    max_error: 0.5 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-09-15, error_found: 0.12 %}
    - {date: 2018-09-04, error_found: 0.18 %}
  Diesel meter FT-310:
    type: Coriolis mass flow meter
    serial_number: CM-0815-2264
    location: Start-up burner supply
    max_error: 0.5 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-09-15, error_found: 0.1 %}
    - {date: 2018-09-04, error_found: 0.15 %}
inputs:
  scenario: 1
  waste_energy: gas
  Q_WG: {table: boiler_house, column: Coke oven gas, unit: Nm3, meter: Gas meter FT-101}
  f_wg:
    method: fuel_shares
    NCV_WG:
      table: fuel
      column: Gas calorific value
      unit: MJ/Nm3
      source: Monthly gas analysis by the works laboratory
  cap:
    method: history
    Q_WG_history: [94200000 Nm3, 98600000 Nm3, 96900000 Nm3]
    list_source: Flare meter records for 2013 to 2015
  facilities:
    Eastbank Coke Works:
      location: Plot 14, Eastbank Industrial Estate, Odisha, India
  recipients:
    Eastbank Rolling Mill:
      location: Plot 15, Eastbank Industrial Estate, Odisha, India
      EG: {table: electricity, column: Rolling mill, unit: MWh, meter: Power meter EM-1}
      sources:
        State grid:
          EF_Elec: &grid
            value: 0.912 tCO2/MWh
            source: Combined margin from the grid operator's data for 2013 to 2015, fixed ex ante
          share: {history: [61400 MWh, 63900 MWh, 62700 MWh], list_source: Energy accounts for 2013 to 2015}
        Captive coal plant:
          EF_CO2:
            ipcc: Other Bituminous Coal
            reason: The mill's coal was never analysed for carbon, and no national value covers it.
          efficiency:
            value: 33.5 %
            source: Performance test at design load, March 2014
          share: {history: [21800 MWh, 20300 MWh, 21100 MWh], list_source: Energy accounts for 2013 to 2015}
    Riverside Chemicals:
      location: Plot 9, Eastbank Industrial Estate, Odisha, India
      EG: {table: electricity, column: Chemicals plant, unit: MWh, meter: Power meter EM-2}
      sources:
        State grid:
          EF_Elec: *grid
          share: {value: 100 %, source: Electricity bills for 2013 to 2015}
      HG:
        steam: {table: boiler_house, column: Process steam, unit: t, meter: Steam meter FT-204}
        pressure: {table: boiler_house, column: Steam pressure, unit: bar(g)}
        temperature: {table: boiler_house, column: Steam temperature, unit: degC}
        condensate:
          {table: boiler_house, column: Condensate, unit: t, meter: Condensate meter FT-205}
        condensate_temperature: {table: boiler_house, column: Condensate temperature, unit: degC}
      boilers:
        Oil-fired boiler:
          ws: {value: 100 %, source: Boiler log books for 2013 to 2015}
          EF_CO2:
            value: 77.1 tCO2/TJ
            basis: measured
            source: Laboratory analysis of the furnace oil, report FO-15-118
          efficiency: {manufacturers: [88 %, 89.5 %, 87 %], list_source: Three makers' data sheets}
      lifetime:
      - method: default
        equipment: boiler
        commissioned: 2006-05-15
        source: Boiler inspector's first certificate
  flare:
    method: steam
    Q_st_fl_B: {value: 71.4 TJ, source: Flare steam meter records for 2013 to 2015}
    Q_WG_Fl_B: {value: 289700000 Nm3, source: Flare gas meter records for 2013 to 2015}
    efficiency: default
    EF_CO2:
      ipcc: Other Bituminous Coal
      reason: The flare's steam came from a coal boiler whose fuel was never analysed for carbon.
  auxiliary_fuels:
    Start-up diesel:
      FF: {table: fuel, column: Start-up diesel, unit: t, meter: Diesel meter FT-310}
      NCV: {value: 42.8 GJ/t, basis: measured, source: Laboratory analysis of the storage tank}
      EF_CO2:
        ipcc: Gas/Diesel Oil
        reason: The supplier states no carbon content, and the quantity is small.
  gas_cleaning:
    EC_PJ: {table: electricity, column: Gas cleaning, unit: kWh, meter: Power meter EM-3}
    EF_CO2_EL: default
