"""The services of docker-compose.yml, run by their own commands as plain processes."""

import json
import re
import secrets
import shutil
import signal
import subprocess
from contextlib import ExitStack, contextmanager
from itertools import count

import psycopg
import pytest
import redis
import yaml

from tests.browser.live import ROOT, free_port
from tests.cdmportal.operations.servers import Process, environment, is_listening, until

COMPOSE = ROOT / "docker-compose.yml"
_VARIABLE = re.compile(r"\$\$|\$\{(\w+):([?-])([^}]*)\}")


def services(dotenv, places):
    """With variables filled in as Compose does, and the containers' places swapped for ours."""

    def value(match):
        name, mode, default = match.groups()
        return "$" if name is None else dotenv[name] if mode == "?" else dotenv.get(name, default)

    text = _VARIABLE.sub(value, COMPOSE.read_text())
    for theirs, ours in places.items():
        assert theirs in text
        text = text.replace(theirs, str(ours))
    return yaml.safe_load(text)["services"]


class Stack(ExitStack):
    def __init__(self, folder, postgres):
        super().__init__()
        if not shutil.which("redis-server"):
            pytest.skip("redis-server isn't installed.")
        self.folder, self.postgres, self.numbers = folder, postgres, count()
        self.port, self.redis_port = free_port(), free_port()
        self.url, self.storage = f"http://127.0.0.1:{self.port}", folder / "data" / "storage"
        self.database = postgres.new_database("cdmportal")
        names = ("CDMPORTAL_SECRET_KEY", "POSTGRES_PASSWORD", "REDIS_PASSWORD")
        self.dotenv = {name: secrets.token_hex(32) for name in names} | {
            "CDMPORTAL_URL": self.url,
            "CDMPORTAL_HEARTBEAT_SECONDS": 0.25,
            "CDMPORTAL_PATIENCE_SECONDS": 1.5,
        }
        places = {
            "postgres:5432": f"127.0.0.1:{postgres.port}",
            "redis:6379": f"127.0.0.1:{self.redis_port}",
            "127.0.0.1:8000": f"127.0.0.1:{self.port}",
            "0.0.0.0:8000": f"127.0.0.1:{self.port}",
            "DIR: /data": f"DIR: {folder / 'data'}",
        }
        self.services = services(self.dotenv, places)
        self.environment = self._environment("web")

    def _environment(self, name):
        settings = self.dotenv | self.services[name]["environment"]
        return environment(**settings | {"CDMPORTAL_PULSE_FILE": self.folder / f"{name}.pulse"})

    def start(self, name, *more):
        log = self.folder / f"{name}-{next(self.numbers)}.log"
        command = [*self.services[name]["command"], *more]
        return self.enter_context(Process(command, log, self._environment(name)))

    def start_redis(self):
        self.redis = self.start("redis", "--bind", "127.0.0.1", "--port", str(self.redis_port))
        self.redis.wait_for(lambda: is_listening(self.redis_port))

    def start_worker(self):
        worker = self.start("worker")
        query = "SELECT count(*) FROM calculations_worker WHERE name LIKE %s"
        worker.wait_for(lambda: self.one(query, f"%:{worker.popen.pid}"))
        return worker

    def up(self):
        self.start_redis()
        self.web = self.start("web")
        self.web.wait_for(lambda: is_listening(self.port))
        self.worker = self.start_worker()

    def is_healthy(self, name):
        kind, *command = self.services[name]["healthcheck"]["test"]
        command = ["sh", "-c", *command] if kind == "CMD-SHELL" else command
        return subprocess.run(command, env=self._environment(name), check=False).returncode == 0

    def one(self, query, *parameters):
        with psycopg.connect(self.database) as database:
            return database.execute(query, parameters).fetchone()[0]

    def attempts(self, job):
        return self.one("SELECT attempts FROM calculations_job WHERE id = %s", job["id"])

    def broker(self):
        return redis.Redis.from_url(self.environment["REDIS_URL"])

    def log_lines(self, name):
        texts = (path.read_text() for path in self.folder.glob(f"{name}-*.log"))
        # What follows the last line break is still being written.
        return [json.loads(line) for text in texts for line in text.split("\n")[:-1]]

    @contextmanager
    def worker_paused(self):
        self.worker.popen.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.worker.popen.send_signal(signal.SIGCONT)

    @contextmanager
    def caught_writing(self, table, ask):
        """Yields what `ask` gave, while the worker is held in that job's last transaction.

        By then it has stored its files and marked the job done, but committed nothing.
        """
        with self.worker_paused():
            asked = ask()
            holder = psycopg.connect(self.database)
            holder.execute(f"LOCK TABLE {table} IN SHARE MODE")
        try:
            waiting = "SELECT count(*) FROM pg_locks WHERE relation = %s::regclass AND NOT granted"
            until(lambda: self.one(waiting, table))
            yield asked
        finally:
            holder.close()
