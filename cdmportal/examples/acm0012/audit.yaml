# The DOE's work on this example's verified period. All of it is invented.
plan:
  scope: >-
    The boiler, the turbine and both recipients, with every meter in the monitoring plan. The
    criteria are the registered design document, the methodology and its tools.
  activities: >-
    A desk review of the monitoring report and the workbook, one day on site, the findings and their
    answers, and then the technical review.
  sampling: >-
    Three readings are drawn from each series, and traced to the shift logs and the signed meter
    statements. One error in a series would widen the check to all its readings.
  revisions: The sample showed no error, so the plan was not revised.
  quality_control: The lead verifier added up the year's electricity again from the invoices.
competences:
- person: Lead verifier
  role: Lead verifier
  qualifications: Qualified in sectoral scopes 1 and 4, with earlier audits in the host country.
- person: Technical reviewer
  role: Technical reviewer
  qualifications: Qualified in sectoral scopes 1 and 4, and independent of the team.
risks:
- title: Readings are copied wrongly from the logs
  level: medium
  grounds: Operators write the readings by hand, and the energy manager types them each month.
  response: Trace a random sample of each series to its source.
- title: A meter drifts between calibrations
  level: low
  grounds: Each calibration so far found an error within the meter's limit.
  response: Read every certificate, and compare serial numbers and seals on site.
visits:
- place: Eastbank Coke Works and its two recipients, Odisha
  activities: >-
    Followed the gas line from the holder to the boiler, and the steam and power lines to both
    recipients. Compared each meter's serial number and seal with the register, and saw the flare.
interviews:
- person: Energy manager
  affiliation: Eastbank Coke Works
  topics: How readings are collected, checked against invoices and kept.
- person: Shift operator
  affiliation: Eastbank Coke Works, boiler house
  topics: The daily log, start-ups on diesel, and what is done when a meter fails.
site_documents:
- title: Boiler house shift logs
  reference: Every month of the period
  provider: Shift operator
  remarks: The sampled readings agree with the logs.
- title: Calibration certificates
  reference: Those that cover the period
  provider: Energy manager
  remarks: Dates and errors agree with the meter register.
sample: {seed: site visit, size: 3, source: Shift log or signed meter statement}
findings:
- kind: CL
  subject: meter:Power meter EM-3
  title: Calibration interval of the gas cleaning meter
  request: The other power meters are calibrated each year. Say why this one has 24 months.
  answer: The registered monitoring plan sets 24 months for it, as its manufacturer advises.
  closing: The monitoring plan and the manufacturer's manual both state 24 months.
# By an item's key: the means of verification, and the conclusion.
general_items:
  form: [Compared the report with the form section by section., conforms]
  earlier_fars: [The validation report leaves no forward action request., not_applicable]
  implementation:
  - Compared the name plates and the lines on site with the registered design document.
  - conforms
  changes: [Looked for changes on site and in the logs. None was found., conforms]
  plan: [Compared the monitoring plan with the methodology's tables of parameters., conforms]
  monitoring: [Interviewed the staff and traced the sample to its sources., conforms]
  calibration: [Read each certificate and compared its date with the interval., corrected]
  calculations: [Recalculated the period and followed the workbook's formulas., conforms]
  estimate: [Compared the result and the plant's output with the design document., conforms]
  evidence: [Compared the year's totals with the invoices to both recipients., conforms]
  applicability: [Confirmed on site that the gas would otherwise be flared., conforms]
  double_counting: [Searched the other programmes' registries for the plant., conforms]
  impacts: [Read the permit and the year's stack and noise measurements., conforms]
  stakeholders: [Read the complaints register. It has no entry for the period., conforms]
  programme: [The project is under no further requirement., not_applicable]
# The means for the remaining items, by their section.
sections:
  disclosures: Compared with the plant's records, and discussed with the energy manager.
  options: Compared with the registered design document.
  fixed: Compared with the registered design document and the source named.
  monitored: Traced the sampled readings to the logs and meter statements.
  meters: Read the certificates, and saw the meter and its seal.
  rulings: Compared with the methodology's text.
