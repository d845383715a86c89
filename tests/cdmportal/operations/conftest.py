import sys

import boto3
import pytest
from botocore.config import Config
from django.core.cache import cache

from tests.browser.live import free_port
from tests.cdmportal.operations.servers import (
    Postgres,
    Process,
    cdmportal,
    environment,
    is_listening,
)
from tests.cdmportal.operations.stack import Stack
from tests.cdmportal.operations.visitor import EMAIL, Plant, Visitor


@pytest.fixture(scope="package")
def postgres():
    server = Postgres()
    try:
        server.start()
        yield server
    finally:
        server.remove()


@pytest.fixture(scope="package")
def stack(tmp_path_factory, postgres):
    """Every test leaves it as it found it: web, one worker, PostgreSQL and Redis."""
    with Stack(tmp_path_factory.mktemp("stack"), postgres) as running:
        running.up()
        yield running


@pytest.fixture(scope="package")
def visitor(stack):
    first = ("Plant", "--kind=proponent", f"--administrator={EMAIL}")
    return Visitor(stack.url).join(cdmportal("create_organisation", *first, env=stack.environment))


@pytest.fixture
def plant(visitor):
    return Plant(visitor)


@pytest.fixture(autouse=True)
def _no_limits_carried_over():
    cache.clear()
    yield
    cache.clear()


@pytest.fixture
def bucket(tmp_path):
    """The settings of a bucket on a moto server. No real credentials can be found or used."""
    port = free_port()
    nothing = tmp_path / "absent"
    endpoint = f"http://127.0.0.1:{port}"
    aws = {"AWS_EC2_METADATA_DISABLED": "true", "NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
    aws |= {"AWS_CONFIG_FILE": str(nothing), "AWS_SHARED_CREDENTIALS_FILE": str(nothing)}
    aws |= {"AWS_ACCESS_KEY_ID": "dummy", "AWS_SECRET_ACCESS_KEY": "dummy"}
    command = [sys.executable, "-m", "moto.server", "--host=127.0.0.1", f"--port={port}"]
    with Process(command, tmp_path / "s3.log", environment(**aws)) as server:
        server.wait_for(lambda: is_listening(port))
        with pytest.MonkeyPatch.context() as patch:
            for name, value in aws.items():
                patch.setenv(name, value)
            s3 = boto3.Session("dummy", "dummy", region_name="us-east-1").client(
                "s3", endpoint_url=endpoint, config=Config(proxies={})
            )
            s3.create_bucket(Bucket="portal")
        ours = {"BUCKET": "portal", "ENDPOINT": endpoint, "REGION": "us-east-1", "PREFIX": "live"}
        ours |= {"ACCESS_KEY": "dummy", "SECRET_KEY": "dummy"}
        yield server, aws | {f"CDMPORTAL_S3_{name}": value for name, value in ours.items()}
