"""Settings, URLs, the Celery app and the command line. It wires the apps together."""

import gc

# Django, Polars and WeasyPrint keep millions of objects alive. At the default threshold the
# collector walks them over and over, and finds nothing.
gc.set_threshold(50_000, 20, 20)
