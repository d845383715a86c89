"""Meter readings: uploaded, typed or pushed, and the series that they feed."""
