# Every name, figure and document in this design is invented.
description:
  purpose: >-
    The mill converts two steam boilers and a dryer hood from fuel oil and coal to natural gas,
    which emits less for the same heat.
  location: >-
    Kilometre 18, Valley Industrial Road, Lima, Peru (12.03° S, 76.95° W).
  technology: >-
    Before the project, the three processes burn fuel oil and coal. The project adds a gas
    connection, a pressure station, and new burners with a gas meter for each process. Capacity,
    output and remaining life stay as they are.
  funding: The project has no public funding.
  impacts: >-
    The conversion needs no impact assessment. It cuts dust and sulphur dioxide, and the ministry
    has amended the mill's permit.
  consultation: >-
    Neighbours, workers and the local council were invited by letter and by a newspaper notice to a
    meeting before construction. Neighbours asked about gas leaks, so detectors were added along the
    pipe. Nobody objected to the project.
participants:
  contacts:
  - organisation: Three Rivers Paper Mill (invented)
    party: Peru
    address: Kilometre 18, Valley Industrial Road, Lima
    person: Mill manager
    email: carbon@threerivers.example
  communication: The participant is the sole focal point, by its statement of 2015.
approval:
  status: approved
  authority: The national CDM authority of Peru
  approved_on: 2015-11-10
  reference: EXAMPLE/2015/09
  eligibility: A switch to a cleaner fuel in industry is a type that the host Party approves.
  authorisation: The letter of approval also authorises the participant.
prior_consideration:
  decided_on: 2015-05-21
  secretariat_notified_on: 2015-07-20
  host_notified_on: 2015-07-14
  role_of_credits: >-
    The board's minutes make the investment depend on the credits. The old fuels cost less without
    them.
history:
  milestones:
  - {date: 2015-03-30, event: Feasibility study completed, evidence: The study}
  - {date: 2015-05-21, event: Decision to invest, evidence: The board's minutes}
  - {date: 2015-06-15, event: Main equipment ordered, evidence: The contract}
  - {date: 2015-12-07, event: Commissioning, evidence: Acceptance certificate}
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
    The remaining life of the boilers and the dryer hood, which section B.4 gives.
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
  setting:
    answer: industry
    justification: The steam and hot air dry paper, which is the mill's product.
    evidence: Process diagram PD-01
  old_fuel_allowed:
    answer: yes
    justification: The mill's permit allows fuel oil and coal, and its stacks meet the limits.
    evidence: Legal review, April 2015
  gas_not_required:
    answer: yes
    justification: No national or municipal rule prescribes a fuel for industry.
    evidence: Legal review, April 2015
  same_capacity:
    answer: yes
    justification: Only burners and gas trains change. Pressure parts and ratings stay.
    evidence: Burner contract, annex B
  no_expansion:
    answer: yes
    justification: The ten-year plan adds no paper machine and no boiler.
    evidence: Board's investment plan, 2015
  no_process_change:
    answer: yes
    justification: Steam and air reach the machines in the same state as before.
    evidence: Process diagram PD-01
  element_process__processes_Steam_Boiler_1:
    answer: yes
    justification: One boiler that burns fuel oil for process steam. It drives no turbine.
    evidence: Boiler register, entry 1
  element_process__processes_Steam_Boiler_2:
    answer: yes
    justification: One boiler that burns coal for process steam, with diesel only at start-up.
    evidence: Boiler register, entry 2
  element_process__processes_Tissue_Dryer_Hood:
    answer: yes
    justification: One burner that heats the hood's air with fuel oil.
    evidence: Hood maker's manual
boundary:
  description: The mill's site, from the distributor's gas station to the two boilers and the dryer
    hood.
baseline__processes_Steam_Boiler_1:
  alternatives:
    current:
      status: remains
      justification: It is lawful, and the fuel is supplied under a running contract.
      cash_flow:
        items:
          Fuel oil:
            kind: cost
            timing: yearly
            amount: 5321000
            source: 739,000 GJ a year at 7.2 USD/GJ. Supplier's price, March 2015
          Fuel handling and upkeep:
            kind: cost
            timing: yearly
            amount: 96000
            source: Mill accounts, 2012 to 2014
    other_fuel:
      status: barriers
      justification: No supplier within 300 km can deliver biomass all year.
      evidence: Fuel supply survey, 2015, section 3
    project:
      status: remains
      justification: The gas main passes the mill's gate.
      cash_flow:
        items:
          Burners and gas train:
            kind: investment
            timing: once
            amount: 492000
            year: 0
            source: Burner maker's offer
          Pipework and civil works:
            kind: investment
            timing: once
            amount: 205000
            year: 0
            source: Contractor's offer
          Installation:
            kind: investment
            timing: once
            amount: 123000
            year: 0
            source: Contractor's offer
          Natural gas:
            kind: cost
            timing: yearly
            amount: 6646000
            source: 707,000 GJ a year at 9.4 USD/GJ. Distributor's tariff, March 2015
          Upkeep on gas:
            kind: cost
            timing: yearly
            amount: 32000
            source: Burner maker's service offer
          Equipment at the end:
            kind: residual
            timing: once
            amount: 246000
            year: 14
            source: Straight line over 20 years
    later:
      status: remains
      justification: The switch could wait for the overhaul of 2020.
      cash_flow:
        items:
          Fuel oil:
            kind: cost
            timing: yearly
            amount: 5321000
            to_year: 5
            source: 739,000 GJ a year at 7.2 USD/GJ. Supplier's price, March 2015
          Fuel handling and upkeep:
            kind: cost
            timing: yearly
            amount: 96000
            to_year: 5
            source: Mill accounts, 2012 to 2014
          Burners and gas train:
            kind: investment
            timing: once
            amount: 492000
            year: 5
            source: Burner maker's offer
          Pipework and civil works:
            kind: investment
            timing: once
            amount: 205000
            year: 5
            source: Contractor's offer
          Installation:
            kind: investment
            timing: once
            amount: 123000
            year: 5
            source: Contractor's offer
          Natural gas:
            kind: cost
            timing: yearly
            amount: 6646000
            from_year: 6
            source: 707,000 GJ a year at 9.4 USD/GJ. Distributor's tariff, March 2015
          Upkeep on gas:
            kind: cost
            timing: yearly
            amount: 32000
            from_year: 6
            source: Burner maker's service offer
          Equipment at the end:
            kind: residual
            timing: once
            amount: 451000
            year: 14
            source: Straight line over 20 years
  analysis:
    currency: USD
    first_year: 2015
    years: 14
    lifetime: 20
    benchmark: {kind: bond, return_on: project, tax_basis: before}
    rate: 11.5 %
    rate_source: Ten-year government bonds at 6.5%, and a premium of 5 points.
    assumptions: Constant prices of 2015, before tax. Fuel use follows the planned heat and the efficiencies
      among the project's inputs.
    credits:
      price: 12
      tonnes: 13000 tCO2
  rate_confirmed:
    answer: yes
    justification: An independent adviser set the premium from comparable industrial projects.
    evidence: Adviser's letter, April 2015
  prices:
    answer: current
    justification: Prices of March 2015 are kept for all years.
    evidence: Invoices and tariff sheet, March 2015
baseline__processes_Steam_Boiler_2:
  alternatives:
    current:
      status: remains
      justification: It is lawful, and the fuel is supplied under a running contract.
      cash_flow:
        items:
          Coal:
            kind: cost
            timing: yearly
            amount: 1931000
            source: 471,000 GJ a year at 4.1 USD/GJ. Supplier's price, March 2015
          Fuel handling and upkeep:
            kind: cost
            timing: yearly
            amount: 210000
            source: Mill accounts, 2012 to 2014
    other_fuel:
      status: barriers
      justification: No supplier within 300 km can deliver biomass all year.
      evidence: Fuel supply survey, 2015, section 3
    project:
      status: remains
      justification: The gas main passes the mill's gate.
      cash_flow:
        items:
          Burners and gas train:
            kind: investment
            timing: once
            amount: 576000
            year: 0
            source: Burner maker's offer
          Pipework and civil works:
            kind: investment
            timing: once
            amount: 240000
            year: 0
            source: Contractor's offer
          Installation:
            kind: investment
            timing: once
            amount: 144000
            year: 0
            source: Contractor's offer
          Natural gas:
            kind: cost
            timing: yearly
            amount: 4004000
            source: 426,000 GJ a year at 9.4 USD/GJ. Distributor's tariff, March 2015
          Upkeep on gas:
            kind: cost
            timing: yearly
            amount: 70000
            source: Burner maker's service offer
          Equipment at the end:
            kind: residual
            timing: once
            amount: 576000
            year: 8
            source: Straight line over 20 years
    later:
      status: remains
      justification: The switch could wait for the overhaul of 2020.
      cash_flow:
        items:
          Coal:
            kind: cost
            timing: yearly
            amount: 1931000
            to_year: 5
            source: 471,000 GJ a year at 4.1 USD/GJ. Supplier's price, March 2015
          Fuel handling and upkeep:
            kind: cost
            timing: yearly
            amount: 210000
            to_year: 5
            source: Mill accounts, 2012 to 2014
          Burners and gas train:
            kind: investment
            timing: once
            amount: 576000
            year: 5
            source: Burner maker's offer
          Pipework and civil works:
            kind: investment
            timing: once
            amount: 240000
            year: 5
            source: Contractor's offer
          Installation:
            kind: investment
            timing: once
            amount: 144000
            year: 5
            source: Contractor's offer
          Natural gas:
            kind: cost
            timing: yearly
            amount: 4004000
            from_year: 6
            source: 426,000 GJ a year at 9.4 USD/GJ. Distributor's tariff, March 2015
          Upkeep on gas:
            kind: cost
            timing: yearly
            amount: 70000
            from_year: 6
            source: Burner maker's service offer
          Equipment at the end:
            kind: residual
            timing: once
            amount: 816000
            year: 8
            source: Straight line over 20 years
  analysis:
    currency: USD
    first_year: 2015
    years: 8
    lifetime: 20
    benchmark: {kind: bond, return_on: project, tax_basis: before}
    rate: 11.5 %
    rate_source: Ten-year government bonds at 6.5%, and a premium of 5 points.
    assumptions: Constant prices of 2015, before tax. Fuel use follows the planned heat and the efficiencies
      among the project's inputs.
    credits:
      price: 12
      tonnes: 15000 tCO2
  rate_confirmed:
    answer: yes
    justification: An independent adviser set the premium from comparable industrial projects.
    evidence: Adviser's letter, April 2015
  prices:
    answer: current
    justification: Prices of March 2015 are kept for all years.
    evidence: Invoices and tariff sheet, March 2015
baseline__processes_Tissue_Dryer_Hood:
  alternatives:
    current:
      status: remains
      justification: It is lawful, and the fuel is supplied under a running contract.
      cash_flow:
        items:
          Fuel oil:
            kind: cost
            timing: yearly
            amount: 936000
            source: 130,000 GJ a year at 7.2 USD/GJ. Supplier's price, March 2015
          Fuel handling and upkeep:
            kind: cost
            timing: yearly
            amount: 24000
            source: Mill accounts, 2012 to 2014
    other_fuel:
      status: barriers
      justification: No supplier within 300 km can deliver biomass all year.
      evidence: Fuel supply survey, 2015, section 3
    project:
      status: remains
      justification: The gas main passes the mill's gate.
      cash_flow:
        items:
          Burners and gas train:
            kind: investment
            timing: once
            amount: 144000
            year: 0
            source: Burner maker's offer
          Pipework and civil works:
            kind: investment
            timing: once
            amount: 60000
            year: 0
            source: Contractor's offer
          Installation:
            kind: investment
            timing: once
            amount: 36000
            year: 0
            source: Contractor's offer
          Natural gas:
            kind: cost
            timing: yearly
            amount: 1222000
            source: 130,000 GJ a year at 9.4 USD/GJ. Distributor's tariff, March 2015
          Upkeep on gas:
            kind: cost
            timing: yearly
            amount: 8000
            source: Burner maker's service offer
          Equipment at the end:
            kind: residual
            timing: once
            amount: 60000
            year: 15
            source: Straight line over 20 years
    later:
      status: remains
      justification: The switch could wait for the overhaul of 2020.
      cash_flow:
        items:
          Fuel oil:
            kind: cost
            timing: yearly
            amount: 936000
            to_year: 5
            source: 130,000 GJ a year at 7.2 USD/GJ. Supplier's price, March 2015
          Fuel handling and upkeep:
            kind: cost
            timing: yearly
            amount: 24000
            to_year: 5
            source: Mill accounts, 2012 to 2014
          Burners and gas train:
            kind: investment
            timing: once
            amount: 144000
            year: 5
            source: Burner maker's offer
          Pipework and civil works:
            kind: investment
            timing: once
            amount: 60000
            year: 5
            source: Contractor's offer
          Installation:
            kind: investment
            timing: once
            amount: 36000
            year: 5
            source: Contractor's offer
          Natural gas:
            kind: cost
            timing: yearly
            amount: 1222000
            from_year: 6
            source: 130,000 GJ a year at 9.4 USD/GJ. Distributor's tariff, March 2015
          Upkeep on gas:
            kind: cost
            timing: yearly
            amount: 8000
            from_year: 6
            source: Burner maker's service offer
          Equipment at the end:
            kind: residual
            timing: once
            amount: 120000
            year: 15
            source: Straight line over 20 years
  analysis:
    currency: USD
    first_year: 2015
    years: 15
    lifetime: 20
    benchmark: {kind: bond, return_on: project, tax_basis: before}
    rate: 11.5 %
    rate_source: Ten-year government bonds at 6.5%, and a premium of 5 points.
    assumptions: Constant prices of 2015, before tax. Fuel use follows the planned heat and the efficiencies
      among the project's inputs.
    credits:
      price: 12
      tonnes: 1900 tCO2
  rate_confirmed:
    answer: yes
    justification: An independent adviser set the premium from comparable industrial projects.
    evidence: Adviser's letter, April 2015
  prices:
    answer: current
    justification: Prices of March 2015 are kept for all years.
    evidence: Invoices and tariff sheet, March 2015
lifetime:
  processes_Tissue_Dryer_Hood:
    answer: yes
    justification: The hood was built in 2010 for 20 years of service.
    evidence: Hood maker's manual, page 4
common_practice:
  survey:
    scope: Paper mills in the country with 60 to 180 t/h of steam.
    size: {capacity: 120, unit: t/h of steam, smallest: 60, largest: 180}
    N_all: 9
    N_diff: 7
    differences: Five burn coal or oil, and two were built for gas with a state subsidy.
    evidence: Paper makers' yearbook, 2014
planned:
  natural_gas__NCV: 38.1 MJ/Nm3
  natural_gas__EF_CO2: 56.2 tCO2/TJ
  processes_Steam_Boiler_1__FF_project: 18600000 Nm3
  processes_Steam_Boiler_1__efficiency_project: 90.6 %
  processes_Steam_Boiler_2__FF_project: 11200000 Nm3
  processes_Steam_Boiler_2__load_modes_High_fire__efficiency_project: 89.5 %
  processes_Steam_Boiler_2__load_modes_Low_fire__efficiency_project: 86.2 %
  processes_Tissue_Dryer_Hood__FF_project: 3400000 Nm3
monitoring:
  responsibilities: Boiler operators read the gas meters daily, the laboratory tests efficiency monthly,
    and the energy manager checks and reports.
  quality: The three gas meters are added up each month and compared with the invoice. Gaps are treated
    conservatively.
  archiving: Readings, logs and certificates are kept in the portal and on the site's server until
    two years after crediting ends.
  procedures:
    natural_gas__NCV: Each invoice's value is compared with the IPCC's range.
crediting:
  project_start: 2015-06-15
  kind: fixed
