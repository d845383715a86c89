"""Two versions side by side: their inputs, and what their reports say beside the figures."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from difflib import SequenceMatcher
from typing import Any

from calculations.analysis.comparison import Change, compare
from calculations.analysis.readings import ComparedReading
from calculations.analysis.workspace import Progress
from calculations.cases.case import read_case
from calculations.runs import storage
from reports.documents.sections import SECTIONS
from reports.verification.review.naming import Namer, namer
from reports.verification.submissions.models import Submission

# For each row of the page. The CSV file has them all.
_MOST_READINGS_SHOWN = 31
_HEADINGS = (
    *("Change", "Input", "Time", "Old value", "Old unit", "Old cell"),
    *("New value", "New unit", "New cell", "Effect of the change on ER, tCO2e"),
)
_DETAILS = {
    "reference_number": "Reference number",
    "pdd_version": "PDD version",
    "host_party": "Host Party",
    "participants": "Participants",
    "organisation": "Proponent",
}


def changes_between(old: Submission, new: Submission, progress: Progress) -> dict[str, Any]:
    runs = old.calculation.run, new.calculation.run
    before, after = (read_case(run.case, run.files) for run in runs)
    comparison, name = compare(before, after, progress), namer(after.document)
    total = runs[1].summary["ER"] - runs[0].summary["ER"]
    # Both are recalculated by today's engine, which may not be the one that gave their results.
    engine = total - (comparison.after - comparison.before)
    closing = {"Interaction": comparison.remainder, "Release of the engine": engine, "Total": total}
    table = [_HEADINGS, *_table(comparison.changes, name)]
    table += [("", what, *[""] * 7, effect) for what, effect in closing.items()]
    return {
        "changes": [_plain(change, name) for change in comparison.changes],
        "remainder": comparison.remainder,
        "has_unknown": any(change.effect is None for change in comparison.changes),
        "engine": engine if abs(engine) > 1e-6 else 0,
        "total": total,
        "table_digest": storage.store(json.dumps(table).encode()),
        "texts": list(_texts(_writing(old), _writing(new))),
        "files": list(_files(_listing(old), _listing(new))),
    }


def _plain(change: Change, name: Namer) -> dict[str, Any]:
    return vars(change) | {
        "differences": [
            {
                "name": name(found.path),
                "within": " › ".join(found.within),
                "old": found.old,
                "new": found.new,
                "count": len(found.readings),
                "readings": list(map(asdict, found.readings[:_MOST_READINGS_SHOWN])),
            }
            for found in change.differences
        ]
    }


def _table(changes: list[Change], name: Namer) -> Iterator[tuple[Any, ...]]:
    """An effect stands once, on its change's first line, so that the column adds up."""
    for number, change in enumerate(changes, 1):
        effect = change.obstacle if change.effect is None else change.effect
        for found in change.differences:
            title = " › ".join([name(found.path), *found.within])
            lines = [(r.time, *_cells(r.old), *_cells(r.new)) for r in found.readings]
            for line in lines or [("", found.old, "", "", found.new, "", "")]:
                yield number, title, *line, effect
                effect = ""


def _cells(reading: ComparedReading | None) -> tuple[Any, ...]:
    if reading is None:
        return "", "", ""
    return "blank" if reading.value is None else reading.value, reading.unit, reading.cell


def _writing(submission: Submission) -> dict[str, str]:
    content = submission.edition.content
    remarks = {remark.key: remark.text for remark in submission.calculation.run.result.remarks}
    answers = content["answers"].items()
    return {
        **{_DETAILS.get(key, key): text for key, text in content["details"].items()},
        **{SECTIONS.get(key, key): part["text"] for key, part in content["narrative"].items()},
        **{f"Answer to: {remarks[key]}": text for key, text in answers if key in remarks},
    }


def _texts(old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[dict[str, Any]]:
    for title in {**old, **new}:
        before, after = (re.findall(r"\S+|\s+", side.get(title, "")) for side in (old, new))
        if before != after:
            pieces = []
            for tag, i1, i2, j1, j2 in SequenceMatcher(None, before, after).get_opcodes():
                gone, come = "".join(before[i1:i2]), "".join(after[j1:j2])
                pieces.append({"same": gone} if tag == "equal" else {"gone": gone, "come": come})
            yield {"title": title, "pieces": pieces}


def _listing(submission: Submission) -> list[tuple[str, str, str, str]]:
    """Each file's kind, name, description and hash."""
    content, digests = submission.edition.content, submission.calculation.run.case["sha256"]
    evidence = [
        (
            "Evidence",
            e["file_name"],
            ": ".join(filter(None, (e["subject_name"], e["description"]))),
            e["digest"],
        )
        for e in content["evidence"]
    ]
    images = [
        (
            f"Image in {SECTIONS.get(key, key)}",
            image["file_name"],
            image["caption"],
            image["digest"],
        )
        for key, part in content["narrative"].items()
        for image in part["images"]
    ]
    data = [("Data", name.rpartition("/")[2], "", digest) for name, digest in digests.items()]
    return [*evidence, *images, *data]


def _files(old: list[Any], new: list[Any]) -> Iterator[tuple[str, ...]]:
    for event, side, other in (("Removed", old, set(new)), ("Added", new, set(old))):
        yield from ((event, *file) for file in side if file not in other)
