"""Monitoring periods, their calculations and who is appointed to verify them."""
