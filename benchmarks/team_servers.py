"""A PostgreSQL and a Redis of one benchmark's own, on free loopback ports."""

import os
import shutil
import signal
import socket
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import require, wait_for


def _postgresql_programs() -> Path | None:
    on_path = shutil.which("initdb")
    # Debian keeps each version's programs off the path.
    packaged = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    newest = max(packaged, key=lambda path: float(path.parts[-3]), default=None)
    initdb = Path(on_path).resolve() if on_path else newest
    return initdb.parent if initdb else None


def are_installed() -> bool:
    return bool(_postgresql_programs() and shutil.which("redis-server"))


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def _serving(command: list[str], folder: str, user: str | None, ready: str) -> Iterator[None]:
    """`ready` is what the server logs once it listens, so that no other program is taken for it."""
    log = Path(folder) / f"{Path(command[0]).name}.log"
    with (
        log.open("w") as output,
        subprocess.Popen(command, cwd=folder, user=user, stdout=output, stderr=output) as server,
    ):
        try:
            wait_for(lambda: ready in log.read_text() or server.poll() is not None, command[0], 0.1)
            require(server.poll() is None, f"{command[0]} stopped: {log.read_text()}")
            yield
        finally:
            # After SIGTERM, PostgreSQL would wait for its clients.
            with suppress(ProcessLookupError):
                server.send_signal(signal.SIGINT)


@contextmanager
def team_servers() -> Iterator[dict[str, str]]:
    """Start both servers, and yield the variables that point the portal to them."""
    programs = _postgresql_programs()
    assert programs is not None
    # PostgreSQL refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    with TemporaryDirectory(prefix="cdmportal-bench-") as folder, ExitStack() as servers:
        if user:
            shutil.chown(folder, user)
        initdb = [f"{programs}/initdb", "--pgdata=data", "--auth=trust", "--username=postgres"]
        initdb += ["--locale=C.UTF-8", "--no-sync"]
        subprocess.run(initdb, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL)
        database_port = _free_port()
        postgres = [f"{programs}/postgres", "-D", "data", "-k", folder]
        postgres += ["-h", "127.0.0.1", "-p", str(database_port)]
        servers.enter_context(_serving(postgres, folder, user, "ready to accept connections"))
        redis_port = _free_port()
        redis = ["redis-server", "--bind", "127.0.0.1", "--port", str(redis_port), "--save", ""]
        servers.enter_context(_serving(redis, folder, None, "Ready to accept connections"))
        yield {
            "DATABASE_URL": f"postgres://postgres@127.0.0.1:{database_port}/postgres",
            "REDIS_URL": f"redis://127.0.0.1:{redis_port}/0",
        }
