"""A project at a glance: its tonnes by month, its periods, and the health of its data."""
