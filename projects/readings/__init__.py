"""Series, the files that feed them, and adjustments to them."""
