"""Run each benchmark in a process and data folder of its own, and print one table."""

import argparse
import os
import platform
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import AbstractContextManager, nullcontext, suppress
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import team_servers
from benchmarks.measuring import ResultRow

# With this ending, a benchmark runs on PostgreSQL and Redis.
_ON_TEAM_SERVERS = "_postgresql"
NAMES = (
    *("spreadsheet", "csv_import", "growth", "documents", "recipients"),
    *("pages", "pages_postgresql", "workers", "workers_postgresql", "batches"),
)
# Without these, a benchmark can reach no database, broker, bucket or mail server but its own.
_NOT_INHERITED = ("CDMPORTAL_", "CELERY_", "GUNICORN_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("--only", choices=NAMES, action="append", help="may be repeated")
    parser.add_argument("--scale", type=float, default=1, help="a share of the data, for a trial")
    parser.add_argument("--limit", type=float, default=600, help="seconds per benchmark (600)")
    options = parser.parse_args()
    if not 0 < options.scale <= 1:
        parser.error("--scale must be above 0, and at most 1")
    return options


def _run(name: str, scale: float, limit: float) -> bool:
    module = name.removesuffix(_ON_TEAM_SERVERS)
    if module != name and not team_servers.are_installed():
        print(ResultRow(f"`{name}`", "Skipped: PostgreSQL or Redis isn't installed"), flush=True)
        return True
    servers: AbstractContextManager[dict[str, str]] = (
        nullcontext({}) if module == name else team_servers.team_servers()
    )
    with (
        TemporaryDirectory(prefix="cdmportal-bench-", ignore_cleanup_errors=True) as folder,
        servers as server_addresses,
    ):
        rows = Path(folder) / "rows.md"
        rows.touch()
        environment = {
            key: value for key, value in os.environ.items() if not key.startswith(_NOT_INHERITED)
        }
        # An installed program has its bytecode, and doesn't compile at every start.
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        environment |= {
            "DJANGO_SETTINGS_MODULE": "benchmarks.settings",
            "CDMPORTAL_DATA_DIR": f"{folder}/data",
            "CDMPORTAL_LOG_LEVEL": "WARNING",
            **server_addresses,
        }
        process = subprocess.Popen(
            [sys.executable, "-m", "benchmarks.one", module, str(scale), str(rows)],
            cwd=Path(__file__).parents[1],
            env=environment,
            stdout=sys.stderr,
            start_new_session=True,
        )
        try:
            failure = "The benchmark failed: see standard error" if process.wait(limit) else ""
        except subprocess.TimeoutExpired:
            failure = f"The benchmark was stopped after {limit:g} s"
        finally:
            # The benchmark's servers are in its process group.
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        print(rows.read_text(encoding="utf-8"), end="", flush=True)
    if failure:
        print(ResultRow(f"`{name}`", failure), flush=True)
    return not failure


def _machine() -> str:
    processor = platform.machine()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())[0]
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    software = [f"Python {platform.python_version()}", f"Polars {version('polars')}"]
    if office := shutil.which("soffice"):
        version_output = subprocess.run(
            [office, "--version"], capture_output=True, text=True, timeout=60
        )
        software.append(" ".join(version_output.stdout.split()[:2]))
    return (
        f"{processor}, {os.cpu_count()} logical cores, {memory:.0f} GiB, {platform.system()}; "
        f"{', '.join(software)}; SQLite and the file broker, unless a row names others. "
        f"Load average at the start: {os.getloadavg()[0]:.1f}."
    )


def main() -> int:
    """A missed target is only reported. The exit status is 1 only if a benchmark fails."""
    options = _options()
    start = time.monotonic()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    print(_machine(), end="\n\n")
    if options.scale != 1:
        print(f"A trial at scale {options.scale:g}. The targets hold only for scale 1.\n")
    print("| What | Measured | Ratio | Target | |\n|---|---|---|---|---|", flush=True)
    passed = []
    times = []
    for name in options.only or NAMES:
        began = time.monotonic()
        passed.append(_run(name, options.scale, options.limit))
        times.append(f"`{name}` {time.monotonic() - began:.0f} s")
    print(f"\nThe run took {time.monotonic() - start:.0f} s: {', '.join(times)}.")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
