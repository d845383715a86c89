import pytest

from tests.browser.live import running_demo


@pytest.fixture(scope="session")
def portal(chromium_path, tmp_path_factory):
    """The demo as `make demo` starts it, with its history."""
    with running_demo(tmp_path_factory.mktemp("portal"), options=()) as demo:
        yield demo
    assert "Traceback" not in demo.log.read_text(), demo.log.read_text()
