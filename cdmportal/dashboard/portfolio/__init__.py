"""All of a user's projects at a glance."""
