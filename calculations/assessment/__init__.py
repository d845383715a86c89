"""Whether a project qualifies under its methodology's `DesignRules`, and its ex ante estimate.

`design_raw` maps section keys to raw values, as forms and YAML give them, and `planned_raw` is its
section "planned". `inputs_raw` is a case's `inputs`; a monitored value may be just {"series": id}.
`frame_raw` is the rest of a case, of which `crediting_period`, `estimate` and `meters` are read.
"""
