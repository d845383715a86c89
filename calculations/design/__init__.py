"""Whether a project qualifies: applicability, baseline, additionality and the ex ante estimate.

A design is a mapping from section keys to raw values, as forms and YAML give them. This package
knows no methodology: each declares its own `DesignRules`. Import from the modules:

    chooser     chooser() -> Group; suggest(answers) -> list[Suggestion]
    document    design_sections(methodology, inputs_raw) -> list[DesignSection]
                assess(methodology, design_raw, inputs_raw, frame_raw, files=None) -> Assessment
                yearly_section(...) and assess_year(...): the check of each monitoring year
    outcome     what those return; DesignSection.read(raw) checks one form before it is saved
    given       with_implied(inputs_raw, implied); renamed(design_raw, collection, old, new)
    estimate    ex_ante_case(document, planned_raw) -> (document, files)
                calculate_estimate(document, planned_raw, files) -> Result
                as_frame_estimate(result): the value of the frame's key `estimate`
    parameters  fixed_inputs(methodology, inputs_raw) -> list[Parameter]: what registration locks
    monitoring  monitoring_plan(methodology, design_raw, inputs_raw, frame_raw) -> list[Monitored]
    crediting   RENEWAL; assess_renewal(methodology, raw, inputs_raw, periods) -> Outcome

`inputs_raw` is a case's `inputs`; a monitored value may be just {"series": id}. `frame_raw` is the
rest of a case, of which `crediting_period`, `estimate` and `meters` are read. `planned_raw` is the
design's section "planned". `reports.investment` writes an assessment's workbook.
"""
