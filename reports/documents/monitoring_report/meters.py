"""The meters, what each measures, and the calibrations that bear on its readings."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from calculations.cases.document import Document
from calculations.equations import Span
from calculations.equations.notation import number
from calculations.inputs.values import Quantity, Values
from calculations.metering.calibration import next_due
from calculations.metering.cover import Captions, Cover, cover_of
from reports.documents.monitoring_report.parameters import Parameter


@dataclass(frozen=True)
class Calibration:
    day: date
    valid_until: date
    error: str
    certificate: str


@dataclass(frozen=True)
class Meter:
    cover: Cover
    # Type, serial number and so on, by their keys in a case.
    texts: dict[str, str]
    accuracy: str
    measures: list[Parameter]
    calibrations: list[Calibration]


def meters_of(case: Document, parameters: list[Parameter], period: Span) -> dict[str, Meter]:
    measured: dict[str, list[Parameter]] = {}
    for parameter in parameters:
        checking = (name for _, used in parameter.cross_checks for name in used)
        for name in {*parameter.meters, *checking}:
            measured.setdefault(name, []).append(parameter)
    meters = {}
    for name, raw in (case.get("meters") or {}).items():
        cover = cover_of(name, raw, period, Captions())
        measures = measured.get(name, [])
        read_spans = [each.read_span for each in measures if not each.read_span.is_empty]
        calibrations = _bearing_on(cover.meter, [period, *read_spans])
        texts = {key: cover.meter.text(key) for key in cover.meter.items}
        meters[name] = Meter(cover, texts, _error(cover.meter, "max_error"), measures, calibrations)
    return meters


def _error(values: Values, key: str) -> str:
    return f"{number(values.get(key, Quantity).value)} %" if values.has(key) else ""


def _calibration(meter: Values, entry: Values) -> Calibration:
    alone = {"calibration_interval": meter.text("calibration_interval"), "calibrations": [entry]}
    due = next_due(replace(meter, items=alone))
    assert due is not None
    return Calibration(
        day=entry.get("date", date),
        valid_until=due - timedelta(days=1),
        error=_error(entry, "error_found"),
        certificate=entry.text("certificate"),
    )


def _bearing_on(meter: Values, spans: list[Span]) -> list[Calibration]:
    """The calibrations from the last one before each span to the one that covers its end.

    If a span ends in a lapse, the calibration that ends the lapse is included.
    """
    done = sorted(
        (_calibration(meter, e) for e in meter.entries("calibrations")), key=lambda c: c.day
    )
    kept: set[Calibration] = set()
    for span in spans:
        before = [c for c in done if c.day <= span.first_day]
        during = before[-1:] + [c for c in done if span.first_day < c.day <= span.last_day]
        kept.update(during)
        if not during or during[-1].valid_until < span.last_day:
            kept.update([c for c in done if c.day > span.last_day][:1])
    return [calibration for calibration in done if calibration in kept]
