"""The parts from which a methodology builds its `DesignRules`. Nothing here knows a methodology.

    rules                       what a methodology declares; outcome: what its rules find
    given                       the project's inputs, while they may be unfinished
    questions, boundary         applicability conditions; sources, gases and flows
    alternatives, lifetimes     the baseline scenario, and how long it lasts
    additionality, investment   TOOL01 and TOOL02, with the finance behind them

`calculations.assessment` applies the rules to a project.
"""
