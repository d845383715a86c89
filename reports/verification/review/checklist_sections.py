"""A checklist's lines, drawn by section. Drawing them takes a third of the page's time."""

import hashlib
import re
from typing import Any
from urllib.parse import urlencode

from django.core.cache.backends.locmem import LocMemCache
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext

from projects.input_forms.stored_texts import with_figures
from projects.periods.models import Period
from reports.verification.findings.subjects import MAX_SUBJECT_LENGTH
from reports.verification.review.checklist import ChecklistLine
from reports.verification.review.checklist_controls import LineControls
from reports.verification.review.forms import ChecklistForm
from reports.verification.review.items import SECTIONS, ChecklistItem

# What follows these may be a user's own words, such as a source.
_LEADING_QUANTITIES = re.compile(r"\A(?:[\d.]+ [^\s;(]+(?:; )?)+")
_CALIBRATION = re.compile(r"^Calibrations: \((\d+)\) Date: ", re.MULTILINE)
_kept = LocMemCache("checklist_sections", {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": 100}})


def drawn_sections(form: ChecklistForm, period: Period, may_write: bool) -> SafeString:
    """They are kept under all that they show, unless they show what a user has just posted."""
    if form.is_bound:
        return _draw(form, period, has_controls=True)
    # A programme's pages may have another word for the DOE.
    page = (period.project_id, period.pk, period.review, may_write, get_language(), gettext("DOE"))
    shown = (page, [_values_of(line) for line in form.lines])
    key = hashlib.sha256(repr(shown).encode()).hexdigest()
    drawn: SafeString | None = _kept.get(key)
    if drawn is None:
        drawn = _draw(form, period, has_controls=may_write)
        _kept.set(key, drawn)
    return drawn


def _values_of(line: ChecklistLine) -> tuple[object, ...]:
    stored = line.assessment
    concluded = stored and (stored.conclusion, stored.fingerprint, stored.is_bulk)
    return line.item, line.applies, line.entry, concluded, line.is_final


def shown_detail(item: ChecklistItem) -> str:
    """A stated number gets its digits grouped, and a meter's calibration gets a short line."""
    if item.section == "meters":
        return _CALIBRATION.sub(r"Calibration \1: ", item.detail)
    if item.section != "fixed":
        return item.detail
    return _LEADING_QUANTITIES.sub(lambda stated: with_figures(stated[0]), item.detail)


def _draw(form: ChecklistForm, period: Period, has_controls: bool) -> SafeString:
    new_finding = reverse("new_finding", args=[period.project_id, period.pk])
    controls = LineControls(form, period.review)
    sections: dict[str, list[dict[str, Any]]] = {}
    for line in form.lines:
        item = line.item
        query = urlencode(
            {"subject": item.subject, "name": item.title[:MAX_SUBJECT_LENGTH], "link": item.link}
        )
        row = {
            "line": line,
            "detail": shown_detail(item),
            "means": controls.means(line),
            "conclusion": controls.conclusion(line),
            "finding_link": controls.finding_link(line, f"{new_finding}?{query}"),
        }
        sections.setdefault(item.section, []).append(row)
    context = {
        "sections": [(SECTIONS[key], rows) for key, rows in sections.items()],
        "review": period.review,
        "has_controls": has_controls,
    }
    return render_to_string("reports/verification/review/checklist_sections.html", context)
