"""The CDM tools, and the other calculations that methodologies share."""
