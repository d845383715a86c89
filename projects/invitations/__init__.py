"""Links that let a new person join an organisation, a project or a DOE's team."""
