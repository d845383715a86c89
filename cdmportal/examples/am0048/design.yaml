# Every name, figure and document in this design is invented.
description:
  purpose: >-
    Two gas-fired cogeneration plants supply electricity, steam and hot water to three customers,
    and export the rest of their power. They replace the customers' own coal and oil plant, and grid
    power.
  location: >-
    Longshore Industrial Park, Liaoning, China (40.70° N, 122.20° E).
  technology: >-
    Before the project, each customer makes its own heat, and makes or buys its power. The project
    builds two cogeneration plants, with cables, steam mains and a hot water loop. Each supply is
    metered at the customer's fence.
  funding: The project has no public funding.
  impacts: >-
    The provincial authority approved the impact assessment in 2014. The plants have low-NOx
    burners, and the park burns less coal.
  consultation: >-
    Neighbours, workers and the local council were invited by letter and by a newspaper notice to a
    meeting before construction. Residents asked about lorries during construction, so deliveries
    were limited to the daytime. Nobody objected to the project.
participants:
  contacts:
  - organisation: Longshore Park Energy Company (invented)
    party: China
    address: 1 Harbour Road, Longshore Industrial Park, Liaoning
    person: Commercial manager
    email: carbon@longshore.example
  communication: The participant is the sole focal point, by its statement of 2015.
approval:
  status: approved
  authority: The national CDM authority of China
  approved_on: 2015-09-22
  reference: EXAMPLE/2015/48
  eligibility: Gas-fired cogeneration is a type that the host Party approves.
  authorisation: The letter of approval also authorises the participant.
prior_consideration:
  decided_on: 2014-12-18
  secretariat_notified_on: 2015-02-25
  host_notified_on: 2015-02-11
  role_of_credits: >-
    The board's minutes make the investment depend on the credits. The return is below the benchmark
    without them.
history:
  milestones:
  - {date: 2014-10-27, event: Feasibility study completed, evidence: The study}
  - {date: 2014-12-18, event: Decision to invest, evidence: The board's minutes}
  - {date: 2015-01-19, event: Main equipment ordered, evidence: The contract}
  - {date: 2015-12-18, event: Commissioning, evidence: Acceptance certificate}
  earlier_registration: >-
    The project is not registered or part of a programme, and was never deregistered or excluded
    from one.
  other_schemes: No other scheme has registered the project, and none has been asked to.
  former_projects: No credited project exists or has existed at the site.
declarations:
  double_counting: >-
    No other activity claims these reductions. No mandatory domestic scheme covers them, and they
    are sold in no other market.
  operating_life: >-
    20 years, by the turbine maker's specification.
  sustainable_development: >-
    The project improves the local air and trains the plant's staff. Stack emissions and complaints
    are reviewed each year. No harm was identified.
  global_consultation: The design was published for 30 days, and no comment was received.
  integrity: >-
    The participant declares that the project involves no illegal activity, including money
    laundering, tax evasion, fraud and bribery.
further_requirements:
  standardized_baseline: None applies, and the host Party sets no methodological requirement.
  deviations: There are none.
  suppressed_demand: The baseline assumes none.
  business_as_usual: The project is designed under the CDM, which asks for no downward adjustment.
  lock_in: The CDM asks for no analysis of lock-in.
  reversals: The project stores no carbon, so its reductions cannot be reversed.
  leakage: Leakage is treated as the methodology requires, and no source is left out.
  sampling: No value comes from a statistical sample.
applicability:
  new_plant:
    answer: yes
    justification: Both plants are new and burn natural gas.
    evidence: Construction permits, 2015
  cogenerates__recipients_Longshore_Textile_Mill:
    answer: yes
    justification: It has no plant that makes both heat and power, and plans none.
    evidence: Survey of the mill, 2015
  reuses_equipment__recipients_Longshore_Textile_Mill:
    answer: yes
    justification: Its equipment stays on site as back-up.
    evidence: Supply contract, clause 11
  must_replace__recipients_Longshore_Textile_Mill:
    answer: yes
    justification: Its equipment meets the limits in force.
    evidence: Legal review, April 2015
  cogenerates__recipients_White_Crane_Dairy:
    answer: yes
    justification: It has no plant that makes both heat and power, and plans none.
    evidence: Survey of the dairy, 2015
  reuses_equipment__recipients_White_Crane_Dairy:
    answer: yes
    justification: Its equipment stays on site as back-up.
    evidence: Supply contract, clause 11
  must_replace__recipients_White_Crane_Dairy:
    answer: yes
    justification: Its equipment meets the limits in force.
    evidence: Legal review, April 2015
  cogenerates__recipients_Harbour_District_Heating:
    answer: yes
    justification: It has no plant that makes both heat and power, and plans none.
    evidence: Survey of the heating company, 2015
  reuses_equipment__recipients_Harbour_District_Heating:
    answer: yes
    justification: Its equipment stays on site as back-up.
    evidence: Supply contract, clause 11
  must_replace__recipients_Harbour_District_Heating:
    answer: yes
    justification: Its equipment meets the limits in force.
    evidence: Legal review, April 2015
boundary:
  description: The North and Quayside plants, their lines and mains, and the sites of the mill, the
    dairy and the district's boiler house.
baseline:
  not_built:
    answer: yes
    justification: Their return is below the benchmark, and no other developer has applied.
    evidence: Feasibility study, 2015
  policies:
    answer: yes
    justification: No enforced rule closes the customers' boilers or engines within the period.
    evidence: Legal review, April 2015
baseline__recipients_Longshore_Textile_Mill:
  scenario: 1
  justification: A gas connection of its own is beyond its means, and no other supplier is near.
  evidence: Survey of the mill, 2015
  plans: None before 2028.
  can_switch: yes
baseline__recipients_White_Crane_Dairy:
  scenario: 3a
  change: 2022-12-31
  justification: It can't finance new equipment before its present loan ends.
  evidence: Survey of the dairy, 2015
  plans: A new boiler at the end of 2022.
  can_switch: no
baseline__recipients_Harbour_District_Heating:
  scenario: 1
  justification: Regulated heat prices leave no money for new boilers.
  evidence: Survey of the heating company, 2015
  plans: None.
  can_switch: no
lifetime:
  recipients_Longshore_Textile_Mill__electricity__equipment_Oil_Engine_1:
    answer: yes
    justification: It was installed in 2011, and its maker rates it for 20 years.
    evidence: Equipment register and maintenance logs
  recipients_Longshore_Textile_Mill__electricity__equipment_Oil_Engine_2:
    answer: yes
    justification: It was installed in 2011, and its maker rates it for 20 years.
    evidence: Equipment register and maintenance logs
  recipients_White_Crane_Dairy__electricity__equipment_Diesel_Generator:
    answer: yes
    justification: It was installed in 2010, and runs under 1,500 hours a year.
    evidence: Equipment register and maintenance logs
  recipients_White_Crane_Dairy__steam__equipment_Coal_Boiler:
    answer: yes
    justification: It was installed in 2001, and lasts until its planned replacement.
    evidence: Equipment register and maintenance logs
  recipients_Harbour_District_Heating__hot_water__equipment_Hot_Water_Boiler_1:
    answer: yes
    justification: It was installed in 2008, and boilers last 25 years.
    evidence: Equipment register and maintenance logs
  recipients_Harbour_District_Heating__hot_water__equipment_Hot_Water_Boiler_2:
    answer: yes
    justification: It was installed in 2008, and boilers last 25 years.
    evidence: Equipment register and maintenance logs
additionality:
  lawful_alternative:
    answer: yes
    justification: Nothing obliges the developer to build.
    evidence: Legal review, April 2015
  route: investment
  investment:
    currency: million CNY
    first_year: 2015
    years: 20
    lifetime: 20
    benchmark: {kind: authority, return_on: project, tax_basis: before}
    rate: 8 %
    rate_source: The sector's benchmark for power projects.
    assumptions: Project IRR before tax, at constant prices of 2015.
    credits:
      price: 0.00007
      tonnes: 108600 tCO2
    project:
      items:
        Plants and networks:
          kind: investment
          timing: once
          amount: 480
          year: 0
          source: Feasibility study, 2015
        Power sales:
          kind: revenue
          timing: yearly
          amount: 120
          source: 150,000 MWh a year, by contracts and the feed-in tariff
        Heat sales:
          kind: revenue
          timing: yearly
          amount: 66
          source: Steam and hot water, by the supply contracts
        Natural gas:
          kind: cost
          timing: yearly
          amount: 137
          source: 50.8 million Nm3 a year at 2.7 CNY/Nm3
        Operation and maintenance:
          kind: cost
          timing: yearly
          amount: 22
          source: Feasibility study, 2015
additionality__recipients_Longshore_Textile_Mill:
  lawful_alternative:
    answer: yes
    justification: It may keep its present supply.
    evidence: Legal review, April 2015
  no_fuel_switch:
    answer: yes
    justification: It has no gas connection and no budget for one.
    evidence: Survey of the mill, 2015
  route: investment
  investment:
    currency: CNY
    first_year: 2015
    years: 10
    lifetime: 10
    rate: 8 %
    rate_source: The sector's benchmark for industrial investment.
    assumptions: Cost of power delivered at the customer's site, at constant prices of 2015.
    credits:
      price: 70
      tonnes: 18000 tCO2
    project:
      items:
        Connection:
          kind: investment
          timing: once
          amount: 3200000
          year: 0
          source: Contractor's offer
        Power from the project:
          kind: cost
          timing: yearly
          amount: 41882000
          source: 860 CNY/MWh, by the supply contract
        Power delivered:
          kind: energy
          timing: yearly
          amount: 48700
          source: Planned purchases
    alternatives:
      Present supply:
        items:
          Own generation and grid:
            kind: cost
            timing: yearly
            amount: 36281500
            source: 745 CNY/MWh, from accounts for 2012 to 2014
          Power delivered:
            kind: energy
            timing: yearly
            amount: 48700
            source: Planned purchases
additionality__recipients_White_Crane_Dairy:
  lawful_alternative:
    answer: yes
    justification: It may keep its present supply.
    evidence: Legal review, April 2015
  no_fuel_switch:
    answer: yes
    justification: It has no gas connection and no budget for one.
    evidence: Survey of the dairy, 2015
  route: investment
  investment:
    currency: CNY
    first_year: 2015
    years: 10
    lifetime: 10
    rate: 8 %
    rate_source: The sector's benchmark for industrial investment.
    assumptions: Cost of power delivered at the customer's site, at constant prices of 2015.
    credits:
      price: 70
      tonnes: 7000 tCO2
    project:
      items:
        Connection:
          kind: investment
          timing: once
          amount: 1400000
          year: 0
          source: Contractor's offer
        Power from the project:
          kind: cost
          timing: yearly
          amount: 17372000
          source: 860 CNY/MWh, by the supply contract
        Power delivered:
          kind: energy
          timing: yearly
          amount: 20200
          source: Planned purchases
    alternatives:
      Present supply:
        items:
          Own generation and grid:
            kind: cost
            timing: yearly
            amount: 14544000
            source: 720 CNY/MWh, from accounts for 2012 to 2014
          Power delivered:
            kind: energy
            timing: yearly
            amount: 20200
            source: Planned purchases
additionality__recipients_Harbour_District_Heating:
  lawful_alternative:
    answer: yes
    justification: It may keep its present supply.
    evidence: Legal review, April 2015
  no_fuel_switch:
    answer: yes
    justification: It has no gas connection and no budget for one.
    evidence: Survey of the heating company, 2015
  route: barriers
  barriers:
  - kind: investment
    description: It can't finance the 4 km of mains to the two plants.
    evidence: Audited accounts, 2012 to 2014
    relief: The developer builds the mains against its contract for the credits.
    spares: yes
    spared: Its present boilers need no investment.
common_practice:
  survey:
    scope: Cogeneration for industrial parks in the province, of 12 to 36 MW.
    size: {capacity: 24, unit: MW, smallest: 12, largest: 36}
    N_all: 14
    N_diff: 13
    differences: They burn coal.
    evidence: Provincial power yearbook, 2014
planned:
  facilities_North_Cogeneration_Plant__fuels_Natural_gas__FC: 42500000 Nm3
  facilities_North_Cogeneration_Plant__fuels_Natural_gas__NCV: 35.85 MJ/Nm3
  facilities_North_Cogeneration_Plant__grid__EL_PF_GR: 54300 MWh
  facilities_Quayside_Engine_Plant__fuels_Natural_gas__FC: 8350000 Nm3
  facilities_Quayside_Engine_Plant__fuels_Natural_gas__NCV: 35.85 MJ/Nm3
  facilities_Quayside_Engine_Plant__grid__EL_PF_GR: 26900 MWh
  recipients_Longshore_Textile_Mill__electricity__purchased__facilities_North_Cogeneration_Plant: 48700
    MWh
  recipients_Longshore_Textile_Mill__electricity__self_generated: 650 MWh
  recipients_Longshore_Textile_Mill__steam__purchased__facilities_North_Cogeneration_Plant: 212000
    t
  recipients_Longshore_Textile_Mill__steam__pressure: 10 bar(g)
  recipients_Longshore_Textile_Mill__steam__temperature: 212 degC
  recipients_Longshore_Textile_Mill__steam__self_generated: 2000 GJ
  recipients_White_Crane_Dairy__electricity__purchased__facilities_North_Cogeneration_Plant: 20200
    MWh
  recipients_White_Crane_Dairy__electricity__self_generated: 75 MWh
  recipients_White_Crane_Dairy__steam__purchased__facilities_North_Cogeneration_Plant: 74000 t
  recipients_White_Crane_Dairy__steam__pressure: 7.5 bar(g)
  recipients_White_Crane_Dairy__steam__self_generated: 600 GJ
  recipients_Harbour_District_Heating__hot_water__purchased__facilities_North_Cogeneration_Plant: 88700
    GJ
  recipients_Harbour_District_Heating__hot_water__purchased__facilities_Quayside_Engine_Plant: 157600
    GJ
  recipients_Harbour_District_Heating__hot_water__self_generated: 3800 GJ
monitoring:
  responsibilities: The developer's staff read all meters monthly with each customer, and its commercial
    manager checks and reports.
  quality: Gas and sales are compared with invoices each month. Each customer is surveyed yearly on
    its fuels and equipment.
  archiving: Readings, logs and certificates are kept in the portal and on the site's server until
    two years after crediting ends.
crediting:
  project_start: 2015-01-19
  kind: fixed
