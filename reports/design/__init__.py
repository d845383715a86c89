"""The Design tab, the design document, validation and registration."""
