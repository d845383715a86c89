"""The job that answers an analysis. Its outcome is plain data, ready to show."""

from collections.abc import Callable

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
from reports.verification.review.sample_errors import sample_errors
from reports.verification.review.shapes import (
    AnalysisAnswer,
    ComparisonQuestion,
    RankingAnswer,
    RankingRow,
    SampleAnswer,
    SampleQuestion,
    SampleRow,
    TrialAnswer,
    TrialQuestion,
)

_PROGRESS_TEXTS = {
    Kind.COMPARISON: "Calculating each change",
    Kind.RANKING: "Varying each input",
    Kind.SAMPLE: "Drawing the sample",
    Kind.SAMPLE_ERRORS: "Calculating each error's tonnes",
    Kind.TRIAL: "Calculating with your values",
    Kind.RECALCULATION: "Recalculating from the original files",
}


@jobs.handles(JOB_KIND)
def _analyse(attempt: jobs.Attempt) -> Callable[[], object]:
    analysis = Analysis.objects.get(job=attempt.job)

    def progress(done: float) -> None:
        attempt.report(10 + int(85 * done), _PROGRESS_TEXTS[Kind(analysis.kind)])

    progress(0)
    outcome = Outcome(analysis=analysis, content=_answer(analysis, progress))
    return lambda: outcome.save(force_insert=True)


def _answer(analysis: Analysis, progress: Progress) -> AnalysisAnswer:
    submission = analysis.submission
    run = submission.calculation.run
    match analysis.kind:
        case Kind.COMPARISON:
            comparison: ComparisonQuestion = analysis.question
            old = submission.period.submissions.get(version=comparison["from"])
            return changes_between(old, submission, progress)
        case Kind.RANKING:
            return _ranking(run, progress)
        case Kind.SAMPLE:
            return _sample(run, analysis.question)
        case Kind.SAMPLE_ERRORS:
            return sample_errors(submission, analysis.question["checks"], progress)
        case Kind.TRIAL:
            return _trial(run, analysis.question)
    return recalculate(run)


def _ranking(run: Run, progress: Progress) -> RankingAnswer:
    case = read_case(run.case, run.files)
    name_of = namer(run.case)
    ranking = rank(case, progress)
    inputs = numeric_inputs(case.inputs, case.frame)
    rows = []
    for influence in ranking.influences:
        field = inputs[influence.path].field
        rows.append(
            RankingRow(
                path=influence.path,
                if_higher=influence.if_higher,
                if_lower=influence.if_lower,
                obstacle=influence.obstacle,
                is_share=influence.is_share,
                is_zero=influence.is_zero,
                name=name_of(influence.path),
                symbol=getattr(field, "symbol", ""),
                stated=describe_value(field, raw_at(run.case, influence.path)),
                largest=influence.largest,
                material_error=influence.material_error(ranking.threshold),
                is_material=(influence.largest or 0) > ranking.threshold.tonnes,
            )
        )
    return {"error_percent": ERROR_PERCENT, "rows": rows}


def _sample(run: Run, question: SampleQuestion) -> SampleAnswer:
    strata = draw(run.result, question["seed"], question["size"])
    name_of = namer(run.case)
    rows = [
        SampleRow(
            name=", ".join(filter(None, (name_of(stratum.path), reading.role))),
            time=reading.time,
            value=reading.value,
            unit=reading.unit,
            meter=reading.meter,
            table=reading.table,
            file=reading.file,
            sheet=reading.sheet,
            cell=reading.cell,
        )
        for stratum in strata
        for reading in stratum.drawn
    ]
    population = sum(stratum.population for stratum in strata)
    return {"drawn": len(rows), "population": population, "rows": rows}


def _trial(run: Run, question: TrialQuestion) -> TrialAnswer:
    variations = [
        Variation(tuple(stored["path"]), stored["value"], stored["percent"])
        for stored in question["variations"]
    ]
    varied = Variations(read_case(run.case, run.files))
    name_of = namer(run.case)
    outcome = varied.outcome(variations)
    submitted = run.summary["ER"]
    # A later release of the engine must not be mistaken for the effect of the value.
    unchanged = varied.submitted.reductions()
    change = None if outcome.reductions is None else outcome.reductions - unchanged
    threshold = materiality(submitted, run.result.span, run.result.rules)
    return {
        "reductions": outcome.reductions,
        "obstacle": outcome.obstacle,
        "submitted": submitted,
        "today": unchanged if abs(unchanged - submitted) > 1e-6 else None,
        "change": change,
        "is_material": abs(change or 0) > threshold.tonnes,
        "inputs": [
            {
                "name": name_of(variation.path),
                "stated": describe_value(numeric.field, raw_at(run.case, numeric.path)),
                "tried": variation.value or f"{variation.percent:+.10g}%".replace("-", "−"),
            }
            for variation in variations
            if (numeric := varied.inputs.get(variation.path))
        ],
    }
