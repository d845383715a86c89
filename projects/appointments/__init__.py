"""A DOE's appointment for a period, and the seats in its team."""
