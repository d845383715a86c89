"""Read a registry's table of issuances, which may list many projects."""

import re
import unicodedata
from dataclasses import dataclass, field
from datetime import date
from math import isnan
from typing import Any

from django.utils.translation import gettext as _

from calculations.problems import InputError, Problem
from calculations.programmes import CDM, VCS
from calculations.tables import read_sheet

# The programmes whose tables can be imported, by the heading that shows which one a table is from.
UNIT_HEADINGS = {"cers_issued": CDM, "vcus_issued": VCS}
# The headings that each column may have. Case, spaces and punctuation don't matter.
_REQUIRED = {
    "start": ("period_start", "monitoring_period_start", "first_day", "start"),
    "end": ("period_end", "monitoring_period_end", "last_day", "end"),
    "tonnes": (*UNIT_HEADINGS, "units_issued", "quantity_issued", "tonnes_issued"),
    "issued_on": ("issued_on", "issuance_date", "date_of_issuance"),
}
_OPTIONAL = {
    "project_reference": ("cdm_ref", "vcs_id", "project_id", "reference_number", "ref"),
    "title": ("project", "project_name", "project_title", "title"),
    "methodology": ("methodology",),
    "report_number": ("report_no", "report_number"),
    "request_reference": ("process_id", "issuance_id"),
    "auditor": ("doe", "vvb"),
}
_MOST_TONNES = 10**10
_MOST_LISTED = 20
_LONGEST_TEXT = 200


@dataclass(frozen=True)
class IssuanceRow:
    """Two rows are equal if they tell of the same issuance."""

    start: date
    end: date
    issued_on: date
    tonnes: int
    request_reference: str
    report_number: str
    auditor: str = field(compare=False)
    project_reference: str = field(compare=False)
    methodology: str = field(compare=False)
    row: int = field(compare=False)


@dataclass(frozen=True)
class ListedProject:
    reference: str
    title: str


def plain_reference(reference: str) -> str:
    """Project 01234 is project 1234, and a spreadsheet may write that as 1,234 or 1234.0."""
    text = unicodedata.normalize("NFKC", reference).strip()
    if re.fullmatch(r"[1-9]\d{0,2}([ ,.']\d{3})+", text):
        return re.sub(r"\D", "", text)
    number = re.fullmatch(r"0*(\d+)([.,]0+)?", text)
    return number[1] if number else text


class IssuanceTable:
    def __init__(self, data: bytes, file_name: str, **options: Any) -> None:
        self.file_name = file_name
        self._sheet = read_sheet(data, file_name, **options)
        self._headings = self._find_headings()
        self._texts = {key: self._read_texts(key) for key in _OPTIONAL}
        self._references = [plain_reference(text) for text in self._texts["project_reference"]]
        if any(self._references):
            # A stray word among numbers would silently drop its row from the project's history.
            are_numbers = 2 * sum(map(str.isdecimal, self._references)) > len(self._references)
            is_valid = str.isdecimal if are_numbers else bool
            self._reject(
                [index for index, each in enumerate(self._references) if not is_valid(each)],
                "project_reference",
                _("This row doesn't say which project it belongs to."),
                _("Enter the project's reference number, or remove the row."),
            )
        elif len(set(self._texts["title"])) > 1:
            self._references = self._texts["title"]

    @property
    def notes(self) -> list[str]:
        return self._sheet.notes

    @property
    def programme(self) -> str:
        """The key of the programme that the heading of the tonnes names, if it names one."""
        heading = _plain_heading(self._headings["tonnes"])
        named = (each for key, each in UNIT_HEADINGS.items() if _plain_heading(key) == heading)
        return next((programme.key for programme in named), "")

    @property
    def projects(self) -> list[ListedProject]:
        titles = dict(zip(self._references, self._texts["title"], strict=True))
        return [ListedProject(reference, title) for reference, title in titles.items()]

    def rows_of(self, reference: str) -> list[IssuanceRow]:
        own = [index for index, each in enumerate(self._references) if each == reference]
        starts, ends, issued = (self._days(key, own) for key in ("start", "end", "issued_on"))
        tonnes = self._tonnes(own)
        self._reject(
            [index for index in own if ends[index] < starts[index]],
            "end",
            _("The period ends before it starts."),
            _("Correct the dates."),
        )
        self._reject(
            [index for index in own if issued[index] <= ends[index]],
            "issued_on",
            _("The date of issuance isn't after the period's last day."),
            _("Correct the dates."),
        )
        return [
            IssuanceRow(
                start=starts[index],
                end=ends[index],
                issued_on=issued[index],
                tonnes=tonnes[index],
                request_reference=self._texts["request_reference"][index],
                report_number=plain_reference(self._texts["report_number"][index]),
                auditor=self._texts["auditor"][index],
                project_reference=reference,
                methodology=self._texts["methodology"][index],
                row=self._sheet.rows[index],
            )
            for index in own
        ]

    def _find_headings(self) -> dict[str, str]:
        in_file = {_plain_heading(heading): heading for heading in self._sheet.headers}
        headings = {}
        problems = []
        for key, accepted in (_REQUIRED | _OPTIONAL).items():
            present = [in_file[name] for name in map(_plain_heading, accepted) if name in in_file]
            if len(present) > 1 and key in _REQUIRED:
                message = _("The table has both “%(one)s” and “%(other)s”.")
                message %= {"one": present[0], "other": present[1]}
                problems.append(Problem(self.file_name, message, _("Keep one of the columns.")))
            elif present:
                headings[key] = present[0]
            elif key in _REQUIRED:
                message = _("There is no column “%(heading)s”.") % {"heading": accepted[0]}
                remedy = _("Give the column one of these headings: %(headings)s.")
                remedy %= {"headings": ", ".join(accepted)}
                problems.append(Problem(self.file_name, message, remedy))
        if problems:
            raise InputError(*problems)
        return headings

    def _read_texts(self, key: str) -> list[str]:
        if key not in self._headings:
            return [""] * len(self._sheet.rows)
        texts = self._sheet.texts(self._headings[key])
        return [" ".join(text.replace("\0", "").split())[:_LONGEST_TEXT] for text in texts]

    def _days(self, key: str, own: list[int]) -> dict[int, date]:
        heading = self._headings[key]
        self._reject(
            [index for index in self._sheet.coarse_dates(heading) if index in own],
            key,
            _("This is a month or a year, and not a day."),
            _("Write the date like 2012-01-31."),
        )
        days = self._sheet.dates(heading)
        self._reject(
            [index for index in own if days[index] is None],
            key,
            _("The date is missing."),
            _("Enter the date, or remove the row if nothing was issued."),
        )
        return {index: day for index in own if (day := days[index])}

    def _tonnes(self, own: list[int]) -> dict[int, int]:
        values = self._sheet.numbers(self._headings["tonnes"]).values
        self._reject(
            [index for index in own if isnan(values[index])],
            "tonnes",
            _("The tonnes are missing."),
            _("Enter the tonnes, or remove the row if nothing was issued."),
        )
        self._reject(
            [index for index in own if values[index] % 1 or not 0 <= values[index] < _MOST_TONNES],
            "tonnes",
            _("A registry can't have issued this number of tonnes."),
            _("Enter whole tonnes, of zero or more. If the cell is right, set the decimal mark."),
        )
        return {index: int(values[index]) for index in own}

    def _reject(self, indices: list[int], key: str, message: str, remedy: str) -> None:
        if indices:
            places = (self._sheet.place(self._headings[key], i) for i in indices[:_MOST_LISTED])
            raise InputError(*(Problem(place, message, remedy) for place in places))


def _plain_heading(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())
