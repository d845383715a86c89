# The plant, its documents and all its readings are invented.
format: 1
title: Steam savings in CO2 removal at Riverbend Ammonia Works (invented example)
methodology: AM0018 v03.0.0
timezone: Asia/Kolkata
crediting_period: {start: 2016-01-01, end: 2025-12-31}
monitoring_period: {start: 2018-01-01, end: 2018-12-31}
tables:
  baseline: {file: baseline-shifts.csv, time: Shift start, every: 8 hours}
  shifts: {file: shift-log.csv, time: Shift start, every: 8 hours}
  boiler: {file: boiler-log.csv, time: Date, every: day}
meters:
  Ammonia Flow FT-501:
    type: Coriolis mass flow meter
    serial_number: CM-40718
    location: Product line to storage
    max_error: 0.2 %
    calibration_interval: 12 months
    calibrations:
      - {date: 2015-02-18, error_found: 0.07 %}
      - {date: 2016-02-17, error_found: 0.08 %}
      - {date: 2017-02-16, error_found: 0.05 %}
      - {date: 2018-02-15, error_found: 0.06 %}
      - {date: 2019-02-14, error_found: 0.11 %}
  Reboiler Steam FT-302:
    type: Orifice plate, compensated for pressure and temperature
    serial_number: DP-22961
    location: LP steam line to the CO2 stripper's reboiler
    max_error: 1 %
    calibration_interval: 12 months
    calibrations:
      - {date: 2015-02-20, error_found: 0.34 %}
      - {date: 2016-02-19, error_found: 0.43 %}
      - {date: 2017-02-18, error_found: 0.31 %}
      - {date: 2018-02-17, error_found: 0.41 %}
      - {date: 2019-02-16, error_found: 0.36 %}
  Pump Feeder EM-14:
    type: Three-phase energy meter, class 0.5S
    serial_number: EM-77305
    location: Substation 2
    max_error: 0.5 %
    calibration_interval: 12 months
    calibrations:
      - {date: 2015-02-24, error_found: 0.08 %}
      - {date: 2016-02-23, error_found: 0.18 %}
      - {date: 2017-02-22, error_found: 0.28 %}
      - {date: 2018-02-21, error_found: 0.13 %}
      - {date: 2019-02-20, error_found: 0.10 %}
inputs:
  facilities:
    Riverbend Ammonia Works:
      location: Riverbend Industrial Estate, Uttar Pradesh, India
  operation: shifts
  shifts_per_day: 3
  P_nameplate:
    value: 500 t
    source: Design basis of the ammonia unit, 1,500 t a day
  supply: boiler
  saved_steam: not_raised
  baseline:
    P:
      table: baseline
      column: Ammonia (t)
      unit: t
      meter: Ammonia Flow FT-501
      source: Shift log for March 2015
    S:
      table: baseline
      column: LP steam to reboiler (t)
      unit: t
      meter: Reboiler Steam FT-302
      source: Shift log for March 2015
  P:
    table: shifts
    column: Ammonia (t)
    unit: t
    meter: Ammonia Flow FT-501
    source: Shift totals from the control system
  S:
    table: shifts
    column: LP steam to reboiler (t)
    unit: t
    meter: Reboiler Steam FT-302
    source: Shift totals from the control system
  fuel_mix: shares
  fuels:
    Natural Gas:
      H:
        table: boiler
        column: Natural gas share
        unit: '%'
        source: Daily fuel balance of the boiler house
      CEF:
        value: 55.8 tCO2/TJ
        basis: measured
        source: Gas analyses by an accredited laboratory
    Fuel Oil:
      H:
        table: boiler
        column: Fuel oil share
        unit: '%'
        source: Daily fuel balance of the boiler house
      CEF:
        ipcc: Residual Fuel Oil
        reason: The supplier's certificates give no carbon content, and the oil isn't tested on site.
  boiler:
    pressure:
      table: boiler
      column: Steam pressure
      unit: kg/cm2(g)
      source: Daily mean at the boiler outlet
    temperature:
      table: boiler
      column: Steam temperature
      unit: degC
      source: Daily mean at the boiler outlet
    feedwater_temperature:
      table: boiler
      column: Feedwater temperature
      unit: degC
      source: Daily mean after the deaerator
    efficiency_baseline:
      value: 87.5 %
      source: Performance test at optimal load, February 2015, to BS 845
    efficiency_project:
      table: boiler
      column: Efficiency
      unit: '%'
      source: Daily heat balance by the direct method
  additional_electricity:
    EC_PJ:
      table: shifts
      column: Pump electricity (kWh)
      unit: kWh
      meter: Pump Feeder EM-14
      source: Feeder of the new semi-lean solution pump
    EF_EL:
      grid:
        value: 0.92 tCO2/MWh
        basis: national
        source: Combined margin from the grid operator's data for 2013 to 2015, fixed ex ante
      captive:
        value: 0.64 tCO2/MWh
        basis: measured
        source: Fuel and generation records of the works' gas turbine, 2015
    TDL:
      value: default
      reason: No recent figure for the losses of the regional grid was at hand.
  lifetime:
    - method: years
      commissioned: 2003-09-01
      years: 25
      source: Manufacturer's design life of the stripper and its reboiler
