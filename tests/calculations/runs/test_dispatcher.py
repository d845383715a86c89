import time

import pytest

from calculations.runs.worker.dispatcher import Dispatcher
from calculations.runs.worker.runner import Runner


@pytest.fixture
def dispatcher(db):
    dispatcher = Dispatcher("test", on_ready=lambda: None)
    made = [Runner(), Runner()]
    dispatcher._spare = list(made)
    yield dispatcher
    for runner in [*made, *dispatcher._spare]:
        runner.kill()


def test_a_spare_runner_that_was_never_used_is_let_go_without_an_error(dispatcher):
    kept, surplus = dispatcher._spare
    surplus.idle_since = time.monotonic() - 3600

    dispatcher._tend_runners()

    assert dispatcher._spare == [kept]
    assert not surplus.is_alive


def test_a_runner_that_dies_as_it_starts_is_reported(dispatcher):
    dispatcher._spare[1].kill()

    with pytest.raises(ChildProcessError, match="ended as it started"):
        dispatcher._tend_runners()
