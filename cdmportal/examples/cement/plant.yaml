# Every name, reading and document in this example is invented. Its years are fixed, because the
# CDM ended in 2020, and Article 6.4 credits this methodology only until 2025.
format: 1
title: Waste-heat power at Stonehill Cement Works (invented example)
methodology: ACM0012 v02
programme: Article 6.4
timezone: Asia/Kolkata
crediting_period: {start: 2015-09-26, end: 2025-09-25}
monitoring_period: {start: 2025-01-01, end: 2025-09-25}
estimate: 53000 tCO2
tables:
  bills: {file: joint-meter-readings.csv, time: From, end: To}
  production: {file: production.csv, time: Month, every: month}
meters:
  Main meter:
    type: Three-phase energy meter with export and import registers, class 0.2S
    serial_number: E3-418830
    location: 11 kV feeder from the turbine hall to the works
    max_error: 0.2 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2020-11-17, error_found: 0.06 %}
    - {date: 2022-11-08, error_found: 0.09 %}
    - {date: 2024-10-29, error_found: 0.07 %}
  Clinker weigher:
    type: Belt weigher
    serial_number: BW-6093-117
    location: Conveyor after the clinker cooler
    max_error: 1 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2020-07-21, error_found: 0.4 %}
    - {date: 2022-07-19, error_found: 0.6 %}
    - {date: 2024-07-16, error_found: 0.3 %}
inputs:
  scenario: 1
  waste_energy: heat
  Q_WG:
    table: production
    column: Clinker
    unit: t
    meter: Clinker weigher
    times: 0.64 GJ/t
    source: Clinker produced, times the kiln supplier's heat balance
  f_wg: {method: waste_only}
  cap:
    method: production
    Q_BL_product: [1895000 t, 1940000 t, 1962000 t]
    list_source: Production records for 2012 to 2014
    q_wg_product: {value: 0.64 GJ/t, source: The kiln supplier's heat balance}
    reason: The waste heat was never metered
  facilities:
    Stonehill Power Plant: {location: 'Limestone Road, Stonehill, Rajasthan, India'}
  recipients:
    Stonehill Cement Works:
      location: Limestone Road, Stonehill, Rajasthan, India
      EG:
        add:
        - name: Export
          table: bills
          opening: Export opening
          closing: Export closing
          multiplier: {column: MF}
          unit: kWh
          meter: Main meter
        subtract:
        - name: Import
          table: bills
          opening: Import opening
          closing: Import closing
          multiplier: {column: MF}
          unit: kWh
          meter: Main meter
      sources:
        State grid:
          share: {value: 100 %, source: Electricity bills for 2012 to 2014}
          EF_Elec:
            value: 0.884 tCO2/MWh
            source: Combined margin from the grid operator's data for 2012 to 2014, fixed ex ante
