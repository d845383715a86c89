"""A DOE's validation or verification: submissions, findings, its review and its opinion."""
