"""Calculate a frozen case afresh, and compare the result with the stored one."""

from itertools import islice

from calculations import EARLIER_RELEASES, ENGINE_VERSION
from calculations.cases.case import read_case
from calculations.cases.document import hash_document
from calculations.cases.files import CaseFiles
from calculations.engine import calculate
from calculations.problems import BadValue, InputError
from calculations.runs.models import Run
from reports.documents.package import earlier_run
from reports.documents.package.results import MOST_NAMED
from reports.verification.review.shapes import RecalculationAnswer


class _Originals(CaseFiles):
    """Only the uploaded bytes: every file is hashed and parsed again."""

    def __init__(self, stored: CaseFiles) -> None:
        self.stored = stored

    def read(self, name: str) -> bytes:
        try:
            return self.stored.read(name)
        except OSError:
            message = f"The stored file “{name}” is missing, or no longer matches its hash."
            raise BadValue(message, "Ask the administrator to restore the file.") from None


def recalculate(run: Run) -> RecalculationAnswer:
    """`is_engine_change` says that the run is intact, and only a corrected engine disagrees."""
    originals = _Originals(run.files)
    problems: list[str] = []
    pairs: list[earlier_run.FigurePair] = []
    try:
        fresh = calculate(read_case(run.case, originals))
        pairs = earlier_run.figure_pairs(run.summary, fresh.summary())
    except InputError as error:
        problems = [f"{problem.message} {problem.remedy}" for problem in error.problems]
    is_same_case = hash_document(run.case) == run.input_hash
    if not is_same_case:
        problems.append("The case no longer matches its recorded hash.")
    agrees = not problems and all(pair.agrees for pair in pairs)

    is_engine_change = False
    if not agrees and is_same_case and run.engine_version in EARLIER_RELEASES:
        faults = _faults_of(run, originals)
        problems += faults
        is_engine_change = not faults
    if is_engine_change:
        problems.insert(0, earlier_run.correction_notice(run.engine_version, is_refused=not pairs))
    return {
        "engine": ENGINE_VERSION,
        "files": len(run.case["sha256"]),
        "agrees": agrees,
        "is_engine_change": is_engine_change,
        "problems": list(dict.fromkeys(problems)),
        "rows": [
            {"name": pair.name, "stored": pair.stored, "fresh": pair.fresh, "agrees": pair.agrees}
            for pair in pairs
        ],
    }


def _faults_of(run: Run, originals: CaseFiles) -> list[str]:
    """What is wrong with an earlier release's run, whatever today's engine gives."""
    try:
        for name in run.case["sha256"]:
            originals.read(name)
        stored = run.result
    except BadValue as fault:
        return [f"{fault.message} {fault.remedy}"]
    except OSError:
        return ["The stored trace is missing or damaged. Ask the administrator to restore it."]
    faults = earlier_run.trace_faults(stored, run.case, originals, has_same_figures=False)
    return [
        *islice(earlier_run.summary_differences(run.summary, stored), MOST_NAMED),
        *islice(faults, MOST_NAMED),
    ]
