"""Monitoring periods: their dates, the balance that they carry, and answers to warnings."""
