"""A child process ends with its parent, even if the parent is killed."""

import ctypes
import os
import signal
import sys
import threading
import time

_PARENT_VARIABLE = "CDMPORTAL_PARENT_PID"
_PR_SET_PDEATHSIG = 1


def child_environment() -> dict[str, str]:
    """Start the child from a thread that outlives it, since Linux takes that for its parent."""
    return os.environ | {_PARENT_VARIABLE: str(os.getpid())}


def end_with_parent(ending: signal.Signals) -> None:
    """This does nothing unless the process was started with `child_environment()`."""
    parent_id = int(os.environ.pop(_PARENT_VARIABLE, 0))
    if not parent_id:
        return
    if sys.platform == "linux":
        # The kernel's signal also ends a library call that never lets another thread run.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(ending))
        if os.getppid() != parent_id:
            os.kill(os.getpid(), ending)
    else:
        threading.Thread(target=_watch_parent, args=(parent_id, ending), daemon=True).start()


def _watch_parent(parent_id: int, ending: signal.Signals) -> None:
    while os.getppid() == parent_id:
        time.sleep(0.5)
    os.kill(os.getpid(), ending)
