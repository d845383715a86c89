"""Proponents and DOEs, and their people's roles in the organisation."""
