"""One alternative's cash flow, typed or read from a file."""

import math
from dataclasses import replace

from calculations.design.finance import KINDS, Alternative, Amounts, Item
from calculations.design.given import number, size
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
_FILE_OPTIONS = ("sheet", "decimal", "encoding")
_KINDS_BY_WORD = {word.casefold(): key for key, label in KINDS.items() for word in (key, label)}
_HEADERS = f"Start each header with one of these and a colon: {', '.join(KINDS.values())}."
_FROM_FILE, _YEARLY = f.when("given_as", "file"), f.when("timing", "yearly")


def _year(key: str, label: str, when: tuple[f.When, ...], unless_stated: str = "") -> f.Integer:
    hint = f"If left out: {unless_stated}." if unless_stated else "The first year is 0."
    needed = not unless_stated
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
        "It falls",
        {"yearly": "Every year", "once": "In one year", "listed": "As listed, year by year"},
        help="List the years if it follows no steady trend.",
    ),
    f.Number(
        "amount",
        "Amount",
        "C",
        MONEY,
        when=f.when("timing", "yearly", "once"),
        help="With no sign, in the analysis' currency or in MWh. If it recurs: that of its "
        "first year.",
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
        help="Compounded from its first year, such as 3 % for a rising price. If left out: none.",
    ),
    f.NumberList(
        "amounts",
        "Amounts",
        "C",
        MONEY,
        most=MOST_YEARS + 1,
        help="One for each year, from year 0 to the last.",
        when=f.when("timing", "listed"),
    ),
    f.Text("source", "Source", help="The quotation, contract or study that gives the amount."),
    f.Flag(
        "vary",
        "Vary it in the sensitivity analysis, however small it is",
        help="Large items are varied anyway.",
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
        help="No amount is negative, and credit revenue is left out. Items of one name vary "
        "together in all alternatives, so call two fuels by two names.",
        when=f.when("given_as", "typed"),
    ),
    f.File(
        "file",
        "File",
        help=f"A column “{_YEAR_COLUMN}”, and one for each item, such as “Cost: Gas”. {_HEADERS}",
        when=_FROM_FILE,
    ),
    f.Flag(
        "blank_is_zero",
        "A blank cell, a dash or n/a means zero",
        when=_FROM_FILE,
        help="Otherwise such a cell is refused, since it may be an omission.",
    ),
    f.Text(
        "sheet",
        "Sheet",
        required=False,
        when=_FROM_FILE,
        help="Its name, if the workbook has several.",
    ),
    f.Choice(
        "decimal",
        "Decimal mark",
        {"point": "Point", "comma": "Comma"},
        required=False,
        when=_FROM_FILE,
        help="Only needed where the file leaves it open, as 1,234 does.",
    ),
    f.Text("encoding", "Encoding", required=False, help="Such as cp1252.", when=_FROM_FILE),
)


def read_cash_flow(name: str, values: Values, years: range, files: Files | None) -> Alternative:
    """`years` are calendar years. Raises InputError."""
    problems, items = Problems(), []
    for entry in values.entries("items"):
        with problems.at(entry.path):
            kind, amounts = entry.text("kind"), _amounts(entry, len(years) - 1)
            items.append(Item(entry.name, kind, amounts, entry.text("source"), entry.flag("vary")))
    if values.has("file"):
        path = (*values.path, "file")
        with problems.at(path):
            if files is None:
                raise BadValue(f"The file “{values.text('file')}” isn't there.", "Add it.")
            options = {key: values.text(key) for key in _FILE_OPTIONS if values.has(key)}
            data, is_zero = files.read(values.text("file")), values.flag("blank_is_zero")
            try:
                items += read_items(data, values.text("file"), years, is_zero, **options)
            except InputError as error:
                # A form shows only the message, and the place is in the file.
                placed = (
                    Problem.at(path, f"{p.place}: {p.message}", p.remedy) for p in error.problems
                )
                problems.found += placed
    problems.raise_if_any()
    return Alternative(name, tuple(items))


def _amounts(item: Values, last: int) -> Amounts:
    if item.text("timing") == "listed":
        listed = item.get("amounts", list)
        if len(listed) != last + 1:
            message = f"It has {len(listed)} amounts, but years 0 to {last} need {last + 1}."
            raise BadValue(message, "Give one for each year, with 0 where there is none.")
        return tuple(map(size, listed))
    first = item.items.get("year", item.items.get("from_year", 1))
    final = item.items.get("year", item.items.get("to_year", last))
    if not first <= final <= last:
        raise BadValue(f"Its years don't lie in order within 0 to {last}.", "Correct them.")
    amount, growth = number(item, "amount"), number(item, "growth") if item.has("growth") else 0
    return tuple(
        amount * (1 + growth) ** (year - first) if first <= year <= final else 0.0
        for year in range(last + 1)
    )


def read_items(
    data: bytes, file_name: str, years: range, blank_is_zero: bool = False, **options: str
) -> list[Item]:
    """A row for each year, and a column for each item. Raises InputError."""
    sheet = read_sheet(data, file_name, placeholders="blank", **options)
    stated = sheet.numbers(_YEAR_COLUMN).values.tolist()
    if sorted(stated) not in (list(years), list(range(len(years)))):
        message = f"The years must be {years[0]} to {years[-1]}, or 0 to {len(years) - 1}."
        raise InputError(Problem(sheet.place(_YEAR_COLUMN, 0), message, "Give one row for each."))
    order = sorted(range(len(stated)), key=stated.__getitem__)
    problems, items = Problems(), []
    for header in sheet.headers:
        if header.strip().casefold().removesuffix("s") not in _NOT_ITEMS:
            with problems.at():
                item = _column(sheet, header, blank_is_zero)
                amounts = tuple(item.amounts[row] for row in order)
                items.append(replace(item, amounts=amounts, source=file_name))
    problems.raise_if_any()
    if not items:
        raise InputError(Problem(file_name, "It has no column of amounts.", _HEADERS))
    return items


def _column(sheet: Sheet, header: str, blank_is_zero: bool) -> Item:
    word, _, name = (part.strip() for part in header.partition(":"))
    if word.casefold() not in _KINDS_BY_WORD:
        message = f"The header “{header}” doesn't say what kind of item it is."
        raise InputError(Problem(sheet.place(header, 0), message, _HEADERS))
    amounts = []
    for row, amount in enumerate(sheet.numbers(header).values.tolist()):
        is_blank = math.isnan(amount)
        if is_blank and not blank_is_zero:
            remedy = "Write 0, or say that a blank cell means zero."
            raise InputError(Problem(sheet.place(header, row), "It has no amount.", remedy))
        if not is_blank and not 0 <= amount <= MONEY.highest:
            remedy = "Write it without a sign: the header's kind says which way the money goes."
            message = f"{amount:,.10g} is negative or too large."
            raise InputError(Problem(sheet.place(header, row), message, remedy))
        amounts.append(0.0 if is_blank else amount)
    return Item(name or word, _KINDS_BY_WORD[word.casefold()], tuple(amounts))
