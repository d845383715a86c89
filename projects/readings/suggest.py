"""A first mapping for a new file: the one remembered for its headers, or that of our template."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from django.db.models import Max

from calculations.problems import BadValue, InputError
from calculations.tables import Preview, TableFile, inspect_opened
from calculations.units import unit
from projects.access.rules import Access
from projects.inputs.monitored import MonitoredSeries
from projects.readings.models import Upload
from projects.readings.shapes import MappedColumn

_MOST_REMEMBERED = 200
_MOST_TRIED = 5


def _normalised(header: str) -> str:
    return " ".join(header.split()).casefold()


def header_set(headers: Iterable[str]) -> set[str]:
    """Files with the same set have the same layout."""
    return set(map(_normalised, headers))


def options_without_sheet(upload: Upload) -> dict[str, str]:
    return {key: value for key, value in upload.options.items() if key != "sheet"}


def column_title(monitored: MonitoredSeries, unit_text: str) -> str:
    """Return the header that the portal's template and typed readings use for a series."""
    return f"{monitored.name} ({unit_text})"


def recall_mapping(
    access: Access, upload: Upload, file: TableFile, monitored: dict[int, MonitoredSeries]
) -> bool:
    """Copy the options and mapping of the last file like this one, and return whether there is one.

    The upload's sheet may be set.
    """
    imported = access.uploads().filter(state=Upload.State.IMPORTED).alias(latest=Max("feeds"))
    earlier = list(imported.order_by("-latest")[:_MOST_REMEMBERED])
    sheet = upload.options.get("sheet")
    preview = _preview(upload, file, earlier)
    for previous in earlier:
        if _has_same_layout(previous, preview):
            usual_sheet = previous.options.get("sheet")
            if not sheet and usual_sheet in preview.sheets and usual_sheet != preview.sheet:
                # Units and columns must be those of the sheet that will be read.
                upload.options["sheet"] = usual_sheet
                return recall_mapping(access, upload, file, monitored)
            _copy_from(previous, upload, preview, monitored)
            return True
    # The user may have read the earlier file in another way than the one that is proposed.
    by_options = {str(options_without_sheet(each)): each for each in reversed(earlier)}
    tried = [each for each in earlier if each in by_options.values()][:_MOST_TRIED]
    for previous in (each for each in tried if not each.options.get("header")):
        with suppress(InputError):
            preview = inspect_opened(file, sheet=sheet, **options_without_sheet(previous))
            if _has_same_layout(previous, preview):
                _copy_from(previous, upload, preview, monitored)
                return True
    return False


def _copy_from(
    previous: Upload, upload: Upload, preview: Preview, monitored: dict[int, MonitoredSeries]
) -> None:
    columns = {_normalised(column): column for column in preview.columns}
    sheet_option = {"sheet": preview.sheet} if len(preview.sheets) > 1 else {}
    upload.options = options_without_sheet(previous) | sheet_option
    upload.mapping = [
        _remembered(entry, columns, previous, preview)
        for entry in previous.mapping
        if int(entry["series"]) in monitored
    ]
    upload.preview = {"remembered_from": previous.file_name}


def _has_same_layout(previous: Upload, preview: Preview) -> bool:
    if header_set(previous.preview.get("headers", ())) != header_set(preview.headers):
        return False
    # Where time doesn't run down the rows, files of different series show the same headers.
    mapped = header_set(entry["column"] for entry in previous.mapping)
    return preview.shape == "down" or mapped <= header_set(preview.columns)


def _remembered(
    entry: MappedColumn, columns: dict[str, str], previous: Upload, preview: Preview
) -> MappedColumn:
    """If the file now states another unit under the header, the user must choose again."""
    column = columns.get(_normalised(entry["column"]), entry["column"])
    known = ("", entry["unit"], previous.preview.get("units", {}).get(entry["column"], ""))
    is_same = _normalised(preview.units.get(column, "")) in map(_normalised, known)
    remembered = entry.copy()
    remembered["column"] = column
    remembered["unit"] = entry["unit"] if is_same else ""
    if opening := entry.get("opening"):
        remembered["opening"] = columns.get(_normalised(opening), opening)
    if multiplier := entry.get("multiplier"):
        remembered["multiplier"] = columns.get(_normalised(multiplier), multiplier)
    return remembered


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


def template_mapping(
    columns: Sequence[str], monitored: dict[int, MonitoredSeries]
) -> list[MappedColumn]:
    """Map the columns that have the headers of the portal's template."""
    mapping: list[MappedColumn] = []
    for column in columns:
        for series_id, candidate in monitored.items():
            prefix = _normalised(column_title(candidate, "")).removesuffix(")")
            if _normalised(column).startswith(prefix) and column.endswith(")"):
                # The prefix can't be cut off by its length, because ß is two letters once its case
                # is folded.
                unit_text = " ".join(column.split()).split("(", prefix.count("("))[-1][:-1]
                with suppress(BadValue):
                    candidate.field.kind.working_unit(unit(unit_text), candidate.is_amount)
                    mapping.append({"column": column, "series": series_id, "unit": unit_text})
    return mapping
