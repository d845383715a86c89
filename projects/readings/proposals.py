"""Keeps what the reader proposes for a file on its upload, for the import page and the API."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, cast

from calculations.tables import Proposal, TableFile, propose
from projects.readings.models import Upload
from projects.readings.register_columns import registers_in
from projects.readings.shapes import FileQuestion, UploadPreview


def proposal_for(upload: Upload, file: TableFile, answers: Mapping[str, Any]) -> Proposal:
    keys = {key: value for key, value in answers.items() if value}
    return propose(file, keys, timezone=upload.project.timezone)


def answers_so_far(upload: Upload) -> dict[str, Any]:
    """Return the options that the user has set, here or in the file that was remembered."""
    if "answers" in upload.preview:
        return upload.preview["answers"]
    proposed = upload.preview.get("proposal", {}).get("table", {})
    declined = {key: "" for key in proposed if key not in upload.options and key != "file"}
    chosen = {key: value for key, value in upload.options.items() if value != proposed.get(key)}
    return declined | chosen


def adopt_proposal(upload: Upload, proposal: Proposal, answers: Mapping[str, Any]) -> None:
    """Read the file as proposed. An empty answer declines what is proposed for its key."""
    accepted = {key: value for key, value in proposal.options.items() if answers.get(key, True)}
    upload.options = {"timezone": upload.project.timezone} | accepted
    upload.preview |= cast(UploadPreview, asdict(proposal.preview))
    upload.preview["answers"] = dict(answers)
    upload.preview["questions"] = [
        cast(FileQuestion, asdict(question)) for question in proposal.questions
    ]
    keep_columns(upload, proposal)


def keep_columns(upload: Upload, proposal: Proposal) -> None:
    """Keep the units and the registers that the file shows."""
    stated = {column.column: column.unit for column in proposal.columns if column.unit}
    units = proposal.preview.units | stated
    upload.preview["column_units"] = units
    upload.preview["registers"] = registers_in(proposal.preview.columns, units, proposal.table)
