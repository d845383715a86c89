# Every name, figure and document in this design is invented.
description:
  purpose: >-
    The works flares its surplus coke oven gas. The project burns that gas in a boiler and steam
    turbine, which supply electricity to a rolling mill, and electricity and steam to a chemicals
    plant. That displaces grid power, a captive coal plant and an oil-fired boiler.
  location: >-
    Plot 14, Eastbank Industrial Estate, Odisha, India (20.95° N, 85.20° E).
  technology: >-
    Before the project, all surplus gas is flared. The project adds gas cleaning, a gas holder, a
    gas-fired boiler, an extraction steam turbine, a steam main and cables. It is planned to deliver
    82,000 MWh and 252,000 t of steam a year. The coke ovens stay as they are.
  funding: The project has no public funding.
  impacts: >-
    The impact assessment of 2015 found that less gas is flared and less coal and oil are burnt.
    Cooling water is treated and reused. The state pollution control board gave its consent.
  consultation: >-
    Neighbours, workers and the local council were invited by letter and by a newspaper notice to a
    meeting before construction. Residents asked about the noise of steam vents, so silencers were
    added to the design. Nobody objected to the project.
participants:
  contacts:
  - organisation: Eastbank Coke Works (invented)
    party: India
    address: Plot 14, Eastbank Industrial Estate, Odisha
    person: Works manager
    email: carbon@eastbank.example
  communication: The participant is the sole focal point, by its statement of 2015.
approval:
  status: approved
  authority: The national CDM authority of India
  approved_on: 2015-10-06
  reference: EXAMPLE/2015/12
  eligibility: Recovery of waste energy in industry is a type that the host Party approves.
  authorisation: The letter of approval also authorises the participant.
prior_consideration:
  decided_on: 2015-01-28
  secretariat_notified_on: 2015-03-16
  host_notified_on: 2015-03-12
  role_of_credits: >-
    The board's minutes make the investment depend on the credits. The return is below the benchmark
    without them.
history:
  milestones:
  - {date: 2015-01-09, event: Feasibility study completed, evidence: The study}
  - {date: 2015-01-28, event: Decision to invest, evidence: The board's minutes}
  - {date: 2015-02-20, event: Main equipment ordered, evidence: The contract}
  - {date: 2015-12-14, event: Commissioning, evidence: Acceptance certificate}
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
    20 years, by the turnkey supplier's specification.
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
  cogeneration:
    answer: yes
    justification: A gas-fired boiler feeds an extraction steam turbine. There is no gas turbine.
    evidence: Heat and mass balance HB-02
  is_waste:
    answer: yes
    justification: The surplus gas is raw and at low pressure, and had no user.
    evidence: Works' gas balance, 2013 to 2015
  generator:
    answer: owner
    justification: The coke works owns and runs the plant.
    evidence: Asset register
  generator_claims:
    answer: yes
    justification: The coke works is the only project participant.
    evidence: Letter of approval, 2015
  fuel_allowed:
    answer: yes
    justification: No rule restricts coal or furnace oil at the works or its neighbours.
    evidence: Legal review, April 2015
  abnormal:
    answer: yes
    justification: The control room logs every trip and shutdown with its times.
    evidence: Operating procedure OP-7
  proof__facilities_Eastbank_Coke_Works:
    answer: measurements
    justification: Flared gas was metered and analysed.
    evidence: Flare meter records, 2013 to 2015
  measurements__facilities_Eastbank_Coke_Works:
    answer: yes
    justification: The records run without a break from mid-2012 to the end of 2015.
    evidence: Flare meter records and laboratory reports
  capacity__facilities_Eastbank_Coke_Works:
    answer: yes
    justification: The two batteries stay as they are, and no third is planned.
    evidence: Consent to operate, 2015
  agreement__recipients_Eastbank_Rolling_Mill:
    answer: yes
    justification: It waives all claims to the reductions.
    evidence: Power supply agreement, clause 14
  agreement__recipients_Riverside_Chemicals:
    answer: yes
    justification: It waives all claims to the reductions.
    evidence: Energy supply agreement, clause 17
boundary:
  description: The coke works with its flare, gas cleaning, boiler and turbine; the rolling mill with
    its captive plant; the chemicals plant with its boiler; and the regional grid.
baseline:
  waste__facilities_Eastbank_Coke_Works:
    W1:
      status: unlawful
      justification: Coke oven gas may not be vented unburnt.
      evidence: Consent to operate, condition 9
    W2:
      status: remains
      justification: It is what the works has always done.
    W3:
      status: unrealistic
      justification: There is no pipeline, and no buyer for raw gas.
      evidence: Options study, 2015, section 5
    W4:
      status: unattractive
      justification: Its return is below the benchmark.
      evidence: The investment analysis of this design
  power__recipients_Eastbank_Rolling_Mill:
    P1:
      status: unattractive
      justification: Its return is below the benchmark.
      evidence: The investment analysis of this design
    P2:
      status: unattractive
      justification: A new fossil-fuelled cogeneration plant costs more than the present supply.
      evidence: Options study, 2015, section 5
    P3:
      status: no_fuel
      justification: The district has no year-round biomass, and no land for solar or wind at this
        scale.
      evidence: Options study, 2015, section 4
    P4:
      status: unrealistic
      justification: The captive plant can meet only a quarter of the mill's demand.
      evidence: Options study, 2015, section 5
    P5:
      status: no_fuel
      justification: The district has no year-round biomass, and no land for solar or wind at this
        scale.
      evidence: Options study, 2015, section 4
    P6:
      status: unrealistic
      justification: The mill needs its captive plant during the grid's daily peak restrictions.
      evidence: Options study, 2015, section 5
    P4_P6:
      status: remains
      justification: The mill has drawn on both for over ten years.
    P7:
      status: unattractive
      justification: It needs nearly the same investment for less output.
      evidence: Options study, 2015, section 6
    P8:
      status: unattractive
      justification: It needs nearly the same investment for less output.
      evidence: Options study, 2015, section 6
  power__recipients_Riverside_Chemicals:
    P1:
      status: unattractive
      justification: Its return is below the benchmark.
      evidence: The investment analysis of this design
    P2:
      status: unattractive
      justification: A new fossil-fuelled cogeneration plant costs more than the present supply.
      evidence: Options study, 2015, section 5
    P3:
      status: no_fuel
      justification: The district has no year-round biomass, and no land for solar or wind at this
        scale.
      evidence: Options study, 2015, section 4
    P4:
      status: unattractive
      justification: A captive plant of 3 MW costs more than grid power.
      evidence: Options study, 2015, section 5
    P5:
      status: no_fuel
      justification: The district has no year-round biomass, and no land for solar or wind at this
        scale.
      evidence: Options study, 2015, section 4
    P6:
      status: remains
      justification: It has always bought all its power from the grid.
    P4_P6:
      status: unrealistic
      justification: It has never had a plant of its own.
      evidence: Options study, 2015, section 5
    P7:
      status: unattractive
      justification: It needs nearly the same investment for less output.
      evidence: Options study, 2015, section 6
    P8:
      status: unattractive
      justification: It needs nearly the same investment for less output.
      evidence: Options study, 2015, section 6
  heat__recipients_Riverside_Chemicals:
    H1:
      status: unattractive
      justification: Its return is below the benchmark.
      evidence: The investment analysis of this design
    H2:
      status: unattractive
      justification: A new fossil-fuelled cogeneration plant costs more than the present supply.
      evidence: Options study, 2015, section 5
    H3:
      status: no_fuel
      justification: The district has no year-round biomass, and no land for solar or wind at this
        scale.
      evidence: Options study, 2015, section 4
    H4:
      status: remains
      justification: Its oil-fired boiler has life left until 2031.
    H5:
      status: no_fuel
      justification: The district has no year-round biomass, and no land for solar or wind at this
        scale.
      evidence: Options study, 2015, section 4
    H6:
      status: unrealistic
      justification: The estate has no heat network.
      evidence: Options study, 2015, section 5
    H7:
      status: unrealistic
      justification: Neither heat pumps nor solar heat give steam at 10 bar around the clock.
      evidence: Options study, 2015, section 5
    H8:
      status: unattractive
      justification: It needs nearly the same investment for less output.
      evidence: Options study, 2015, section 6
    H9:
      status: unattractive
      justification: It needs nearly the same investment for less output.
      evidence: Options study, 2015, section 6
  fuel_available:
    answer: yes
    justification: Coal and furnace oil are delivered all year.
    evidence: Purchase records, 2013 to 2015
  fuel_lowest:
    answer: yes
    justification: The nearest gas pipeline is 240 km away, and neither plant can burn another fuel.
    evidence: Options study, 2015, section 3
  consulted:
    answer: yes
    justification: Both recipients reviewed the options.
    evidence: Minutes of 12 February 2015
lifetime:
  recipients_Eastbank_Rolling_Mill__sources_Captive_coal_plant:
    answer: yes
    justification: It was commissioned in 2004 for 25 years.
    evidence: Commissioning certificate
additionality:
  lawful_alternative:
    answer: yes
    justification: Flaring, with the recipients' present supply, meets all permits.
    evidence: Legal review, April 2015
  route: investment
  investment:
    method: benchmark
    currency: thousand INR
    first_year: 2015
    years: 20
    lifetime: 20
    tax: {rate: 34 %, depreciation_years: 15, losses: carried}
    benchmark: {kind: wacc_calculated, cost_of_equity: 15 %, cost_of_debt: 14.5 %}
    rate_source: The sector's cost of equity and the state bank's prime lending rate, January 2015.
    assumptions: Project IRR after tax, at constant prices of 2015.
    credits:
      price: 0.8
      tonnes: 134000 tCO2
    project:
      items:
        Boiler and turbine:
          kind: investment
          timing: once
          amount: 1750000
          year: 0
          source: Turnkey offer
        Gas cleaning and holder:
          kind: investment
          timing: once
          amount: 720000
          year: 0
          source: Turnkey offer
        Steam main and cables:
          kind: investment
          timing: once
          amount: 330000
          year: 0
          source: Feasibility study, 2015
        Power sales:
          kind: revenue
          timing: yearly
          amount: 270600
          source: 82,000 MWh a year at 3.3 INR/kWh, by the supply agreements
        Steam sales:
          kind: side
          timing: yearly
          amount: 189000
          source: 252,000 t a year at 750 INR/t, by the supply agreement
        Operation and maintenance:
          kind: cost
          timing: yearly
          amount: 132000
          source: Feasibility study, 2015
        Power delivered:
          kind: energy
          timing: yearly
          amount: 82000
          source: Feasibility study, 2015
common_practice:
  survey:
    scope: Merchant coke works in the state, of 0.2 to 0.6 Mt a year.
    size: {capacity: 0.4, unit: Mt a year, smallest: 0.2, largest: 0.6}
    N_all: 11
    N_diff: 9
    differences: Eight flare their surplus gas, and one pipes it to a steel works of the same owner.
    evidence: State directory of industry, 2014
planned:
  Q_WG: 97700000 Nm3
  f_wg__NCV_WG: 17.4 MJ/Nm3
  recipients_Eastbank_Rolling_Mill__EG: 59000 MWh
  recipients_Riverside_Chemicals__EG: 23000 MWh
  recipients_Riverside_Chemicals__HG__steam: 252000 t
  recipients_Riverside_Chemicals__HG__pressure: 10.5 bar(g)
  recipients_Riverside_Chemicals__HG__temperature: 238 degC
  recipients_Riverside_Chemicals__HG__condensate: 156000 t
  recipients_Riverside_Chemicals__HG__condensate_temperature: 84 degC
  auxiliary_fuels_Start_up_diesel_9dcb366a__FF: 55 t
  gas_cleaning__EC_PJ: 1630 MWh
monitoring:
  responsibilities: Shift engineers log the readings, the plant manager checks them monthly, and the
    works' energy cell reports.
  quality: Power and steam are compared with the recipients' invoices each month. Gaps are treated
    conservatively.
  archiving: Readings, logs and certificates are kept in the portal and on the site's server until
    two years after crediting ends.
crediting:
  project_start: 2015-02-20
  kind: fixed
