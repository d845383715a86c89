"""Roles on the proponent's side of a project."""
