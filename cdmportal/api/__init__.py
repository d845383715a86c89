"""The REST API. It sits above the apps, and calls the same services as the pages."""
