"""Describe the page addresses, commands, settings and Python names: `interface.py NAMES OUT`.

Each line of NAMES is `module:name`, or `model:app.Model`.
"""

import argparse
import dataclasses
import dis
import inspect
import json
import os
import re
import runpy
import sys
from contextlib import redirect_stderr, redirect_stdout, suppress
from importlib import import_module
from io import StringIO
from pathlib import Path
from unittest.mock import patch

from django.apps import apps
from django.core.management import get_commands
from django.urls import URLResolver, get_resolver
from portal import start_django

PACKAGES = ("calculations", "cdmportal", "projects", "reports")
# Django's own commands that the manual names.
DJANGO_COMMANDS = ("changepassword", "check", "compilemessages", "migrate")
SETTING = re.compile(r"CDMPORTAL_\w+|(DATABASE|REDIS|EMAIL)_URL")


def addresses(patterns, prefix=""):
    for pattern in patterns:
        address = prefix + str(pattern.pattern)
        if isinstance(pattern, URLResolver):
            yield from addresses(pattern.url_patterns, address)
        else:
            yield address


def output_of(*arguments):
    output = StringIO()
    with redirect_stdout(output), redirect_stderr(output), suppress(SystemExit):
        import_module("cdmportal.cli").main(list(arguments))
    return output.getvalue()


def command_names():
    own = re.findall(r"^  ([a-z-]+) ", output_of("help"), re.MULTILINE)
    managed = [name for name, app in get_commands().items() if app.startswith(PACKAGES)]
    return sorted({*own, *managed, *DJANGO_COMMANDS})


def arguments_of(command):
    """A command's arguments, by flag or by position."""
    with patch.object(argparse.ArgumentParser, "print_help", autospec=True) as print_help:
        output_of(command, "--help")
    (parser,) = print_help.call_args.args
    positionals = [action for action in parser._actions if not action.option_strings]
    return {
        name: {
            "required": action.required,
            "values": action.nargs,
            "choices": action.choices and [str(choice) for choice in action.choices],
        }
        for action in parser._actions
        for name in action.option_strings or [f"argument {positionals.index(action) + 1}"]
    }


def compose_variables():
    compose = Path(import_module("cdmportal").__file__).parents[1] / "docker-compose.yml"
    text = compose.read_text()
    return sorted(set(re.findall(r"\$\{(\w+)", text)))


def parameters_of(function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # A built-in constructor, such as an exception's, has no signature.
        return None
    return [
        {"name": item.name, "kind": item.kind.name, "optional": item.default is not item.empty}
        for item in parameters
    ]


def assigned_attributes(function):
    instructions = dis.get_instructions(function) if inspect.isfunction(function) else ()
    return [item.argval for item in instructions if item.opname == "STORE_ATTR"]


def members_of(cls):
    """Each public method with its parameters, and each public attribute with None."""
    members = {}
    for base in reversed(cls.__mro__):
        if not base.__module__.startswith(PACKAGES):
            continue
        members |= dict.fromkeys(assigned_attributes(vars(base).get("__init__")))
        if dataclasses.is_dataclass(base):
            members |= dict.fromkeys(field.name for field in dataclasses.fields(base))
        for name, member in vars(base).items():
            is_method = inspect.isfunction(member) or isinstance(member, classmethod | staticmethod)
            members[name] = parameters_of(getattr(cls, name)) if is_method else None
    return {name: members[name] for name in sorted(members) if not name.startswith("_")}


def describe_model(model):
    fields = {
        field.name: [str(value) for value, _ in field.flatchoices]
        for field in model._meta.concrete_fields
    }
    return {"table": model._meta.db_table, "fields": fields, "members": members_of(model)}


def describe(name):
    """None means that the name doesn't exist."""
    module, _, attribute = name.partition(":")
    try:
        if module == "model":
            return describe_model(apps.get_model(attribute))
        value = getattr(import_module(module), attribute)
    except (ImportError, AttributeError, LookupError):
        return None
    if inspect.isclass(value) and value.__module__.startswith(PACKAGES):
        return {"parameters": parameters_of(value), "members": members_of(value)}
    return {"parameters": parameters_of(value)} if inspect.isroutine(value) else {}


def main(names, output):
    variables_read = set()
    read_variable = type(os.environ).__getitem__

    def note_variable(environment, name):
        variables_read.add(name)
        return read_variable(environment, name)

    with patch.object(type(os.environ), "__getitem__", note_variable):
        start_django()
        commands = {name: arguments_of(name) for name in command_names()}
        import_module("cdmportal.web_server")
        # The other S3 settings are read only once a bucket is named. Nothing connects to it.
        os.environ["CDMPORTAL_S3_BUCKET"] = "unused"
        runpy.run_path(import_module("cdmportal.settings").__file__)
    interface = {
        "addresses": list(addresses(get_resolver().url_patterns)),
        "commands": commands,
        "settings": sorted(filter(SETTING.fullmatch, variables_read)),
        "compose_variables": compose_variables(),
        "python": {name: describe(name) for name in Path(names).read_text().split()},
    }
    Path(output).write_text(json.dumps(interface, indent=1) + "\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
