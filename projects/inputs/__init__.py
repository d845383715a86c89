"""A project's stored inputs as one document, and the series that they name."""
