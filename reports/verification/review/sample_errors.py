"""The errors that samples found, in tonnes, added up against the materiality threshold."""

from collections import Counter
from dataclasses import replace

from calculations.analysis.materiality import materiality
from calculations.analysis.misreadings import (
    CorrectedCases,
    Misreading,
    ReadingKey,
    ResultReadings,
    is_same_value,
)
from calculations.analysis.workspace import Progress
from calculations.cases.case import read_case
from calculations.units import unit
from reports.verification.review.naming import namer
from reports.verification.review.shapes import SampleError, SampleErrorsAnswer, StoredCheck
from reports.verification.submissions.models import Submission

Checked = dict[ReadingKey, tuple[Misreading, str]]


def sample_errors(
    submission: Submission, checks: list[StoredCheck], progress: Progress
) -> SampleErrorsAnswer:
    run = submission.calculation.run
    readings = ResultReadings(run.result)
    checked, dropped = _in_version(submission, readings, checks)
    wrong = {
        key: (misreading, source)
        for key, (misreading, source) in checked.items()
        if not is_same_value(misreading.reading.value, misreading.found)
    }
    errors: list[SampleError] = []
    overstatement: float | None = 0.0
    obstacle = ""
    projected = 0.0
    if wrong:
        cases = CorrectedCases(read_case(run.case, run.files))
        # A later release of the engine must not be mistaken for the effect of an error.
        unchanged = cases.outcome([])

        def overstated_by(misreadings: list[Misreading]) -> tuple[float | None, str]:
            outcome = cases.outcome(misreadings)
            if unchanged.reductions is None or outcome.reductions is None:
                return None, outcome.obstacle or unchanged.obstacle
            return unchanged.reductions - outcome.reductions, ""

        name_of = namer(run.case)
        checked_counts = Counter(key.path for key in checked)
        scales = {path: readings.count(path) / count for path, count in checked_counts.items()}
        for key, (misreading, source) in wrong.items():
            progress(len(errors) / len(wrong))
            reading = misreading.reading
            tonnes, reason = overstated_by([misreading])
            projected += (tonnes or 0) * scales[key.path]
            errors.append(
                {
                    "name": name_of(key.path),
                    "time": reading.time,
                    "file": reading.file,
                    "cell": reading.cell,
                    "unit": reading.unit,
                    "reported": reading.value,
                    "found": misreading.found,
                    "source": source,
                    "overstatement": tonnes,
                    "obstacle": reason,
                }
            )
        overstatement, obstacle = overstated_by([misreading for misreading, _ in wrong.values()])
    gross = sum(max(error["overstatement"] or 0, 0) for error in errors)
    threshold = materiality(run.summary["ER"], run.result.span, run.result.rules).tonnes

    def reaches_threshold(tonnes: float) -> bool:
        # Rounded to the gram, so that floating-point error can't move a sum across the threshold.
        return round(tonnes, 6) > 0 and round(tonnes - threshold, 6) >= 0

    is_material = reaches_threshold(overstatement or 0)
    is_in_doubt = overstatement is None or reaches_threshold(max(gross, projected))
    return {
        "checked": len(checked),
        "dropped": dropped,
        "errors": sorted(errors, key=lambda error: -(error["overstatement"] or 0)),
        "overstatement": overstatement,
        "obstacle": obstacle,
        "gross": gross,
        "projected": projected,
        "threshold": threshold,
        "is_material": is_material,
        "may_be_material": is_in_doubt and not is_material,
    }


def _in_version(
    submission: Submission, readings: ResultReadings, checks: list[StoredCheck]
) -> tuple[Checked, int]:
    """What was found holds for later versions too, so resubmitting doesn't clear an error."""
    versions = submission.appointment.submissions.filter(
        version__in={check["version"] for check in checks}
    )
    sampled = {each.version: ResultReadings(each.calculation.run.result) for each in versions}
    checked: Checked = {}
    dropped = set()
    # The checks are in the order of their versions, so the latest of a reading counts.
    for check in checks:
        located = sampled[check["version"]].in_cell(check["table"], check["cell"])
        assert located is not None
        key, then = located
        now = readings.with_key(key)
        if now is None or now.time != then.time or not unit(then.unit).is_like(unit(now.unit)):
            dropped.add(key)
            continue
        misreading = Misreading(now, check["found"])
        if then.unit != now.unit:
            factor, addend = unit(then.unit).conversion_to(unit(now.unit))
            misreading = replace(misreading, found=check["found"] * factor + addend)
        checked[key] = misreading, check["source"]
    return checked, len(dropped - checked.keys())
