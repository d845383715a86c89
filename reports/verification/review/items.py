"""The items of a checklist, made from a submitted version and its methodology's declarations."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from calculations.analysis.input_names import InputNames
from calculations.analysis.sampling import readings_in
from calculations.analysis.stated import (
    companions_of,
    describe_input,
    describe_value,
    is_series,
    meters_of,
    parts_of,
    raw_at,
    stated_inputs,
    with_parts,
)
from calculations.assessment.parameters import parameters
from calculations.cases.case import read_declared
from calculations.design.draft_inputs import DraftInputs
from calculations.equations import notation
from calculations.inputs import fields as f
from calculations.inputs.adjustments import ADJUSTMENT
from calculations.inputs.series_forms import TERM_LISTS
from calculations.metering.calibration import METER
from calculations.methodologies import methodology_named
from calculations.problems import KeyPath, Problems
from calculations.runs.filters import tonnes
from calculations.tools.grid import GRID_FACTOR
from projects.english import in_english
from reports.verification.review import disclosure_items
from reports.verification.review.design_items import design_topics
from reports.verification.review.fixed_wording import FixedWording
from reports.verification.review.naming import namer
from reports.verification.review.outline import GENERAL
from reports.verification.submissions.disclosed import disclosures_of
from reports.verification.submissions.models import Submission

SECTIONS = {
    disclosure_items.SECTION: _("Disclosures"),
    "general": _("General requirements"),
    "options": _("Options and statements"),
    "fixed": _("Parameters fixed or stated"),
    "monitored": _("Parameters monitored"),
    "adjustments": _("Gap treatments, corrections and exclusions"),
    "meters": _("Meters and calibration"),
    "rulings": _("Interpretations of the methodology"),
}
_MEASURES = (f.Number, f.NumberList, f.Points, f.Integer)


@dataclass(frozen=True)
class ChecklistItem:
    key: str
    section: str
    title: str
    # What the version states or, for a general item, what to establish.
    detail: str
    fingerprint: str
    symbol: str = ""
    link: str = ""
    # See `GeneralItem` for these two.
    always_applies: bool = False
    is_required: bool = True
    # In a validation, the key of the requirement for registration that it belongs to.
    requirement: str = ""

    @property
    def subject(self) -> str:
        """What a finding about it is attached to."""
        kinds = {"general": "section", "meters": "meter", "rulings": "equation"}
        return kinds.get(self.section, "reading" if self.section == "adjustments" else "parameter")


def digest_of(*things: Any) -> str:
    return hashlib.sha256(json.dumps(things, sort_keys=True).encode()).hexdigest()


def key_of(path: KeyPath) -> str:
    return digest_of(path)[:16]


def items_of(submission: Submission) -> list[ChecklistItem]:
    # Their words go into keys and fingerprints, which must be the same for the whole team.
    with in_english():
        items = {item.key: item for item in _Items(submission).every()}
    return sorted(items.values(), key=lambda item: list(SECTIONS).index(item.section))


class _Items:
    def __init__(self, submission: Submission) -> None:
        self.submission = submission
        self.run = submission.calculation.run
        self.case = self.run.case
        self.result = self.run.result
        self.name = namer(self.case)
        self.reworded = InputNames(self.case).reworded
        self.readings = readings_in(self.result)
        self.stated = list(stated_inputs(self.case))
        self.wording = FixedWording(subject=methodology_named(self.case["methodology"]).key)
        self.figures: dict[KeyPath, int] = {}
        for position, node in enumerate(self.result.nodes):
            if node.op in ("parameter", "readings") and "path" in node.detail:
                self.figures.setdefault(tuple(node.detail["path"]), position)

    def every(self) -> Iterator[ChecklistItem]:
        inputs = [*self._inputs(), *self._grid_factors(), *self._defaults(), *self._adjustments()]
        meters = list(self._meters())
        if self.submission.period.is_design:
            yield from (*self._design(), *self._fixed_by_design(inputs), *meters)
        else:
            yield from (*self._general([*inputs, *meters]), *inputs, *meters)
        yield from self._disclosures()
        for ruling in self.result.rulings:
            item = self._item("rulings", ("ruling", ruling.title), ruling.title, ruling.text)
            yield replace(item, detail=self.reworded(ruling.text))

    def _item(
        self, section: str, path: KeyPath, title: str, detail: str, *more: Any, symbol: str = ""
    ) -> ChecklistItem:
        """The key is made from `path`, and the fingerprint from `detail` and `more`.

        None of them may hold a label that a release could reword: see `FixedWording`.
        """
        link = ""
        if path in self.figures:
            arguments = [self.submission.period.project_id, self.submission.calculation_id]
            link = reverse("figure", args=[*arguments, self.figures[path]])
        fingerprint = digest_of(detail, *more)
        return ChecklistItem(key_of(path), section, title, detail, fingerprint, symbol, link)

    def _disclosures(self) -> Iterator[ChecklistItem]:
        """Their text is frozen into the version, so no release can reword it."""
        for disclosure in disclosures_of(self.submission):
            path = disclosure_items.path_of(disclosure)
            fixed = (disclosure["text"], round(disclosure["tonnes"] or 0, 1))
            item = self._item(disclosure_items.SECTION, path, disclosure["title"], *fixed)
            yield replace(item, detail=disclosure_items.detail_of(disclosure), always_applies=True)

    def _design(self) -> Iterator[ChecklistItem]:
        version = self.submission
        arguments = [version.period.project_id, version.period_id, version.version]
        pages = reverse("version_design", args=arguments)
        edition = version.edition
        for topic in design_topics(edition.content, self.run.input_hash, edition.unwritten):
            yield ChecklistItem(
                digest_of(topic.path)[:16],
                "general",
                topic.title,
                topic.detail,
                digest_of(*topic.basis),
                link=f"{pages}?section={topic.section}" if topic.section else "",
                always_applies=topic.always_applies,
                is_required=topic.is_required,
                requirement=topic.requirement,
            )

    def _fixed_by_design(self, inputs: list[ChecklistItem]) -> Iterator[ChecklistItem]:
        """Planned values are left to their section. An estimate's other series are fixed ex ante.

        Release 0.1.0 had no items for those, so they may stay open, and its versions get none.
        """
        design = self.submission.edition.content["design"]
        methodology = methodology_named(self.case["methodology"])
        stated = DraftInputs.of(methodology.inputs, design["document"]["inputs"])
        unmetered = {
            key_of(each.path): each
            for each in (parameters(methodology, stated) if "sections" in design else ())
            if not each.is_metered
        }
        for item in inputs:
            if item.section != "monitored":
                yield item
            elif parameter := unmetered.get(item.key):
                # The estimate repeats a stated value in rows of its own making.
                is_read = parameter.holds("series", "table", "parts", *TERM_LISTS)
                detail = (
                    item.detail if is_read else describe_input(parameter.field, parameter.value)
                )
                yield replace(item, section="fixed", detail=detail, is_required=False)

    def _general(self, items: list[ChecklistItem]) -> Iterator[ChecklistItem]:
        content = self.submission.edition.content
        bases: dict[str, Any] = {
            section: [item.fingerprint for item in items if item.section == section]
            for section in SECTIONS
        }
        bases |= {key: content.get(key) for key in ("narrative", "details", "answers", "changes")}
        texts = content.get("parameter_texts", ())
        if written := [text for text in texts if text["measurement"] or text["quality"]]:
            bases["narrative"] = [bases["narrative"], written]
        bases["dates"] = [self.case[key] for key in ("crediting_period", "monitoring_period")]
        bases["result"] = [self.run.input_hash, self.run.engine_version]
        for key, general in GENERAL.items():
            fingerprint = digest_of([bases[name] for name in general.rests_on])
            yield ChecklistItem(
                key,
                "general",
                general.title,
                general.question,
                fingerprint,
                always_applies=general.always_applies,
                is_required=general.is_required,
            )

    def _inputs(self) -> Iterator[ChecklistItem]:
        """An option that was left at its ordinary route is an item too."""
        _methodology, _frame, inputs = read_declared(self.case, Problems())
        for group in inputs.walk():
            for key, field in group.fields.items():
                if not isinstance(field, f.Group | f.Collection | f.Rows | f.Keyed):
                    yield self._input((*group.path, key), field)

    def _input(self, path: KeyPath, field: f.Field) -> ChecklistItem:
        raw = raw_at(self.case, path)
        symbol = getattr(field, "symbol", "")
        title = self.name(path)
        detail = describe_input(field, raw)
        fixed = self.wording.of(field, raw)
        if isinstance(field, f.Number) and is_series(field, raw):
            item = self._item(
                "monitored", path, title, fixed, self._series(path, raw), symbol=symbol
            )
            files = (self.case["tables"][part["table"]]["file"] for part in parts_of(raw))
            facts = {
                "Files": ", ".join(dict.fromkeys(name.rpartition("/")[2] for name in files)),
                "Meter": ", ".join(meters_of(raw)),
                "Frequency required": field.frequency,
            }
            lines = [f"{name}: {text}" for name, text in facts.items() if text]
            return replace(item, detail="\n".join([detail, *lines]))
        section = "fixed" if isinstance(field, _MEASURES) else "options"
        item = self._item(section, path, title, fixed, self._file(field, raw), symbol=symbol)
        return replace(
            item, detail=self.reworded(detail) if isinstance(field, f.Choice) else detail
        )

    def _series(self, path: KeyPath, raw: Mapping[str, Any]) -> Any:
        """Its readings count, not its files: one new cell doesn't reopen the other columns."""
        readings = {
            hashlib.sha256(
                b"".join(a.tobytes() for a in (node.rows.starts, node.rows.ends, node.values))
            ).hexdigest()
            + node.unit.text
            for node in self.readings.get(path, ())
        }
        companions = {key: self._files(other) for key, other in companions_of(raw).items()}
        series = with_parts(raw, []) if readings else self._files(raw)
        return [series | companions, sorted(readings)]

    def _files(self, raw: Mapping[str, Any]) -> dict[str, Any]:
        parts = []
        for part in parts_of(raw):
            spec = self.case["tables"][part["table"]]
            table = digest_of(spec | {"file": self.case["sha256"][spec["file"].strip()]})
            parts.append(part | {"table": table})
        return with_parts(raw, parts)

    def _file(self, field: f.Field, raw: Any) -> str:
        return self.case["sha256"][raw.strip()] if isinstance(field, f.File) else ""

    def _grid_factors(self) -> Iterator[ChecklistItem]:
        for name, raw in (self.case.get("grid_factors") or {}).items():
            path = ("grid_factors", name)
            own = (leaf for leaf in self.stated if leaf.path[:2] == path)
            files = [self._file(leaf.field, leaf.raw) for leaf in own]
            fixed = FixedWording(subject="grid_factor").of(GRID_FACTOR, raw)
            item = self._item("fixed", path, self.name(path), fixed, files)
            yield replace(item, detail=describe_input(GRID_FACTOR, raw))

    def _defaults(self) -> Iterator[ChecklistItem]:
        """Values that the run took from the methodology or a tool, with no input behind them."""
        values: dict[tuple[str, str], dict[str, None]] = {}
        for node in self.result.nodes:
            path = tuple(node.detail.get("path", ()))
            is_default = node.op == "parameter" and node.detail.get("basis") == "default"
            if is_default and node.label and node.axis is None and not self._is_stated(path):
                text = f"{notation.number(node.value)} {node.unit.text}".strip()
                text += f" (source: {node.detail.get('source', 'the methodology')})"
                values.setdefault((node.label.symbol, node.label.name), {})[text] = None
        for (symbol, name), texts in values.items():
            yield self._item(
                "fixed", ("default", symbol, name), name, "; ".join(texts), symbol=symbol
            )

    def _is_stated(self, path: KeyPath) -> bool:
        return any(leaf.path == path and isinstance(leaf.field, f.Number) for leaf in self.stated)

    def _adjustments(self) -> Iterator[ChecklistItem]:
        for adjustment in self.result.adjustments:
            raw = raw_at(self.case, (*adjustment.path, "adjustments", str(adjustment.position)))
            detail = describe_value(ADJUSTMENT, raw)
            fixed = FixedWording(subject="adjustment", with_notes=False).of(ADJUSTMENT, raw)
            title = f"{self.name(adjustment.path)}: {adjustment.kind}, {adjustment.span}"
            item = self._item("adjustments", (*adjustment.path, fixed), title, fixed)
            if adjustment.effect is not None:
                effect = (
                    f"Against {adjustment.compared_with}, "
                    f"it changes ER by {tonnes(adjustment.effect)} t."
                )
                detail += f"\n{effect}"
            yield replace(item, detail=detail)

    def _meters(self) -> Iterator[ChecklistItem]:
        for name, raw in (self.case.get("meters") or {}).items():
            fixed = FixedWording(subject="meter").of(METER, raw)
            item = self._item("meters", ("meters", name), name, fixed)
            yield replace(item, detail=describe_input(METER, raw))
