# The DOE's work on this example's period. All of it is invented.
plan:
  scope: >-
    Both boilers, the turbine and the two meters. The criteria are the registered design document,
    the methodology and the standards of Article 6.4.
  activities: A desk review, one day on site, and then the technical review.
  sampling: Three readings are drawn from each series, and traced to the signed statements.
  revisions: The sample showed no error, so the plan was not revised.
  quality_control: The lead verifier added up the electricity again from the statements.
competences:
- person: Lead verifier
  role: Lead verifier
  qualifications: Qualified in sectoral scopes 1 and 4, with earlier audits of cement works.
- person: Technical reviewer
  role: Technical reviewer
  qualifications: Qualified in sectoral scopes 1 and 4, and independent of the team.
risks:
- title: The last days of 2024 are claimed in two periods
  level: medium
  grounds: One billing month runs over New Year, where this period starts.
  response: Compare the split of that bill with the last monitoring report.
visits:
- place: Stonehill Cement Works, Rajasthan
  activities: Saw both boilers and the turbine, and compared the meters' seals with the register.
interviews:
- person: Energy manager
  affiliation: Stonehill Cement Works
  topics: The joint reading, and how the statements are checked and kept.
site_documents:
- title: Joint meter statements
  reference: January to September 2025
  provider: Energy manager
  remarks: The sampled readings agree with the statements.
sample: {seed: site visit, size: 3, source: Signed statement or production report}
findings: []
general_items: {}
# The means for the remaining items, by their section. The empty name stands for all that are left.
sections:
  disclosures: Compared with the registry's table, the last verification report and the kiln supplier's heat balance.
  "": Compared with the registered design document, and with the plant's records on site.
