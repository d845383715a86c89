"""Grid emission factors, which an organisation's projects share."""
