"""The one place that decides who may see and do what, for pages, API, downloads and services."""
