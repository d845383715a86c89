"""From a period to a case and its calculation, and from a case to a project."""
