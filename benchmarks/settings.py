"""The real settings, with one more route: the empty view that pages are compared with."""

from cdmportal.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
