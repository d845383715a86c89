"""The parts from which a methodology builds its `DesignRules`. Nothing here knows a methodology.

    rules                       what a methodology declares about a design
    outcome                     the result of assessing each section
    given                       the project's inputs, which may still be unfinished
    questions                   applicability conditions
    boundary                    emission sources, gases and flows
    alternatives, lifetimes     the baseline scenario, and how long it lasts
    additionality               TOOL01 and TOOL02
    common_practice             TOOL24
    investment, cash_flows      the inputs of the investment analysis
    financial_terms, financing  TOOL27: the benchmark, tax, depreciation and loans
    assessment_period           TOOL27: the years that an analysis must cover
    finance, appraisal          NPV, IRR and levelised cost, and the sensitivity analysis
    settings                    thresholds that a user may make stricter

`calculations.assessment` applies the rules to a project.
"""
