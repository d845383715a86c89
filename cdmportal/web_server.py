"""gunicorn's settings."""

import os
import shutil
import signal
import tempfile

from calculations.runs.orphans import end_with_parent
from cdmportal import environment
from cdmportal.settings import LOGGING, METRICS_TOKEN

workers = environment.whole_number("CDMPORTAL_WEB_PROCESSES", 2, least=1)
threads = 4
graceful_timeout = 3
logconfig_dict = LOGGING
control_socket_disable = True
# Whether to believe a proxy's headers is for CDMPORTAL_PROXIES alone to say.
secure_scheme_headers: dict[str, str] = {}


def on_starting(server: object) -> None:
    end_with_parent(signal.SIGTERM)
    if METRICS_TOKEN:
        # The web processes inherit this. Each writes its counts there, and any one adds them up.
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = tempfile.mkdtemp(prefix="cdmportal-metrics-")


def on_exit(server: object) -> None:
    if METRICS_TOKEN:
        shutil.rmtree(os.environ["PROMETHEUS_MULTIPROC_DIR"], ignore_errors=True)
