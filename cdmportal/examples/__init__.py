"""The demo's projects. Every name and number in them is invented."""
