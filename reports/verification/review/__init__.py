"""The DOE's checklist, site visits and analyses of a submitted version."""
