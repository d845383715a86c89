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
from calculations.programmes import programme_named
from calculations.runs import storage
from reports.documents.content import Content
from reports.documents.outlines import outline_of
from reports.verification.review.naming import Namer, namer
from reports.verification.review.shapes import (
    ChangedText,
    ComparisonAnswer,
    StoredChange,
    TextPiece,
)
from reports.verification.submissions.models import Submission

# For each row of the page. The CSV file has them all.
_MOST_READINGS_SHOWN = 31
_HEADINGS = (
    "Change",
    "Input",
    "Time",
    "Old value",
    "Old unit",
    "Old cell",
    "New value",
    "New unit",
    "New cell",
    "Effect of the change on ER, tCO2e",
)
_DETAILS = {
    "reference_number": "Reference number",
    "pdd_version": "PDD version",
    "host_party": "Host Party",
    "participants": "Participants",
    "organisation": "Proponent",
}


def changes_between(old: Submission, new: Submission, progress: Progress) -> ComparisonAnswer:
    old_run = old.calculation.run
    new_run = new.calculation.run
    before = read_case(old_run.case, old_run.files)
    after = read_case(new_run.case, new_run.files)
    comparison = compare(before, after, progress)
    name_of = namer(after.document)
    total = new_run.summary["ER"] - old_run.summary["ER"]
    # Both are recalculated by today's engine, which may not be the one that gave their results.
    engine = total - (comparison.after - comparison.before)
    closing = {"Interaction": comparison.remainder, "Release of the engine": engine, "Total": total}
    table = [_HEADINGS, *_table(comparison.changes, name_of)]
    table += [("", what, *[""] * 7, effect) for what, effect in closing.items()]
    return {
        "changes": [_stored_change(change, name_of) for change in comparison.changes],
        "remainder": comparison.remainder,
        "has_unknown": any(change.effect is None for change in comparison.changes),
        "engine": engine if abs(engine) > 1e-6 else 0,
        "total": total,
        "table_digest": storage.store(json.dumps(table).encode()),
        "texts": list(_changed_texts(_texts_of(old), _texts_of(new))),
        "files": list(_changed_files(_files_of(old), _files_of(new))),
    }


def _stored_change(change: Change, name_of: Namer) -> StoredChange:
    return {
        "differences": [
            {
                "name": name_of(difference.path),
                "within": " › ".join(difference.within),
                "old": difference.old,
                "new": difference.new,
                "count": len(difference.readings),
                "readings": [asdict(each) for each in difference.readings[:_MOST_READINGS_SHOWN]],
            }
            for difference in change.differences
        ],
        "effect": change.effect,
        "follows_others": change.follows_others,
        "obstacle": change.obstacle,
    }


def _table(changes: list[Change], name_of: Namer) -> Iterator[tuple[Any, ...]]:
    """An effect is written once, on its change's first line, so that the column adds up."""
    for number, change in enumerate(changes, 1):
        effect = change.obstacle if change.effect is None else change.effect
        for difference in change.differences:
            title = " › ".join([name_of(difference.path), *difference.within])
            lines = [
                (each.time, *_cells(each.old), *_cells(each.new)) for each in difference.readings
            ]
            for line in lines or [("", difference.old, "", "", difference.new, "", "")]:
                yield number, title, *line, effect
                effect = ""


def _cells(reading: ComparedReading | None) -> tuple[Any, ...]:
    if reading is None:
        return "", "", ""
    return "blank" if reading.value is None else reading.value, reading.unit, reading.cell


def _section_title(content: Content, key: str) -> str:
    return outline_of(programme_named(content.get("programme"))).titles.get(key, key)


def _texts_of(submission: Submission) -> dict[str, str]:
    content = submission.edition.content
    remarks = {remark.key: remark.text for remark in submission.calculation.run.result.remarks}
    answers = content["answers"].items()
    return {
        **{_DETAILS.get(key, key): text for key, text in content["details"].items()},
        **{
            _section_title(content, key): part["text"] for key, part in content["narrative"].items()
        },
        **{
            f"{heading} of {text['name']}": text[part]
            for text in content.get("parameter_texts", ())
            for part, heading in (("measurement", "Measurement"), ("quality", "QA/QC"))
        },
        **{f"Answer to: {remarks[key]}": text for key, text in answers if key in remarks},
    }


def _changed_texts(old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[ChangedText]:
    for title in {**old, **new}:
        before, after = (re.findall(r"\S+|\s+", side.get(title, "")) for side in (old, new))
        if before == after:
            continue
        pieces: list[TextPiece] = []
        edits = SequenceMatcher(None, before, after).get_opcodes()
        for tag, old_start, old_end, new_start, new_end in edits:
            old_words = "".join(before[old_start:old_end])
            new_words = "".join(after[new_start:new_end])
            if tag == "equal":
                pieces.append({"same": old_words})
            else:
                pieces.append({"gone": old_words, "come": new_words})
        yield {"title": title, "pieces": pieces}


def _files_of(submission: Submission) -> list[tuple[str, str, str, str]]:
    """Each file's kind, name, description and hash."""
    content = submission.edition.content
    digests = submission.calculation.run.case["sha256"]
    evidence = [
        (
            "Evidence",
            file["file_name"],
            ": ".join(filter(None, (file["subject_name"], file["description"]))),
            file["digest"],
        )
        for file in content["evidence"]
    ]
    images = [
        (
            f"Image in {_section_title(content, key)}",
            image["file_name"],
            image["caption"],
            image["digest"],
        )
        for key, part in content["narrative"].items()
        for image in part["images"]
    ]
    data = [("Data", name.rpartition("/")[2], "", digest) for name, digest in digests.items()]
    return [*evidence, *images, *data]


def _changed_files(old: list[Any], new: list[Any]) -> Iterator[tuple[str, ...]]:
    for event, side, other in (("Removed", old, set(new)), ("Added", new, set(old))):
        yield from ((event, *file) for file in side if file not in other)
