from typing import NamedTuple

from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.downloads import csv_download
from projects.common.listing import Column, Listing, page_or_export
from projects.english import in_english
from reports.ledger.entries import LedgerEntry, ledger_for, lines_of
from reports.ledger.tonnes import COLUMNS, GLOSSARY_WORDS, VintageTonnes, columns_for
from reports.ledger.units import by_unit

# The CSV file keeps the headings and the order of release 0.1.0. Later columns go at its end.
_CSV_HEADINGS = {
    "estimated": "Estimated",
    "claimed": "Claimed",
    "verified": "Verified",
    "issued": "Issued",
    "share": "Share of proceeds",
    "net": "Net of the share",
    "brought": "Negative balance brought",
    "carried": "Negative balance carried",
    "outside": "Verified outside",
    "cancelled": "Cancelled",
}


class _Row(NamedTuple):
    entry: LedgerEntry
    line: VintageTonnes


def _by_period(request: HttpRequest, entries: list[LedgerEntry], keys: list[str]) -> Listing:
    def tonnes(key: str) -> Column:
        return Column(key, COLUMNS[key], lambda row: row.line.tonnes.get(key), is_number=True)

    columns = (
        Column("period", _("Period"), lambda row: str(row.entry.period)),
        Column("state", _("State"), lambda row: row.entry.period.get_state_display()),
        Column("vintage", _("Vintage"), lambda row: row.line.vintage),
        Column("unit", _("Unit"), lambda row: row.line.unit, has_heading=False),
        *map(tonnes, keys),
    )
    rows = [_Row(entry, line) for entry in entries for line in entry.lines]
    return Listing(request, "tonnes-by-period", rows, columns)


@project_view(Right.VIEW_RESULTS)
def ledger(request: HttpRequest, access: Access) -> HttpResponseBase:
    entries = ledger_for(access)
    lines = lines_of(entries)
    keys = columns_for(lines)
    context = {
        "entries": entries,
        "recalculations": [
            entry.recalculation
            for entry in entries
            if entry.recalculation and entry.recalculation.differs
        ],
        "by_period": _by_period(request, entries, keys),
        "accounts": by_unit(lines),
        "columns": {key: COLUMNS[key] for key in keys},
        "glossary_words": GLOSSARY_WORDS,
        "issued": [entry for entry in entries if entry.issuance],
        "has_imported": any(entry.period.is_imported for entry in entries),
        "balances": [
            entry for entry in entries if entry.brought or entry.carried or entry.given_back
        ],
    }
    return page_or_export(request, "reports/ledger/ledger.html", context)


@project_view(Right.VIEW_RESULTS)
def ledger_csv(request: HttpRequest, access: Access) -> HttpResponseBase:
    # Programs read this file, so its headings and states never change with the language.
    with in_english():
        return csv_download(_csv_rows(access), "ledger.csv")


def _csv_rows(access: Access) -> list[list[object]]:
    figures = (f"{name} (tCO2e)" for name in _CSV_HEADINGS.values())
    about = ("Period", "First day", "Last day", "State", "Version", "Vintage")
    rows: list[list[object]] = [[*about, *figures, "Programme", "Unit"]]
    for entry in ledger_for(access):
        period = entry.period
        version = entry.submission and entry.submission.version
        heading = [
            period.number,
            period.start,
            period.end,
            str(period.get_state_display()),
            version,
        ]
        for line in entry.lines:
            brought = entry.brought if line is entry.lines[0] else None
            carried = entry.carried if line is entry.lines[-1] else None
            tonnes = {**line.tonnes, "brought": brought, "carried": carried}
            cells = map(tonnes.get, _CSV_HEADINGS)
            rows.append([*heading, line.vintage, *cells, line.programme, line.unit])
    return rows
