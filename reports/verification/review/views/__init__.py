"""The pages of the DOE's review."""
