"""The portal as users run it: a web server and a worker, in processes of their own."""

import os
import signal
import socket
import subprocess
import sys
import time
import uuid
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

ROOT = Path(__file__).parents[2]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextmanager
def _own_database():
    """A new database on the server that DATABASE_URL names, if it names one."""
    url = os.environ.get("DATABASE_URL")
    if not url:
        yield {}
        return
    name = f"live_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield {"DATABASE_URL": urlsplit(url)._replace(path=f"/{name}").geturl()}
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


class Demo:
    def __init__(self, folder, environment, options=("--no-history",)):
        self.options = options
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = folder / "demo.log"
        own = {"CDMPORTAL_DATA_DIR": str(folder / "data"), "CDMPORTAL_QUEUE": uuid.uuid4().hex}
        self.environment = os.environ | own | environment
        self.process = None

    def start(self):
        command = [sys.executable, "manage.py", "demo", *self.options, "--port", str(self.port)]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                command, cwd=ROOT, env=self.environment, stdout=log, stderr=log
            )
        deadline = time.monotonic() + 420
        while "is running at" not in self.log.read_text():
            assert self.process.poll() is None, self.log.read_text()
            assert time.monotonic() < deadline, self.log.read_text()
            time.sleep(0.2)

    def stop(self):
        self.process.send_signal(signal.SIGINT)
        return self.process.wait(60)


@contextmanager
def running_demo(folder, **how):
    with _own_database() as environment:
        demo = Demo(folder, environment, **how)
        try:
            demo.start()
            yield demo
        finally:
            if demo.process.poll() is None:
                demo.stop()
