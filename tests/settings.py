"""The real settings, with state in a folder that goes when the tests end."""

import atexit
import os
import shutil
import tempfile
import uuid

_folder = tempfile.mkdtemp(prefix="cdmportal-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ.update(CDMPORTAL_DATA_DIR=_folder, CDMPORTAL_QUEUE=f"tests-{uuid.uuid4().hex}")
os.environ.setdefault("CDMPORTAL_LOG_LEVEL", "WARNING")

from cdmportal.settings import *  # noqa: E402, F403
from cdmportal.settings import DATABASES  # noqa: E402

# In a file and not in memory, so that threads lock it as processes would.
_is_sqlite = DATABASES["default"]["ENGINE"].endswith("sqlite3")
DATABASES["default"]["TEST"] = {
    "NAME": f"{_folder}/test.sqlite3" if _is_sqlite else f"test_{uuid.uuid4().hex}"
}
if _is_sqlite:
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
ALLOWED_HOSTS = ["testserver"]
# Tests empty the cache, which must not reach a Redis that others use.
CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}
WHITENOISE_AUTOREFRESH = True
