"""A first mapping for a new file: the one remembered for its headers, or that of our template."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from django.db.models import Max

from calculations.problems import BadValue, InputError
from calculations.tables import Preview, TableFile, inspect_opened
from calculations.units import unit
from projects.access.rules import Access
from projects.inputs.monitored import Monitored
from projects.readings.models import Upload

_MOST_REMEMBERED = 200


def _plain(header: str) -> str:
    return " ".join(header.split()).casefold()


def header_set(headers: Iterable[str]) -> set[str]:
    """Files with the same set have the same layout."""
    return set(map(_plain, headers))


def column_title(monitored: Monitored, unit_text: str) -> str:
    """The header that our template and typed readings use, and that is recognised again."""
    return f"{monitored.name} ({unit_text})"


def first_look(
    access: Access, upload: Upload, file: TableFile, monitored: dict[int, Monitored]
) -> None:
    """Fill in the upload's options and mapping as far as they are known. Its sheet may be set."""
    imported = access.uploads().filter(state=Upload.State.IMPORTED).alias(latest=Max("feeds"))
    earlier, sheet = (
        list(imported.order_by("-latest")[:_MOST_REMEMBERED]),
        upload.options.get("sheet"),
    )
    preview = _preview(upload, file, earlier)
    headers = header_set(preview.headers)
    columns = {_plain(column): column for column in preview.columns}
    shown = {"sheet": preview.sheet} if len(preview.sheets) > 1 else {}
    for previous in earlier:
        if header_set(previous.preview.get("headers", ())) == headers:
            usual = previous.options.get("sheet")
            if not sheet and usual in preview.sheets and usual != preview.sheet:
                # Units and columns must be those of the sheet that will be read.
                upload.options["sheet"] = usual
                first_look(access, upload, file, monitored)
                return
            upload.options = {k: v for k, v in previous.options.items() if k != "sheet"} | shown
            upload.mapping = [
                _remembered(entry, columns, previous, preview)
                for entry in previous.mapping
                if int(entry["series"]) in monitored
            ]
            upload.preview = {"remembered_from": previous.file_name}
            return
    upload.options |= preview.suggested | shown
    upload.mapping = _by_template_titles(preview, monitored)


def _remembered(
    entry: dict[str, Any], columns: dict[str, str], previous: Upload, preview: Preview
) -> dict[str, Any]:
    """If the file now states another unit under the header, the user must choose again."""
    column = columns.get(_plain(entry["column"]), entry["column"])
    known = ("", entry["unit"], previous.preview.get("units", {}).get(entry["column"], ""))
    is_same = _plain(preview.units.get(column, "")) in map(_plain, known)
    return entry | {"column": column, "unit": entry["unit"] if is_same else ""}


def _preview(upload: Upload, file: TableFile, earlier: Sequence[Upload]) -> Preview:
    try:
        return inspect_opened(file, sheet=upload.options.get("sheet"))
    except InputError:
        for encoding in dict.fromkeys(previous.options.get("encoding") for previous in earlier):
            with suppress(InputError):
                if encoding:
                    preview = inspect_opened(file, encoding=encoding)
                    upload.options["encoding"] = encoding
                    return preview
        raise


def _by_template_titles(preview: Preview, monitored: dict[int, Monitored]) -> list[dict[str, Any]]:
    mapping = []
    for column in preview.columns:
        for series_id, candidate in monitored.items():
            prefix = _plain(column_title(candidate, "")).removesuffix(")")
            if _plain(column).startswith(prefix) and column.endswith(")"):
                # Not by length: ß is two letters once its case is folded.
                unit_text = " ".join(column.split()).split("(", prefix.count("("))[-1][:-1]
                with suppress(BadValue):
                    candidate.field.kind.working_unit(unit(unit_text), candidate.is_amount)
                    mapping.append({"column": column, "series": series_id, "unit": unit_text})
    return mapping
