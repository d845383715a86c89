import os
from argparse import ArgumentParser, Namespace

from cdmportal.folders import data_folder
from cdmportal.operations.processes import migrate, require_free_port, require_pango, serve


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help="the port on 127.0.0.1 (8000)")
    parser.add_argument(
        "--no-history", action="store_true", help="leave the examples uncalculated and unverified"
    )


def run(options: Namespace) -> int:
    require_pango()
    require_free_port(options.port)
    address = f"http://127.0.0.1:{options.port}"
    os.environ.update(
        CDMPORTAL_DATA_DIR=str(data_folder("cdmportal-demo")),
        CDMPORTAL_DEMO="true",
        CDMPORTAL_URL=address,
    )
    migrate()
    from cdmportal.examples import load

    if not load.is_loaded():
        print("Loading the examples…", flush=True)
        load.load(with_history=not options.no_history)
    logins = "\n".join(f"  {account.email:32} {account.name}" for account in load.ACCOUNTS)
    return serve(
        options.port,
        f"\nCDM Portal is running at {address}/\n\n"
        f"Sign in with the password {load.PASSWORD} as one of:\n{logins}\n\n"
        "All example data is invented. Ctrl-C stops the portal.",
    )
