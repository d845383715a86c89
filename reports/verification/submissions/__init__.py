"""Frozen versions of a period, the checks before submitting, and the period's transitions."""
