"""One alternative's cash flow, typed or read from a file."""

import math
from dataclasses import replace

from calculations.design.draft_inputs import number, size
from calculations.design.finance import KINDS, Alternative, Item
from calculations.design.financing import Amounts
from calculations.design.rules import Files
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import BadValue, InputError, Problem, Problems
from calculations.tables import Sheet, read_sheet

MOST_YEARS = 60
MONEY = kinds.Kind("an amount", ("1",), highest=1e18)
_GROWTH = kinds.Kind("a yearly change", ("",), ("%",), lowest=-0.5, highest=0.5)
_YEAR_COLUMN = "Year"
_NOT_ITEMS = ("year", "remark", "note", "comment", "source")
_VARY_MARK = "(vary)"
_FILE_OPTIONS = ("sheet", "decimal", "encoding")
_KINDS_BY_WORD = {word.casefold(): key for key, label in KINDS.items() for word in (key, label)}
_HEADER_HELP = (
    f"Start each header with one of these words and a colon: {', '.join(KINDS.values())}."
)
_FROM_FILE = f.when("given_as", "file")
_YEARLY = f.when("timing", "yearly")


def _year(key: str, label: str, when: tuple[f.When, ...], default: str = "") -> f.Integer:
    hint = f"If left empty, {default} is used." if default else "The first year is 0."
    needed = not default
    return f.Integer(
        key, label, lowest=0, highest=MOST_YEARS, help=hint, required=needed, when=when
    )


_ITEM = f.entry(
    "item",
    f.Choice(
        "kind",
        "Kind",
        KINDS | {"energy": "Energy delivered, in MWh"},
        help="Side revenue, such as from heat, lowers the levelised cost. Other revenue doesn't.",
    ),
    f.Choice(
        "timing",
        "Timing",
        {"yearly": "Every year", "once": "In one year", "listed": "As listed, year by year"},
        help="List the amounts year by year if they follow no steady trend.",
    ),
    f.Number(
        "amount",
        "Amount",
        "C",
        MONEY,
        when=f.when("timing", "yearly", "once"),
        help="Enter the amount with no sign, in the currency of the analysis or in MWh. For a "
        "yearly item, enter the amount of its first year.",
        has_source_beside=True,
    ),
    _year("year", "In year", f.when("timing", "once")),
    _year("from_year", "From year", _YEARLY, "year 1"),
    _year("to_year", "To year", _YEARLY, "the last year"),
    f.Number(
        "growth",
        "Change from year to year",
        "g",
        _GROWTH,
        required=False,
        when=_YEARLY,
        help="The change is compounded from the item's first year, such as 3 % for a rising "
        "price. If left empty, the amount stays the same.",
    ),
    f.NumberList(
        "amounts",
        "Amounts",
        "C",
        MONEY,
        most=MOST_YEARS + 1,
        help="Enter one amount for each year, from year 0 to the last year.",
        when=f.when("timing", "listed"),
    ),
    f.Text("source", "Source", help="The quotation, contract or study that gives the amount."),
    f.Flag(
        "vary",
        "Vary this item in the sensitivity analysis, even if it is small",
        help="Large items are always varied.",
    ),
)
CASH_FLOW = (
    f.Choice(
        "given_as",
        "Cash flow",
        {"typed": "Typed", "file": "From a file"},
        assumed="typed",
        help="A file is a CSV or spreadsheet with one row for each year.",
    ),
    f.Collection(
        "items",
        "Items",
        _ITEM,
        help="Enter no negative amounts, and leave out credit revenue. Items with the same "
        "name vary together in all alternatives, so give different fuels different names.",
        when=f.when("given_as", "typed"),
    ),
    f.File(
        "file",
        "File",
        help=f"The file needs a column “{_YEAR_COLUMN}”, and one column for each item, such as "
        f"“Cost: Gas”. {_HEADER_HELP} To vary a small item in the sensitivity analysis, end its "
        f"header with “{_VARY_MARK}”.",
        when=_FROM_FILE,
    ),
    f.Flag(
        "blank_is_zero",
        "A blank cell, a dash or n/a means zero",
        when=_FROM_FILE,
        help="If this box is not ticked, such a cell is refused, because its amount may have "
        "been forgotten.",
    ),
    f.Text(
        "sheet",
        "Sheet",
        required=False,
        when=_FROM_FILE,
        help="The sheet's name, if the workbook has several sheets.",
    ),
    f.Choice(
        "decimal",
        "Decimal mark",
        {"point": "Point", "comma": "Comma"},
        required=False,
        when=_FROM_FILE,
        help="Needed only if the file's numbers can be read in two ways, such as 1,234.",
    ),
    f.Text(
        "encoding",
        "Encoding",
        required=False,
        help="The file's text encoding, such as cp1252.",
        when=_FROM_FILE,
    ),
)


def read_cash_flow(name: str, values: Values, years: range, files: Files | None) -> Alternative:
    """`years` are calendar years. Raises InputError."""
    problems = Problems()
    items = []
    for entry in values.entries("items"):
        with problems.at(entry.path):
            kind = entry.text("kind")
            amounts = _amounts(entry, len(years) - 1)
            items.append(Item(entry.name, kind, amounts, entry.text("source"), entry.flag("vary")))
    if values.has("file"):
        path = (*values.path, "file")
        with problems.at(path):
            if files is None:
                raise BadValue(f"The file “{values.text('file')}” is missing.", "Add the file.")
            options = {key: values.text(key) for key in _FILE_OPTIONS if values.has(key)}
            data = files.read(values.text("file"))
            blank_is_zero = values.flag("blank_is_zero")
            try:
                items += read_items(data, values.text("file"), years, blank_is_zero, **options)
            except InputError as error:
                # A form shows only the message, so the message must name the place in the file.
                located = (
                    Problem.at(path, f"{problem.place}: {problem.message}", problem.remedy)
                    for problem in error.problems
                )
                problems.found += located
    problems.raise_if_any()
    return Alternative(name, tuple(items))


def _amounts(item: Values, last: int) -> Amounts:
    if item.text("timing") == "listed":
        listed = item.get("amounts", list)
        if len(listed) != last + 1:
            message = f"The item has {len(listed)} amounts, but years 0 to {last} need {last + 1}."
            raise BadValue(
                message, "Enter one amount for each year, and 0 for a year with no amount."
            )
        return tuple(map(size, listed))
    first = item.items.get("year", item.items.get("from_year", 1))
    final = item.items.get("year", item.items.get("to_year", last))
    if not first <= final <= last:
        raise BadValue(
            f"The item's years must be in order, and within 0 to {last}.", "Correct the years."
        )
    amount = number(item, "amount")
    growth = number(item, "growth") if item.has("growth") else 0
    return tuple(
        amount * (1 + growth) ** (year - first) if first <= year <= final else 0.0
        for year in range(last + 1)
    )


def read_items(
    data: bytes, file_name: str, years: range, blank_is_zero: bool = False, **options: str
) -> list[Item]:
    """Read a file with a row for each year and a column for each item, or raise InputError."""
    sheet = read_sheet(data, file_name, placeholders="blank", **options)
    file_years = sheet.numbers(_YEAR_COLUMN).values.tolist()
    if sorted(file_years) not in (list(years), list(range(len(years)))):
        message = f"The years must be {years[0]} to {years[-1]}, or 0 to {len(years) - 1}."
        raise InputError(
            Problem(sheet.place(_YEAR_COLUMN, 0), message, "Write one row for each year.")
        )
    order = sorted(range(len(file_years)), key=file_years.__getitem__)
    problems = Problems()
    items = []
    for header in sheet.headers:
        if header.strip().casefold().removesuffix("s") not in _NOT_ITEMS:
            with problems.at():
                item = _column(sheet, header, blank_is_zero)
                amounts = tuple(item.amounts[row] for row in order)
                items.append(replace(item, amounts=amounts, source=file_name))
    problems.raise_if_any()
    if not items:
        raise InputError(Problem(file_name, "The file has no column of amounts.", _HEADER_HELP))
    return items


def _column(sheet: Sheet, header: str, blank_is_zero: bool) -> Item:
    is_varied = header.strip().casefold().endswith(_VARY_MARK)
    unmarked = header.strip()[: -len(_VARY_MARK)] if is_varied else header
    word, _, name = (part.strip() for part in unmarked.partition(":"))
    if word.casefold() not in _KINDS_BY_WORD:
        message = f"The header “{header}” doesn't say what kind of item it is."
        raise InputError(Problem(sheet.place(header, 0), message, _HEADER_HELP))
    amounts = []
    for row, amount in enumerate(sheet.numbers(header).values.tolist()):
        is_blank = math.isnan(amount)
        if is_blank and not blank_is_zero:
            remedy = "Write 0, or say that a blank cell means zero."
            raise InputError(Problem(sheet.place(header, row), "The cell has no amount.", remedy))
        if not is_blank and not 0 <= amount <= MONEY.highest:
            remedy = (
                "Write the amount without a sign. The column's header says whether it is a "
                "cost or a revenue."
            )
            message = f"{amount:,.10g} is negative or too large."
            raise InputError(Problem(sheet.place(header, row), message, remedy))
        amounts.append(0.0 if is_blank else amount)
    return Item(name or word, _KINDS_BY_WORD[word.casefold()], tuple(amounts), is_varied=is_varied)
