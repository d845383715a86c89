"""Renewal opens the next crediting period as a project of its own, with nothing locked."""

from copy import deepcopy
from dataclasses import asdict
from datetime import date
from typing import Any

from django.db import models
from django.utils.translation import gettext as _

from calculations.assessment.crediting import RENEWAL, assess_renewal, is_renewable
from calculations.cases.document import as_text
from calculations.design.results import SectionAssessment
from calculations.inputs import fields as f
from calculations.problems import InputError
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.design.document import answers_of, design_period
from projects.inputs.monitored import SeriesTree
from projects.inputs.stored import needed_inputs, numbers_with, top_scope
from projects.plant.models import ENTRY_MODELS
from projects.project.models import Project
from projects.project.services import create_project
from projects.readings.models import Series
from projects.readings.pushed.rollup import current_feeds
from projects.registration.changes import registration_of
from projects.registration.models import Renewal

_CARRIED = (
    "methodology_key",
    "timezone",
    "reference_number",
    "host_party",
    "is_least_developed",
    "is_small_island",
    "participants",
)


def lineage_of(project: Project) -> list[Project]:
    """Return the project of each crediting period so far, ending with this project."""
    renewal = Renewal.objects.filter(successor=project).select_related("predecessor").first()
    return [*(lineage_of(renewal.predecessor) if renewal else []), project]


def assess_project_renewal(project: Project, raw: Any) -> SectionAssessment:
    periods = [(each.crediting_start, each.crediting_end) for each in lineage_of(project)]
    renewable = is_renewable(answers_of(project))
    inputs = needed_inputs(project)
    return assess_renewal(project.methodology, raw, inputs, periods, renewable=renewable)


def renew(actor: User, project: Project, raw: Any) -> Project:
    """`raw` answers the TOOL11 check, which must pass."""
    with project_transaction(actor, project.pk, Right.MANAGE) as access:
        project = access.project
        raw = as_text(raw)
        if not registration_of(project):
            raise input_error(
                _("Renewal"),
                _("The project isn't registered."),
                _("Record the registration first."),
            )
        if Renewal.objects.filter(predecessor=project).exists():
            raise input_error(
                _("Renewal"),
                _("The crediting period has been renewed already."),
                _("Continue in the project of the next crediting period."),
            )
        assessment = assess_project_renewal(project, raw)
        if assessment.status != "passes":
            raise InputError(*assessment.failures, *assessment.missing)
        _answers, values, _problems = RENEWAL.read(raw)
        lineage = lineage_of(project)
        details = {key: getattr(project, key) for key in _CARRIED} | {
            "title": f"{lineage[0].title[:270]}, crediting period {len(lineage) + 1}",
            "crediting_start": values.get("start", date),
            "crediting_end": values.get("end", date),
        }
        successor = create_project(actor, details)
        _Copier(project, successor).copy_all()
        check = {"findings": assessment.findings, "tables": list(map(asdict, assessment.tables))}
        Renewal.objects.create(predecessor=project, successor=successor, check_made=check)
        log_action(actor, project, "Renewed crediting period", successor, after=raw)
        log_action(actor, successor, "Carried over from", project, after=raw)
        return successor


class _Copier:
    def __init__(self, old: Project, new: Project) -> None:
        self.old = old
        self.new = new
        self.copies: dict[models.Model | None, Any] = {None: None}

    def copy(self, original: models.Model, **changes: Any) -> Any:
        fields = [field.attname for field in original._meta.concrete_fields if field.name != "id"]
        duplicate = type(original)(**{name: deepcopy(getattr(original, name)) for name in fields})
        for name, value in changes.items():
            setattr(duplicate, name, value)
        duplicate.save()
        self.copies[original] = duplicate
        return duplicate

    def copy_all(self) -> None:
        old = self.old
        new = self.new
        copies = self.copies
        entries = {
            key: [self.copy(entry, project=new) for entry in model.objects.filter(project=old)]
            for key, model in ENTRY_MODELS.items()
        }
        tree = SeriesTree(old.series.all())
        for series in tree.by_id.values():
            self._copy_series(series)
        new.inputs = deepcopy(old.inputs)
        entry_inputs = {
            key: {entry.name: entry.inputs for entry in own} for key, own in entries.items()
        }
        for leaf in list(numbers_with("series", top_scope(new, entry_inputs | new.inputs))):
            assert isinstance(leaf.field, f.Number)
            series = tree.by_id[int(leaf.raw["series"])]
            leaf.raw["series"] = str(copies[series].pk)
            if leaf.field.reach is f.Reach.ALL:
                for part in tree.with_parts(series):
                    self._copy_readings(part)
        for holder in (new, *(entry for own in entries.values() for entry in own)):
            holder.save()
        for member in old.memberships.exclude(user__in=new.memberships.values("user")):
            self.copy(
                member,
                project=new,
                facility=copies[member.facility],
                recipient=copies[member.recipient],
            )
        self._copy_design()

    def _copy_series(self, series: Series | None) -> Any:
        """A part may be older than its whole, which must be copied first."""
        if series is not None and series not in self.copies:
            main = self._copy_series(series.main)
            whole = self._copy_series(series.whole)
            duplicate = self.copy(series, project=self.new, main=main, whole=whole)
            duplicate.meters.set(self.copies[meter] for meter in series.meters.all())
        return self.copies[series]

    def _copy_readings(self, series: Any) -> None:
        """Copy a baseline's historical readings. Readings that were credited stay behind."""
        copies = self.copies
        for feed in current_feeds(self.old.pk).filter(series=series):
            if feed.upload not in copies:
                self.copy(feed.upload, project=self.new, job=None, mapping=[], findings={})
            if feed not in copies:
                upload = copies[feed.upload]
                duplicate = copies[series]
                upload.mapping.append(feed.mapped(duplicate.pk))
                upload.save()
                self.copy(feed, upload=upload, series=duplicate)
        for adjustment in series.adjustments.filter(withdrawal_reason=""):
            if adjustment not in copies:
                self.copy(adjustment, series=copies[series])

    def _copy_design(self) -> None:
        if design := design_period(self.old):
            duplicate = self.copy(
                design,
                project=self.new,
                state="draft",
                submitted=None,
                start=self.new.crediting_start,
                end=self.new.crediting_end,
            )
            for questionnaire in design.questionnaires.all():
                self.copy(questionnaire, period=duplicate)
