"""Settings, URLs, the Celery app and the command line. It wires the apps together."""
