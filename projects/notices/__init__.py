"""Notifications, comments and reminders."""
