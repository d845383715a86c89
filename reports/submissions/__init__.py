"""Frozen versions of a period, and its way from draft to issuance."""
