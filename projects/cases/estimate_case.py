"""The case of the ex ante estimate."""

import hashlib

from calculations.assessment.estimate import ex_ante_case
from calculations.assessment.planned import KEY
from calculations.cases.document import Document
from projects.cases.build import case_for
from projects.common.differences import flatten
from projects.design.document import answers_of
from projects.periods.models import Period


def estimate_case(period: Period) -> tuple[Document, dict[str, bytes]]:
    """Return the design's case, and the files made from its planned values.

    Raises InputError if the inputs aren't enough for an estimate.
    """
    whole = case_for(period)
    stored = whole.pop("sha256")
    case, made_files = ex_ante_case(whole, answers_of(period.project).get(KEY))
    # Whoever sees a run can fetch its files, so those of monitoring must not stay in it.
    named = set(flatten([case["tables"], case.get("grid_factors")]).values())
    digests = {name: digest for name, digest in stored.items() if name in named}
    digests |= {name: hashlib.sha256(data).hexdigest() for name, data in made_files.items()}
    return case | {"sha256": digests}, made_files
