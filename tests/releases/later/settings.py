"""The settings of an invented later release, whose migrations follow all of today's.

They add required columns, which makes SQLite rebuild the tables, and they rewrite frozen rows.
INTERRUPT makes them fail, or makes them wait to be killed once they have made the file it names.
"""

from cdmportal.settings import *  # noqa: F403
from cdmportal.settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.releases.later"]
