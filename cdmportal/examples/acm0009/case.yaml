# Every name, reading and document in this example is invented.
format: 1
title: Switch from oil and coal to gas at Three Rivers Paper Mill (invented example)
methodology: ACM0009 v03.2
timezone: America/Lima
crediting_period: {start: 2016-01-01, end: 2025-12-31}
monitoring_period: {start: 2018-01-01, end: 2018-12-31}
tables:
  gas: {file: gas-daily.csv, time: Date, every: day}
  invoices: {file: invoices-monthly.csv, time: Month, every: month}
  efficiency_tests: {file: efficiency-tests-monthly.csv, time: Month, every: month}
meters:
  Gas meter FQ-11:
    type: Turbine gas meter, corrected to normal conditions
    serial_number: TG-798583
    location: Gas train of Boiler 1
    max_error: 1 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-03, error_found: 0.4 %}
    - {date: 2018-09-17, error_found: 0.49 %}
  Gas meter FQ-12:
    type: Turbine gas meter, corrected to normal conditions
    serial_number: TG-466039
    location: Gas train of Boiler 2
    max_error: 1 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-10, error_found: 0.2 %}
    - {date: 2018-09-24, error_found: 0.46 %}
  Gas meter FQ-21:
    type: Rotary gas meter, corrected to normal conditions
    serial_number: RG-621629
    location: Burner of the dryer hood
    max_error: 1.5 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-17, error_found: 0.74 %}
    - {date: 2018-10-01, error_found: 0.38 %}
inputs:
  facilities:
    Three Rivers Paper Mill:
      location: Kilometre 18, Valley Industrial Road, Lima, Peru
  natural_gas:
    NCV:
      table: invoices
      column: Calorific value
      unit: MJ/Nm3
      basis: invoice
      source: The gas distributor's monthly invoices
    density: {value: 0.79 kg/Nm3, source: The gas distributor's certificate of composition}
    EF_CO2:
      table: invoices
      column: CO2 factor
      unit: tCO2/TJ
      basis: invoice
      source: The chromatograph analysis printed on each invoice
    upstream: gas_rest_of_world
    upstream_reason: &tier_1 The project found no country-specific data on fugitive methane.
  processes:
    Steam Boiler 1:
      FF_project: {table: gas, column: Boiler 1, unit: Nm3, meter: Gas meter FQ-11}
      efficiency_baseline:
        option: C
        measurements: [86.4 %, 86.9 %, 86.1 %, 85.8 %, 86.6 %, 86.3 %]
        source: Heat-loss tests on fuel oil, January to June 2015
      efficiency_project:
        table: efficiency_tests
        column: Boiler 1
        unit: '%'
        source: &tests Monthly heat-loss test by the mill's laboratory
      baseline_fuels:
        Fuel oil: &fuel_oil
          NCV: {value: 40.6 GJ/t, basis: invoice, source: Refinery invoices for 2013 to 2015}
          EF_CO2: {value: 77.6 tCO2/TJ, basis: invoice, source: Refinery invoices for 2013 to 2015}
          liquid: true
          upstream: oil
          upstream_reason: *tier_1
      lifetime:
      - method: default
        equipment: boiler
        commissioned: 2004-08-20
        source: Commissioning certificate
    Steam Boiler 2:
      FF_project: {table: gas, column: Boiler 2, unit: Nm3, meter: Gas meter FQ-12}
      efficiency_baseline: {option: E, boiler: old_coal}
      load_modes:
        High fire:
          time_share: {value: 65 %, source: Burner logs for 2015}
          efficiency_project:
            {table: efficiency_tests, column: Boiler 2 high fire, unit: '%', source: *tests}
        Low fire:
          time_share: {value: 35 %, source: Burner logs for 2015}
          efficiency_project:
            {table: efficiency_tests, column: Boiler 2 low fire, unit: '%', source: *tests}
      baseline_fuels:
        Coal:
          NCV: {value: 26.1 GJ/t, basis: invoice, source: Coal invoices for 2013 to 2015}
          EF_CO2:
            ipcc: Other Bituminous Coal
            reason: The invoices give no carbon content, and no samples were kept.
          upstream: coal_surface
          upstream_reason: *tier_1
        Diesel:
          NCV: {value: 42.9 GJ/t, basis: invoice, source: Diesel invoices for 2013 to 2015}
          EF_CO2: {value: 74 tCO2/TJ, basis: invoice, source: Diesel invoices for 2013 to 2015}
          liquid: true
          upstream: oil
          upstream_reason: *tier_1
          start_up: true
          energy_share: {value: 1.4 %, source: Fuel stock records for 2013 to 2015}
      lifetime:
      - method: expert
        last_day: 2023-06-30
        source: Boiler inspector's assessment of remaining life, October 2015
    Tissue Dryer Hood:
      FF_project: {table: gas, column: Dryer hood, unit: Nm3, meter: Gas meter FQ-21}
      efficiency_baseline:
        option: D
        source: The burner maker's trial of May 2015 found a difference of 0.3% between the fuels.
      baseline_fuels:
        Fuel oil: *fuel_oil
