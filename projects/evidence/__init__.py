"""Files that back a parameter, reading, meter or event."""
