# Every name, reading and document in this example is invented.
format: 1
title: Gas cogeneration for Longshore Industrial Park (invented example)
methodology: AM0048 v03.0.1
timezone: Asia/Shanghai
crediting_period: {start: 2016-01-01, end: 2025-12-31}
monitoring_period: {start: 2018-01-01, end: 2018-12-31}
tables:
  gas: {file: gas-monthly.csv, time: Month, every: month}
  electricity: {file: electricity-monthly.csv, time: Month, every: month}
  heat: {file: heat-monthly.csv, time: Month, every: month}
  steam_conditions: {file: steam-conditions-monthly.csv, time: Month, every: month}
meters:
  Gas meter G-1:
    type: Ultrasonic gas meter, corrected to normal conditions
    serial_number: UG-323200
    location: Gas station of the North plant
    max_error: 1 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-03, error_found: 0.32 %}
    - {date: 2018-09-17, error_found: 0.4 %}
  Gas meter G-2:
    type: Ultrasonic gas meter, corrected to normal conditions
    serial_number: UG-188159
    location: Gas station of the Quayside plant
    max_error: 1 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-10, error_found: 0.2 %}
    - {date: 2018-09-24, error_found: 0.4 %}
  Export meter E-1:
    type: Three-phase energy meter, class 0.2S
    serial_number: E3-144123
    location: 110 kV line at the North plant
    max_error: 0.2 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-17, error_found: 0.1 %}
    - {date: 2018-10-01, error_found: 0.1 %}
  Export meter E-2:
    type: Three-phase energy meter, class 0.2S
    serial_number: E3-337612
    location: 35 kV line at the Quayside plant
    max_error: 0.2 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-24, error_found: 0.11 %}
    - {date: 2018-10-08, error_found: 0.09 %}
  Power meter E-3:
    type: Three-phase energy meter, class 0.2S
    serial_number: E3-525677
    location: Incoming feeder at the textile mill
    max_error: 0.2 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-31, error_found: 0.06 %}
    - {date: 2018-10-15, error_found: 0.07 %}
  Power meter E-4:
    type: Three-phase energy meter, class 0.2S
    serial_number: E3-595197
    location: Incoming feeder at the dairy
    max_error: 0.2 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-11-07, error_found: 0.1 %}
    - {date: 2018-10-22, error_found: 0.07 %}
  Power meter E-5:
    type: Three-phase energy meter, class 0.5S
    serial_number: E3-930787
    location: Generator bus at the textile mill
    max_error: 0.5 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-03, error_found: 0.17 %}
    - {date: 2018-09-17, error_found: 0.14 %}
  Power meter E-6:
    type: Three-phase energy meter, class 0.5S
    serial_number: E3-832673
    location: Generator bus at the dairy
    max_error: 0.5 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-10, error_found: 0.08 %}
    - {date: 2018-09-24, error_found: 0.27 %}
  Steam meter S-1:
    type: Vortex flow meter
    serial_number: VX-277089
    location: Steam main at the textile mill's fence
    max_error: 1 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-17, error_found: 0.48 %}
    - {date: 2018-10-01, error_found: 0.27 %}
  Steam meter S-2:
    type: Vortex flow meter
    serial_number: VX-604051
    location: Steam main at the dairy's fence
    max_error: 1 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-24, error_found: 0.44 %}
    - {date: 2018-10-08, error_found: 0.51 %}
  Steam meter S-3:
    type: Vortex meter with an energy computer
    serial_number: VX-996440
    location: Boiler house of the textile mill
    max_error: 1.5 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-31, error_found: 0.49 %}
    - {date: 2018-10-15, error_found: 0.82 %}
  Steam meter S-4:
    type: Vortex meter with an energy computer
    serial_number: VX-125039
    location: Boiler house of the dairy
    max_error: 1.5 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-11-07, error_found: 0.37 %}
    - {date: 2018-10-22, error_found: 0.48 %}
  Heat meter H-1:
    type: Ultrasonic heat meter
    serial_number: HM-183813
    location: District substation, line from the North plant
    max_error: 2 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-03, error_found: 1.03 %}
    - {date: 2018-09-17, error_found: 0.96 %}
  Heat meter H-2:
    type: Ultrasonic heat meter
    serial_number: HM-998216
    location: District substation, line from the Quayside plant
    max_error: 2 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-10, error_found: 1.0 %}
    - {date: 2018-09-24, error_found: 0.8 %}
  Heat meter H-3:
    type: Ultrasonic heat meter
    serial_number: HM-791939
    location: District boiler house
    max_error: 2 %
    calibration_interval: 24 months
    calibrations:
    - {date: 2016-10-17, error_found: 0.45 %}
    - {date: 2018-10-01, error_found: 0.39 %}
inputs:
  facilities:
    North Cogeneration Plant:
      location: Block 3, Longshore Industrial Park, Liaoning, China
      fuels:
        Natural gas:
          FC: {table: gas, column: North, unit: Nm3, meter: Gas meter G-1}
          NCV: &gas_ncv
            table: gas
            column: Calorific value
            unit: MJ/Nm3
            basis: invoice
            source: The gas supplier's monthly invoices
          EF_CO2: &gas_factor
            value: 55.8 tCO2/TJ
            basis: invoice
            source: The composition stated on the gas supplier's invoices
          upstream: gas_rest_of_world
          upstream_reason: &tier_1 The project found no country-specific data on fugitive methane.
      grid:
        EL_PF_GR: {table: electricity, column: North export, unit: MWh, meter: Export meter E-1}
        EF: &grid
          value: 0.842 tCO2/MWh
          source: Combined margin from the grid operator's data for 2013 to 2015, fixed ex ante
    Quayside Engine Plant:
      location: Harbour Road, Longshore Industrial Park, Liaoning, China
      fuels:
        Natural gas:
          FC: {table: gas, column: Quayside, unit: Nm3, meter: Gas meter G-2}
          NCV: *gas_ncv
          EF_CO2: *gas_factor
          upstream: gas_rest_of_world
          upstream_reason: *tier_1
      grid:
        EL_PF_GR: {table: electricity, column: Quayside export, unit: MWh, meter: Export meter E-2}
        EF: *grid
  recipients:
    Longshore Textile Mill:
      location: Block 5, Longshore Industrial Park, Liaoning, China
      electricity:
        purchased:
          North Cogeneration Plant:
            {table: electricity, column: Textile mill, unit: MWh, meter: Power meter E-3}
        self_generated:
          {table: electricity, column: Textile mill own, unit: MWh, meter: Power meter E-5}
        EF_grid: *grid
        equipment:
          Oil Engine 1: &engine
            GC: {value: 2.8 MW, source: Nameplate}
            MDH: {value: 720 h, source: &upkeep Maintenance logs for 2013 to 2015}
          Oil Engine 2: *engine
        history:
          EL_GR: {value: 52400 MWh, source: &bills Electricity bills for 2013 to 2015}
          fuels:
            Fuel oil:
              generated: {value: 88300 MWh, source: &logs Plant logs for 2013 to 2015}
              F: {value: 20150 t, source: &receipts Purchase receipts for 2013 to 2015}
              NCV: {value: 40.5 GJ/t, basis: invoice, source: *receipts}
              CEF:
                ipcc: Residual Fuel Oil
                reason: &no_carbon The receipts give no carbon content, and no samples were kept.
              liquid: true
      steam:
        purchased:
          North Cogeneration Plant:
            {table: heat, column: Textile mill steam, unit: t, meter: Steam meter S-1}
        pressure: {table: steam_conditions, column: Textile mill pressure, unit: bar(g)}
        temperature: {table: steam_conditions, column: Textile mill temperature, unit: degC}
        self_generated: {table: heat, column: Textile mill own, unit: GJ, meter: Steam meter S-3}
        equipment:
          Coal Boiler:
            GC: {value: 30 t/h, source: Nameplate}
            MDH: {value: 620 h, source: *upkeep}
            pressure: {value: 10 bar(g), source: *logs}
            temperature: saturated
            lifetime:
            - method: default
              equipment: boiler
              commissioned: 2003-04-10
              source: Commissioning certificate
        history:
          pressure: {value: 10 bar(g), source: *logs}
          temperature: saturated
          fuels:
            Coal:
              generated: {value: 604000 t, source: *logs}
              F: {value: 88900 t, source: *receipts}
              NCV: {value: 23.2 GJ/t, basis: invoice, source: *receipts}
              CEF: &coal {ipcc: Other Bituminous Coal, reason: *no_carbon}
    White Crane Dairy:
      location: Block 8, Longshore Industrial Park, Liaoning, China
      scenario: 3a
      credited_until: 2022-12-31
      electricity:
        purchased:
          North Cogeneration Plant:
            {table: electricity, column: Dairy, unit: MWh, meter: Power meter E-4}
        self_generated: {table: electricity, column: Dairy own, unit: MWh, meter: Power meter E-6}
        EF_grid: *grid
        equipment:
          Diesel Generator:
            GC: {value: 2.6 MW, source: Nameplate}
            MDH: {value: 480 h, source: *upkeep}
        history:
          EL_GR: {value: 47900 MWh, source: *bills}
          fuels:
            Diesel:
              generated: {value: 9800 MWh, source: *logs}
              efficiency: {manufacturers: [38.5 %, 40 %, 39 %], list_source: Three makers' data sheets}
              CEF: {ipcc: Gas/Diesel Oil, reason: *no_carbon}
              liquid: true
      steam:
        purchased:
          North Cogeneration Plant:
            {table: heat, column: Dairy steam, unit: t, meter: Steam meter S-2}
        pressure: {table: steam_conditions, column: Dairy pressure, unit: bar(g)}
        temperature: saturated
        self_generated: {table: heat, column: Dairy own, unit: GJ, meter: Steam meter S-4}
        equipment:
          Coal Boiler:
            GC: {value: 10 t/h, source: Nameplate}
            MDH: {value: 540 h, source: *upkeep}
            pressure: {value: 8 bar(g), source: *logs}
            temperature: saturated
        history:
          pressure: {value: 8 bar(g), source: *logs}
          temperature: saturated
          fuels:
            Coal:
              generated: {value: 212000 t, source: *logs}
              efficiency: {measured: [76 %, 79.5 %], list_source: Tests of two similar boilers in 2014}
              CEF: *coal
    Harbour District Heating:
      location: Harbour District, Longshore, Liaoning, China
      hot_water:
        purchased:
          North Cogeneration Plant:
            {table: heat, column: District from North, unit: GJ, meter: Heat meter H-1}
          Quayside Engine Plant:
            {table: heat, column: District from Quayside, unit: GJ, meter: Heat meter H-2}
        self_generated: {table: heat, column: District own, unit: GJ, meter: Heat meter H-3}
        equipment:
          Hot Water Boiler 1: &water_boiler
            GC: {value: 130 m3/h, source: Nameplate}
            MDH: {value: 1400 h, source: *upkeep}
            TH: &water {value: 188 MJ/m3, source: Supply and return temperatures for 2013 to 2015}
          Hot Water Boiler 2: *water_boiler
        history:
          TH: *water
          fuels:
            Coal:
              generated: {value: 3780000 m3, source: *logs}
              F: {value: 41600 t, source: *receipts}
              NCV: {value: 22.4 GJ/t, basis: invoice, source: *receipts}
              CEF: *coal
