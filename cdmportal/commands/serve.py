import os
import sys
from argparse import ArgumentParser, Namespace

from calculations.problems import InputError, Problem
from cdmportal.operations.processes import migrate, require_free_port, require_pango, serve

_KINDS = ("proponent", "doe")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help="the port to listen on (8000)")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (127.0.0.1)")
    parser.add_argument(
        "--workers", type=int, default=1, help="workers to start, one for each core (1)"
    )
    first_administrator = parser.add_argument_group(
        "the first administrator, used only at the first start"
    )
    first_administrator.add_argument("--organisation", metavar="NAME")
    first_administrator.add_argument(
        "--kind", choices=_KINDS, default="proponent", help="the kind of organisation (proponent)"
    )
    first_administrator.add_argument("--administrator", metavar="EMAIL")


def run(options: Namespace) -> int:
    if options.workers < 1:
        raise InputError(
            Problem(
                "--workers", "The portal needs at least one worker.", "Set --workers to 1 or more."
            )
        )
    require_pango()
    require_free_port(options.port, options.host)
    os.environ["CDMPORTAL_DEMO"] = "false"
    address = os.environ.setdefault("CDMPORTAL_URL", f"http://127.0.0.1:{options.port}")
    migrate()
    from django.conf import settings

    greeting = f"\nCDM Portal is running at {address}\nIts data is in {settings.DATA_DIR}\n"
    greeting += _first_administrator(options)
    return serve(options.port, f"{greeting}Ctrl-C stops the portal.", options.host, options.workers)


def _first_administrator(options: Namespace) -> str:
    """Invite the first administrator if nobody can sign in, and return the text to print."""
    from io import StringIO

    from django.core.management import CommandError, call_command

    from projects.accounts.models import User
    from projects.organisations.models import Organisation

    if User.objects.filter(organisation__is_example=False).exists():
        return ""
    name = options.organisation
    kind = options.kind
    email = options.administrator
    if not (name or email) and sys.stdin.isatty():
        print("Nobody can sign in yet. Who is the first administrator?")
        name = input("Name of the administrator's organisation: ")
        kind = input("Kind of organisation, proponent or doe [proponent]: ").strip().lower() or kind
        email = input("The administrator's e-mail address: ")
    if not (name or email):
        return (
            "Nobody can sign in yet. Invite the first administrator:\n"
            "  cdmportal create_organisation NAME --kind proponent --administrator EMAIL\n"
        )
    output = StringIO()
    try:
        call_command(
            "create_organisation",
            f"--kind={kind}",
            f"--administrator={email or ''}",
            "--",
            name or "",
            # An earlier start may have made the organisation, and its link may have been lost.
            existing=Organisation.objects.filter(name__iexact=name or "").exists(),
            stdout=output,
        )
    except CommandError as error:
        remedy = "Start again with --organisation NAME --administrator EMAIL."
        raise InputError(Problem("First administrator", str(error), remedy)) from None
    return output.getvalue()
