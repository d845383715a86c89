"""What Python says on a page is marked for translation, and every field has a line of help."""

import ast
import re

import pytest
from django import forms
from django.urls import get_resolver
from django.utils import translation
from django.utils.translation.trans_real import DjangoTranslation

from calculations.problems import InputError
from projects.adjustments.services import add_companion
from projects.appointments import services as appointments
from projects.audit.models import LogEntry
from projects.comments.services import add_comment
from projects.evidence.services import attach
from projects.inputs.monitored import monitored_in
from projects.invitations import services as invitations
from projects.notifications.models import Notification
from projects.teams import services as roles
from tests.helpers.portal import imported, series_named
from tests.support import ROOT

APPS = ("projects", "reports")
# These speak only to a document, a worker or the API, all of which stay in English.
ENGLISH = (
    "/migrations/",
    "/jobs.py",
    "projects/audit/exported.py",
    "projects/readings/examine.py",
    "projects/readings/pushed/",
    "reports/verification/review/recalculation.py",
    "reports/documents/pdf.py",
    "reports/documents/drawings/",
    "reports/investment/",
    "reports/seals/keys.py",
    "reports/seals/pdf.py",
    "reports/documents/monitoring_report/",
    "reports/documents/package/",
    "reports/workbook/",
)
# By the end of a call's name, the arguments that a person reads.
SINKS = {
    r"input_error|Problem": slice(0, 3),
    r"Problem\.at|problems\.add": slice(1, 3),
    r"BadValue": slice(0, 2),
    r"PermissionDenied|ValidationError|errors\.append": slice(0, 1),
    r"messages\.(success|info|warning|error)|add_error|errors\.insert": slice(1, 2),
    r"models\.(Char|Text|Date|Float|Boolean|\w*Integer)Field": slice(0, 1),
}
KEYWORDS = {"label", "help_text", "empty_label", "labels", "help_texts", "error_messages"}


def _texts_given(node):
    if isinstance(node, ast.Call):
        for name, positions in SINKS.items():
            if re.search(rf"\b({name})$", ast.unparse(node.func)):
                yield from node.args[positions]
    elif isinstance(node, ast.keyword) and node.arg in KEYWORDS:
        yield node.value
    elif isinstance(node, ast.keyword) and node.arg == "choices":
        pairs = [n for n in ast.walk(node) if isinstance(n, ast.Tuple) and len(n.elts) == 2]
        yield from (pair.elts[1] for pair in pairs)
    elif isinstance(node, ast.Assign):
        if ast.unparse(node.targets[0]).rpartition(".")[2] in KEYWORDS:
            yield node.value
    elif isinstance(node, ast.ClassDef) and "models.TextChoices" in map(ast.unparse, node.bases):
        members = [line.value for line in node.body if isinstance(line, ast.Assign)]
        yield from (member.elts[-1] for member in members if isinstance(member, ast.Tuple))


def _values_of(name, scope):
    for node in ast.walk(scope):
        for target in node.targets if isinstance(node, ast.Assign) else ():
            pairs = [(target, node.value)]
            if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
                pairs = zip(target.elts, node.value.elts, strict=False)
            yield from (value for each, value in pairs if ast.unparse(each) == name)


def _bare(node, scope, followed=()):
    """The literals with words in them that this expression can give."""
    parts = []
    match node:
        case ast.Constant(value=str(text)) if re.search("[A-Za-z]{2}", text):
            yield node
        case ast.JoinedStr(values=values):
            if any(any(_bare(value, scope)) for value in values):
                yield node
        case ast.BinOp(op=ast.Mod(), left=left) | ast.Call(func=ast.Attribute(left, "format")):
            parts = [left]
        case ast.BinOp(left=left, right=right) | ast.IfExp(body=left, orelse=right):
            parts = [left, right]
        case ast.BoolOp(values=values) | ast.Dict(values=values):
            parts = values
        case ast.Name(id=name) if name not in followed:
            parts, followed = _values_of(name, scope), (*followed, name)
    for part in parts:
        yield from _bare(part, scope, followed)


def unmarked(node, scope=None):
    scope = node if scope is None or isinstance(node, ast.FunctionDef) else scope
    for text in _texts_given(node):
        yield from _bare(text, scope)
    for child in ast.iter_child_nodes(node):
        yield from unmarked(child, scope)


def interface_files(app):
    paths = (path.relative_to(ROOT).as_posix() for path in sorted((ROOT / app).rglob("*.py")))
    return [path for path in paths if not any(place in path for place in ENGLISH)]


@pytest.mark.parametrize("app", [*APPS, "cdmportal/dashboard"])
def test_no_unmarked_text_goes_to_a_page(app):
    found = {
        f"{path}:{node.lineno}: {ast.unparse(node)}"
        for path in interface_files(app)
        for node in unmarked(ast.parse((ROOT / path).read_text()))
    }

    assert not found, "Mark these for translation:\n" + "\n".join(sorted(found))


def test_the_walk_finds_bare_text_and_passes_marked_text():
    source = """def view(request, name):
        messages.success(request, _("%(name)s is saved.") % {"name": name})
        messages.success(request, f"{name} is saved.")
        forms.CharField(label="Name", help_text=_("As on the plate."))
        message = "It is missing."
        raise input_error(_("Name"), message, _("Enter one."), "name")
    """

    assert [node.lineno for node in unmarked(ast.parse(source))] == [3, 4, 5]


def _subclasses(base):
    for each in base.__subclasses__():
        yield each
        yield from _subclasses(each)


@pytest.mark.parametrize("app", APPS)
def test_every_visible_field_has_help(app):
    assert get_resolver().url_patterns  # The views import every form.
    classes = [each for each in _subclasses(forms.BaseForm) if each.__module__.startswith(app)]
    declared = [
        f"{form.__name__}.{name}"
        for form in classes
        for name, field in form.base_fields.items()
        if not field.help_text and not field.widget.is_hidden
    ]
    # A form makes some fields only when it has its project or user.
    added = [
        f"{path}:{call.lineno}"
        for path in interface_files(app)
        for function in ast.walk(ast.parse((ROOT / path).read_text()))
        if isinstance(function, ast.FunctionDef)
        for call in ast.walk(function)
        if isinstance(call, ast.Call)
        and re.fullmatch(r"(forms\.\w+|Person|LimitedFile)Field", ast.unparse(call.func))
        and not re.search(r"help_text=|HiddenInput|\*\*", ast.unparse(call))
    ]

    assert classes
    assert declared + added == []


def test_what_is_stored_stays_in_english_in_any_language(cast, monkeypatch):
    monkeypatch.setattr(DjangoTranslation, "gettext", lambda self, text: f"¤{text}")
    with translation.override("de"):
        project = imported(cast.owner)
        period = project.periods.get()
        for role in ("editor", "viewer"):
            roles.set_role(cast.owner, project, cast.viewer, role)
        invitations.invite_to_project(cast.owner, project, "new@example.org", "editor")
        add_comment(cast.owner, period, "@viewer", "proponent")
        add_companion(cast.owner, series_named(project, "EC_PJ"), "invoices")
        evidence = attach(cast.owner, project, "project", "plan.txt", b"plan")
        offer = appointments.accept(cast.lead, appointments.appoint(cast.owner, period, cast.doe))
        for role in ("verifier", "technical_reviewer"):
            seat = appointments.add_seat(cast.lead, offer, cast.verifier, role)
        notices = [notice.text for notice in Notification.objects.all()]
        appointments.remove_seat(cast.lead, seat)
        with pytest.raises(InputError, match="¤The reason is missing"):
            appointments.withdraw(cast.owner, offer)
        appointments.withdraw(cast.owner, offer, "Too dear.")
        names = [monitored.name for monitored in monitored_in(project).values()]

    stored = [*LogEntry.objects.values(), *Notification.objects.values(), *notices, *names]
    assert [each for each in (*stored, evidence.subject_name) if "¤" in str(each)] == []
