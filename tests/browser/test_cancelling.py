import signal

import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.steps import calculate, import_case, press
from tests.cdmportal.operations.servers import has_ended, until
from tests.support import CASES

pytestmark = pytest.mark.slow


def test_a_waiting_calculation_is_cancelled_and_asked_for_again(portal, sign_in):
    page = sign_in("owner@proponent.example")
    import_case(page, CASES / "acm0012-power")
    children = psutil.Process(portal.process.pid).children()
    (worker,) = (child for child in children if "celery" in child.cmdline())

    # The demo is paused, so that it restarts no worker meanwhile.
    portal.process.send_signal(signal.SIGSTOP)
    try:
        worker.terminate()
        until(lambda: has_ended(worker.pid))
        press(page, "Calculate")
        expect(page.get_by_text("No worker is running")).to_be_visible()
        press(page, "Cancel job")
        expect(page.get_by_text("The job was cancelled by Project owner.")).to_be_visible()
    finally:
        portal.process.send_signal(signal.SIGCONT)

    calculate(page, "134,955 t")
