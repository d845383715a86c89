"""The job that answers an analysis. Its outcome is plain data, ready to show."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from calculations.analysis.materiality import materiality
from calculations.analysis.ranking import ERROR_PERCENT, rank
from calculations.analysis.sampling import draw
from calculations.analysis.stated import describe_value, raw_at
from calculations.analysis.variations import Variation, Variations, numeric_inputs
from calculations.analysis.workspace import Progress
from calculations.cases.case import read_case
from calculations.runs import jobs
from calculations.runs.models import Run
from reports.verification.review.analyses import JOB_KIND, Kind
from reports.verification.review.changes import changes_between
from reports.verification.review.models import Analysis, Outcome
from reports.verification.review.naming import namer
from reports.verification.review.recalculation import recalculate

_STEPS = {
    Kind.COMPARISON: "Calculating each change",
    Kind.RANKING: "Varying each input",
    Kind.SAMPLE: "Drawing the sample",
    Kind.TRIAL: "Calculating with your values",
    Kind.RECALCULATION: "Recalculating from the original files",
}


@jobs.handles(JOB_KIND)
def _analyse(attempt: jobs.Attempt) -> Callable[[], object]:
    analysis = Analysis.objects.get(job=attempt.job)

    def progress(done: float) -> None:
        attempt.report(10 + int(85 * done), _STEPS[Kind(analysis.kind)])

    progress(0)
    outcome = Outcome(analysis=analysis, content=_answer(analysis, progress))
    return lambda: outcome.save(force_insert=True)


def _answer(analysis: Analysis, progress: Progress) -> dict[str, Any]:
    submission, question = analysis.submission, analysis.question
    run = submission.calculation.run
    match analysis.kind:
        case Kind.COMPARISON:
            old = submission.period.submissions.get(version=question["from"])
            return changes_between(old, submission, progress)
        case Kind.RANKING:
            return _ranking(run, progress)
        case Kind.SAMPLE:
            return _sample(run, question["seed"], question["size"])
        case Kind.TRIAL:
            listed = question["variations"]
            return _trial(run, [Variation(**v | {"path": tuple(v["path"])}) for v in listed])
    return recalculate(run)


def _ranking(run: Run, progress: Progress) -> dict[str, Any]:
    case, name = read_case(run.case, run.files), namer(run.case)
    ranking, inputs = rank(case, progress), numeric_inputs(case.inputs, case.frame)
    rows = []
    for found in ranking.influences:
        field = inputs[found.path].field
        rows.append(
            {
                **asdict(found),
                "name": name(found.path),
                "symbol": getattr(field, "symbol", ""),
                "stated": describe_value(field, raw_at(run.case, found.path)),
                "largest": found.largest,
                "material_error": found.material_error(ranking.threshold),
                "is_material": (found.largest or 0) > ranking.threshold.tonnes,
            }
        )
    return {"error_percent": ERROR_PERCENT, "rows": rows}


def _sample(run: Run, seed: str, size: int) -> dict[str, Any]:
    strata, name = draw(run.result, seed, size), namer(run.case)
    return {
        "drawn": sum(len(stratum.drawn) for stratum in strata),
        "population": sum(stratum.population for stratum in strata),
        "rows": [{"name": name(s.path), **asdict(drawn)} for s in strata for drawn in s.drawn],
    }


def _trial(run: Run, variations: list[Variation]) -> dict[str, Any]:
    varied, name = Variations(read_case(run.case, run.files)), namer(run.case)
    outcome, submitted = varied.outcome(variations), run.summary["ER"]
    # A later release of the engine must not be mistaken for the effect of the value.
    unchanged = varied.submitted.reductions()
    change = None if outcome.reductions is None else outcome.reductions - unchanged
    threshold = materiality(submitted, run.result.span)
    return {
        **asdict(outcome),
        "submitted": submitted,
        "today": unchanged if abs(unchanged - submitted) > 1e-6 else None,
        "change": change,
        "is_material": abs(change or 0) > threshold.tonnes,
        "inputs": [
            {
                "name": name(variation.path),
                "stated": describe_value(numeric.field, raw_at(run.case, numeric.path)),
                "tried": variation.value or f"{variation.percent:+.10g}%".replace("-", "−"),
            }
            for variation in variations
            if (numeric := varied.inputs.get(variation.path))
        ],
    }
