# Every name, figure and document in this design is invented.
description:
  purpose: >-
    The works modifies its CO2 removal section, so that the reboiler needs less steam for each tonne
    of ammonia. The boiler then burns less fuel.
  location: >-
    Riverbend Industrial Estate, Uttar Pradesh, India (26.45° N, 80.30° E).
  technology: >-
    Before the project, all the solvent is regenerated with steam. The project adds a flash vessel,
    new packing and a pump, so that part of it is regenerated without steam. The works' capacity
    stays as it is.
  funding: The project has no public funding.
  impacts: >-
    The modification needs no impact assessment. It adds no effluent, and the boiler emits less.
  consultation: >-
    Neighbours, workers and the local council were invited by letter and by a newspaper notice to a
    meeting before construction. Workers asked for training on the new equipment, which was added to
    the contract. Nobody objected to the project.
participants:
  contacts:
  - organisation: Riverbend Ammonia Works (invented)
    party: India
    address: Riverbend Industrial Estate, Uttar Pradesh
    person: Technical manager
    email: carbon@riverbend.example
  communication: The participant is the sole focal point, by its statement of 2015.
approval:
  status: approved
  authority: The national CDM authority of India
  approved_on: 2015-11-03
  reference: EXAMPLE/2015/18
  eligibility: Energy efficiency in industry is a type that the host Party approves.
  authorisation: The letter of approval also authorises the participant.
prior_consideration:
  decided_on: 2015-04-10
  secretariat_notified_on: 2015-06-08
  host_notified_on: 2015-06-02
  role_of_credits: >-
    The board's minutes make the investment depend on the credits. The board would not accept the
    technical risk without them.
history:
  milestones:
  - {date: 2015-02-16, event: Feasibility study completed, evidence: The study}
  - {date: 2015-04-10, event: Decision to invest, evidence: The board's minutes}
  - {date: 2015-05-04, event: Main equipment ordered, evidence: The contract}
  - {date: 2015-12-10, event: Commissioning, evidence: Acceptance certificate}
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
    15 years, by the process licensor's specification.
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
  saves_steam:
    answer: yes
    justification: A two-stage solvent loop lowers the reboiler's steam for each tonne of ammonia.
    evidence: Licensor's design report
  homogeneous:
    answer: yes
    justification: The unit makes only anhydrous ammonia.
    evidence: Product specification
  steady:
    answer: yes
    justification: It runs near 1,500 t a day, except at turnarounds.
    evidence: Production records, 2013 to 2015
  metered:
    answer: yes
    justification: FT-302 feeds the control system without a break.
    evidence: Instrument diagram PI-302
  boiler_raises_less:
    answer: none
    justification: The steam comes from the boiler through a reducing valve.
    evidence: Steam balance SB-01
  no_leakage:
    answer: yes
    justification: No equipment leaves the site, and nothing changes outside it.
    evidence: Licensor's design report
  tools:
    answer: yes
    justification: Added power comes from the grid or the works' turbine, and the stripper is kept
      to its maker's schedule.
    evidence: Single-line diagram and maintenance records
boundary:
  description: The boiler house, the CO2 removal section of the ammonia unit, and the supply of its
    new pump.
baseline:
  alternatives:
    current:
      status: remains
      justification: It is lawful, and needs no investment.
    project:
      status: barriers
      justification: No plant in the country has fitted this loop to a running unit, and lenders declined
        the risk.
      evidence: Two banks' letters, 2015
    part:
      status: unrealistic
      justification: The flash vessel and the pump work only together.
      evidence: Licensor's design report, section 2
    other_process:
      status: unrealistic
      justification: The audit found no other saving of this size in the process.
      evidence: Energy audit, 2014, section 6
    generation:
      status: unrealistic
      justification: The boiler already has an economiser, an air heater and oxygen trim.
      evidence: Energy audit, 2014, section 4
additionality:
  lawful_alternative:
    answer: yes
    justification: No rule limits the unit's steam use.
    evidence: Legal review, April 2015
  route: barriers
  barriers:
  - kind: technology
    description: The loop has never been fitted to a running unit in the country, and a failed start
      would stop all production.
    evidence: Licensor's list of references, 2015
    relief: Credit revenue pays for the licensor's supervision and guarantee.
    spares: yes
    spared: Carrying on as now needs no new technology.
  - kind: investment
    description: The regulated fertiliser price passes fuel savings on to the state, so banks declined
      to lend.
    evidence: Two banks' letters, 2015
    relief: One bank lends against a contract for the credits.
    spares: yes
    spared: Carrying on as now needs no loan.
common_practice:
  survey:
    scope: Ammonia units in the country, of 750 to 2,250 t a day.
    size: {capacity: 1500, unit: t a day, smallest: 750, largest: 2250}
    N_all: 24
    N_diff: 22
    differences: They use a single-stage loop. The other two were built with two stages.
    evidence: Fertiliser statistics, 2014
planned:
  operating_days: 350
  P: 524000 t
  S: 520000 t
  fuels_Natural_Gas__H: 78 %
  fuels_Fuel_Oil__H: 22 %
  boiler__pressure: 42 kg/cm2(g)
  boiler__temperature: 395 degC
  boiler__feedwater_temperature: 118 degC
  boiler__efficiency_project: 87.4 %
  additional_electricity__EC_PJ: 1220 MWh
monitoring:
  responsibilities: The control system totals each shift, the shift engineer signs the log, and technical
    services report.
  quality: Ammonia is compared with the tank stocks, and steam with the works' daily balance. Gaps
    are treated conservatively.
  archiving: Readings, logs and certificates are kept in the portal and on the site's server until
    two years after crediting ends.
crediting:
  project_start: 2015-05-04
  kind: fixed
