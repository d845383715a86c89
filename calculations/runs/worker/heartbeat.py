import logging
import threading
from collections.abc import Callable

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection

logger = logging.getLogger(__name__)


class Heartbeat(threading.Thread):
    """Calls `beat` every few seconds until stopped."""

    def __init__(self, beat: Callable[[], object]) -> None:
        super().__init__(daemon=True)
        self.beat = beat
        self.stopped = threading.Event()

    def run(self) -> None:
        while not self.stopped.wait(settings.JOB_HEARTBEAT.total_seconds()):
            self.beat_now()

    def beat_now(self) -> None:
        try:
            self.beat()
        except (OperationalError, InterfaceError) as error:
            logger.warning("A heartbeat didn't reach the database: %s", error)
        except Exception:
            logger.exception("A heartbeat failed.")
        finally:
            connection.close()
