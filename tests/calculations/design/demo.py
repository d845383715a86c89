"""The demo projects' designs, which qualify, and ways to spoil them."""

from copy import deepcopy
from functools import cache
from pathlib import Path

import cdmportal.examples
from calculations.assessment.document import assess
from calculations.cases.document import as_text, load_document
from calculations.cases.files import MemoryFiles
from calculations.methodologies import methodology_named

EXAMPLES = Path(cdmportal.examples.__file__).parent
CODES = ("acm0009", "acm0012", "am0018", "am0048")
EXCLUDED = {"status": "barriers", "justification": "Invented.", "evidence": "Invented."}


def reply(answer="yes"):
    return {"answer": answer, "justification": "Invented.", "evidence": "Invented."}


def remains(tonnes=None, **more):
    emissions = {} if tonnes is None else {"emissions": f"{tonnes} tCO2"}
    return {"status": "remains", "justification": "Invented.", **emissions, **more}


def listed(**amounts):
    """A cash flow with one item of each kind named, year by year."""
    item = {"timing": "listed", "source": "Invented."}
    return {"items": {k: item | {"kind": k, "amounts": v} for k, v in amounts.items()}}


@cache
def _read(code, name):
    return load_document((EXAMPLES / code / name).read_bytes())


def _edited(raw, changes):
    """Each change has a path with slashes. None removes what is there."""
    raw = deepcopy(raw)
    for path, value in (changes or {}).items():
        *steps, last = path.split("/")
        owner = raw
        for step in steps:
            owner = owner[int(step)] if isinstance(owner, list) else owner[step]
        if value is None:
            del owner[last]
        else:
            owner[last] = as_text(value)
    return raw


class Demo:
    def __init__(self, code, design=None, case=None):
        self.case = _edited(_read(code, "case.yaml"), case)
        self.design = _edited(_read(code, "design.yaml"), design)
        self.inputs = self.case["inputs"]
        self.methodology = methodology_named(self.case["methodology"])

    def assess(self, files=None):
        held = MemoryFiles(files or {})
        return assess(self.methodology, self.design, self.inputs, self.case, held)


def assessed(code, design=None, case=None, files=None):
    return Demo(code, design, case).assess(files)


def failure(code, design=None, case=None, files=None):
    """The one failure, as its place and words."""
    assessment = assessed(code, design, case, files)
    assert not assessment.qualifies
    (found,) = assessment.failures
    return str(found)


def table(outcome, title):
    return next(each.rows for each in outcome.tables if each.title == title)
