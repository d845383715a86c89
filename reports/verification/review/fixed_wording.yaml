# The labels of release 0.1.0, from which checklist items' keys and fingerprints are made.
# Never change one: the conclusions that DOEs have stored would stop counting.
# "input=option" is the label of an option, and "group.input" is the label of an input in a group.
ACM0009 v03.2:
  upstream=gas_usa_canada: Natural gas, USA and Canada
  upstream=gas_eastern_europe: Natural gas, Eastern Europe and former USSR
  upstream=gas_western_europe: Natural gas, Western Europe
  upstream=gas_rest_of_world: Natural gas, other oil exporters and the rest of the world
  upstream=national: National data
  from_inventory.methane: Methane released upstream in the country
  from_inventory.fuel: Fuel produced or supplied in the country
  modern_stages=production: Production
  modern_stages=transport: Processing, transport and distribution
  modern_stages=both: Both
  option=A: 'A: 100%'
  option=B: 'B: the manufacturer''s highest value'
  option=C: 'C: measured monthly for six months before the project'
  option=D: 'D: the same as on gas'
  option=E: 'E: the default for the type of boiler'
  boiler=new_oil: 'New oil-fired boiler: 90 %'
  boiler=new_coal: 'New coal-fired boiler: 85 %'
  boiler=old_oil: 'Old oil-fired boiler: 85 %'
  boiler=old_coal: 'Old coal-fired boiler: 80 %'
  upstream=coal_underground: Coal, underground mining
  upstream=coal_surface: Coal, surface mining
  upstream=oil: Oil
  method=default: The tool's default lifetime
  method=years: The manufacturer's lifetime, in years
  method=hours: The manufacturer's lifetime, in operating hours
  method=expert: An expert's evaluation
  equipment=boiler: 'Boiler: 25 years'
  equipment=steam_turbine: 'Steam turbine: 25 years'
  equipment=transformer: 'Transformer: 30 years'
  equipment=gas_turbine: 'Gas turbine up to 50 MW: 150,000 hours'
  equipment=large_gas_turbine: 'Gas turbine above 50 MW: 200,000 hours'
  equipment=engine: 'Engine generator set: 50,000 hours'
ACM0012 v02:
  scenario=1: '1: power from the grid or a captive plant, heat from boilers'
  scenario=2: '2: power and heat from one fossil-fuelled cogeneration plant'
  waste_energy=gas: Waste gas
  waste_energy=heat: Waste heat
  waste_energy=pressure: Waste pressure
  method=waste_only: 'Only waste energy is used: f_wg = 1'
  method=fuel_shares: Waste gas is fired with other fuels (1d)
  method=steam_header: Separate boilers feed one steam header (1e)
  method=history: 'Method 1: the most waste gas in three earlier years'
  method=production: 'Method 2: production × waste gas per unit of product'
  by_manufacturers.manufacturers: Manufacturers' efficiencies
  by_manufacturers.list_source: Source of these values
  by_curve.curve: Efficiency-load curve
  curve.degree: Degree of the polynomial
  curve.load_unit: Unit of load
  load_unit=GJ/h: GJ/h
  load_unit=MW: MW
  load_unit=kW: kW
  load_unit=TJ/h: TJ/h
  load_unit=Gcal/h: Gcal/h
  load_unit=MMBtu/h: MMBtu/h
  curve.points: Measurements
  curve.list_source: Source of these values
  by_units.stages: Stages
  .units: Units side by side
  .share: Share of the stage's load
  .efficiency: Efficiency of the unit
  method=default: The tool's default lifetime
  method=years: The manufacturer's lifetime, in years
  method=hours: The manufacturer's lifetime, in operating hours
  method=expert: An expert's evaluation
  equipment=boiler: 'Boiler: 25 years'
  equipment=steam_turbine: 'Steam turbine: 25 years'
  equipment=transformer: 'Transformer: 30 years'
  equipment=gas_turbine: 'Gas turbine up to 50 MW: 150,000 hours'
  equipment=large_gas_turbine: 'Gas turbine above 50 MW: 200,000 hours'
  equipment=engine: 'Engine generator set: 50,000 hours'
  method=steam: Steam from a fossil-fuelled boiler
  method=fuel: Fossil fuel, burnt directly
  method=no_history: 'There are no plant records: nothing is claimed'
  grid.EF_Elec: Emission factor of the grid
  grid.small_scale: The factor follows AMS-I.D, not TOOL07
  grid.share: Share of the recipient's electricity
  from_history.history: Electricity from this source in each of the last three years
  from_history.list_source: Source of these values
  captive.EF_CO2: CO2 emission factor of the baseline fuel
  captive.efficiency: Efficiency of the power plant
  captive.share: Share of the recipient's electricity
  captive.lifetime: Remaining lifetime of the plant
  .method: Based on
  .equipment: Equipment
  .commissioned: First day in service
  .years: Lifetime in years
  .hours: Lifetime in operating hours
  .hours_per_year: Operating hours a year
  .last_day: Last day of its life
  .source: Source
  as_steam.steam: Steam supplied
  as_steam.pressure: Steam pressure
  as_steam.temperature: Steam temperature
  as_steam.treat_as_saturated: Treat steam below its saturation temperature as saturated
  as_steam.condensate: Condensate returned
  as_steam.condensate_temperature: 'Condensate returned: temperature'
  as_steam.make_up: Make-up water
  as_steam.make_up_temperature: 'Make-up water: temperature'
  as_steam.blow_down: Blow-down
  as_steam.blow_down_temperature: 'Blow-down: temperature'
  as_hot_water.hot_water: Hot water supplied
  as_hot_water.density: Density
  as_hot_water.supply_temperature: Supply temperature
  as_hot_water.return_temperature: Return temperature
  as_hot_water.returned: Water returned
  as_hot_oil.hot_oil: Hot oil supplied
  as_hot_oil.density: Density
  as_hot_oil.specific_heat: Specific heat
  as_hot_oil.supply_temperature: Supply temperature
  as_hot_oil.return_temperature: Return temperature
  as_hot_air.hot_air: Hot air supplied
  as_hot_air.density: Density
  as_hot_air.specific_heat: Specific heat
  as_hot_air.supply_temperature: Supply temperature
  as_hot_air.return_temperature: Return temperature
  captive.EC_CP: Electricity generated by the captive plant
  captive.fuels: Fuels of the captive plant
  .FC: Fuel burnt
  .NCV: Net calorific value
  .density: Density
  .EF_CO2: CO2 emission factor of the fuel
AM0018 v03.0.0:
  operation=shifts: Shifts
  operation=batches: Batches, a whole number of them a day
  operation=single_batches: Batches that last over 24 hours or don't divide a day
  supply=boiler: 'Case 1: from the boiler, directly or through a reducing valve'
  supply=electric_drive: 'Case 2 (1): from a turbine that an electric drive replaces'
  supply=efficient_turbine: 'Case 2 (2): from a turbine that a more efficient one replaces'
  supply=turbine_in_project: 'Case 2 (3): from a turbine whose replacement is in the project'
  turbine_drives=generator: A generator
  turbine_drives=equipment: Process equipment
  saved_steam=not_raised: The boiler raises that much less
  saved_steam=used: It is used elsewhere, and emissions are shown not to rise
  saved_steam=vented: It is vented
  saved_steam=replaces_fuel: It goes to a use that fossil fuel alone served before
  kind=reverified: 'Option 2: a higher nameplate, re-verified'
  kind=curve: 'Option 2: a new production rate, with the baseline ratio from a curve'
  kind=manufacturer: 'Option 2: a new production rate, with the manufacturer''s baseline ratio'
  kind=expanded: 'Option 3: an expanded plant, with the last measured baseline'
  kind=remeasured: 'Option 3: an expanded plant, with the baseline measured again'
  shape=line: Straight line
  shape=fixed_steam: a + b / output, as with a fixed steam demand
  output_unit=t: t
  output_unit=m3: m3
  output_unit=Nm3: Nm3
  output_unit=Sm3: Sm3
  output_unit=piece: piece
  output_unit=MWh: MWh
  steam_unit=t: t
  steam_unit=kg: kg
  fuel_mix=shares: Shares of the day's energy
  fuel_mix=amounts: Amounts burnt
  by_manufacturers.manufacturers: Manufacturers' efficiencies
  by_manufacturers.list_source: Source of these values
  by_curves.boilers: Boilers
  .HG: Steam raised by the boiler
  .curve: Efficiency-load curve
  curve.degree: Degree of the polynomial
  curve.load_unit: Unit of load
  load_unit=GJ/h: GJ/h
  load_unit=MW: MW
  load_unit=kW: kW
  load_unit=TJ/h: TJ/h
  load_unit=Gcal/h: Gcal/h
  load_unit=MMBtu/h: MMBtu/h
  curve.points: Measurements
  curve.list_source: Source of these values
  direct.HG: Steam raised by the boiler
  direct.heat_input: Energy of the fuel burnt
  indirect.losses: Losses
  .share: Share of the fuel's energy lost
  calculated.EG: Electricity generated by the captive plant
  calculated.fuels: Fuels of the captive plant
  .FC: Fuel burnt
  .option: TOOL03 option
  option=B: 'B: calorific value × emission factor'
  option=A: 'A: carbon content'
  .carbon_fraction: Carbon in the fuel, by mass
  .NCV: Net calorific value
  .EF_CO2: CO2 emission factor of the fuel
  .density: Density
  .liquid: It is a liquid fuel
  method=default: The tool's default lifetime
  method=years: The manufacturer's lifetime, in years
  method=hours: The manufacturer's lifetime, in operating hours
  method=expert: An expert's evaluation
  equipment=boiler: 'Boiler: 25 years'
  equipment=steam_turbine: 'Steam turbine: 25 years'
  equipment=transformer: 'Transformer: 30 years'
  equipment=gas_turbine: 'Gas turbine up to 50 MW: 150,000 hours'
  equipment=large_gas_turbine: 'Gas turbine above 50 MW: 200,000 hours'
  equipment=engine: 'Engine generator set: 50,000 hours'
AM0048 v03.0.1:
  option=B: 'B: calorific value × emission factor'
  option=A: 'A: carbon content'
  upstream=coal_underground: Coal, underground mining
  upstream=coal_surface: Coal, surface mining
  upstream=oil: Oil
  upstream=gas_usa_canada: Natural gas, USA and Canada
  upstream=gas_eastern_europe: Natural gas, Eastern Europe and former USSR
  upstream=gas_western_europe: Natural gas, Western Europe
  upstream=gas_rest_of_world: Natural gas, other oil exporters and the rest of the world
  upstream=national: National data
  from_inventory.methane: Methane released upstream in the country
  from_inventory.fuel: Fuel produced or supplied in the country
  modern_stages=production: Production
  modern_stages=transport: Processing, transport and distribution
  modern_stages=both: Both
  scenario=1: '1: it would carry on as before'
  scenario=2a: '2a: it switches, or would switch, to a fuel with lower emissions'
  scenario=2b: '2b: it would switch to a fuel with higher emissions'
  scenario=3a: '3a: it replaces, overhauls or improves its equipment, or would do so'
  scenario=3b: '3b: its efficiency would fall'
  scenario=4: '4: its energy use would change'
  scenario=5: '5: another outside supplier would serve it'
  method=default: The tool's default lifetime
  method=years: The manufacturer's lifetime, in years
  method=hours: The manufacturer's lifetime, in operating hours
  method=expert: An expert's evaluation
  equipment=boiler: 'Boiler: 25 years'
  equipment=steam_turbine: 'Steam turbine: 25 years'
  equipment=transformer: 'Transformer: 30 years'
  equipment=gas_turbine: 'Gas turbine up to 50 MW: 150,000 hours'
  equipment=large_gas_turbine: 'Gas turbine above 50 MW: 200,000 hours'
  equipment=engine: 'Engine generator set: 50,000 hours'
  years=3: Three years
  years=2: Two years
  years=1: One complete year
  by_measurement.measured: Measured efficiencies of similar equipment
  by_measurement.list_source: Source of these values
  by_manufacturers.manufacturers: Manufacturers' efficiencies
  by_manufacturers.list_source: Source of these values
adjustment:
  .kind: Kind
  kind=gap: 'Gap treatment: fill time that has no reading'
  kind=correction: 'Correction: replace wrong readings'
  kind=exclusion: 'Exclusion: claim nothing for this time'
  .start: From
  .end: Until
  .method: How the gap is filled
  method=conservative: 'Conservative: whatever earns least'
  method=check_meter: The check meter's readings
  method=value: A value that I can show evidence for
  .value: Value
  .capacity: Full capacity or worst case
  .reason: Reason
  .evidence: Evidence
  .author: Recorded by
meter:
  .type: Type
  .serial_number: Serial number
  .location: Location
  .role: Role
  role=main: Main meter
  role=check: Check meter
  .in_service_from: First day in service
  .in_service_until: Last day in service
  .max_error: Permissible error
  .calibration_interval: Calibration interval
  .calibrations: Calibrations
  .date: Date
  .error_found: Error found
  .certificate: Certificate
grid_factor:
  .method: Where the factor comes from
  method=published: A published combined margin
  method=margins: Published operating and build margins
  method=units: Calculated from a list of power units
  .published: Published combined margin
  .OM: Published operating margin
  .BM: Published build margin
  .file: List of power units
  .source: Source of the list
  .timing: Years of the data
  timing=ex_ante: 'Ex ante: fixed, from the list''s last three years'
  timing=ex_post: 'Ex post: each vintage takes its own year'
  .data_year: Year that the list is for
  .om_method: Operating margin
  om_method=simple: 'Simple: without low-cost/must-run units'
  om_method=simple_adjusted: 'Simple adjusted: with them, for their hours on the margin'
  om_method=dispatch: 'Dispatch data: hourly factors, weighted by the project''s output'
  om_method=average: 'Average: all units'
  om_method=none: 'None: work out the build margin alone'
  .must_run_shares: Share of low-cost/must-run generation in each of the last five years
  .lambda: Share of the year's hours with low-cost/must-run units on the margin
  .dispatch_file: Hourly dispatch data
  .timezone: Time zone of the dispatch data
  .bm_method: Build margin
  bm_method=sample: Choose the sample from the list
  bm_method=whole_list: The list is the sample, already chosen
  .cdm_in_total: Count CDM units in the total that the 20% is taken of
  .as_of: Day on which the units' age is judged
  .weights: Weights of the operating and build margins
  weights=first_period: 'First crediting period: 0.5 and 0.5'
  weights=later_period: 'Later crediting periods: 0.25 and 0.75'
  weights=wind_solar: 'Wind and solar: 0.75 and 0.25'
  .columns: Headers, where the file has its own
  columns.unit: Name of the unit
  columns.year: Year of the data
  columns.commissioned: Date commissioned
  columns.low_cost_must_run: Low-cost/must-run
  columns.cdm: Registered under the CDM
  columns.generation: Net generation
  columns.emissions: Emissions in tCO2
  .generation_unit: Unit of the generation column
  generation_unit=GWh: GWh
  generation_unit=MWh: MWh
  generation_unit=kWh: kWh
  .sheet: Sheet
  .placeholders: What a dash in a number's place means
  placeholders=blank: Blank
  placeholders=zero: Zero
  .decimal: Decimal mark
  decimal=point: Point
  decimal=comma: Comma
  .date_order: Order of day and month
  date_order=day-first: Day-first
  date_order=month-first: Month-first
  .encoding: Text encoding
