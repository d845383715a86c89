"""Inputs are declared once, in `fields`, and read against those declarations in `parse`."""
