"""Notifications in the portal, and their e-mail."""
