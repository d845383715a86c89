"""From a period to a case, and from a case to a project."""
