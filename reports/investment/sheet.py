"""One analysis: a row for each cash flow, with its indicators to the left of its years."""

from collections.abc import Iterable

from xlsxwriter.utility import xl_col_to_name

from calculations.design.appraisal import Appraisal, Swing
from calculations.design.finance import (
    KINDS,
    LEVELISED,
    SIGNS,
    Alternative,
    Amounts,
    Credits,
    present_value,
)
from calculations.design.investment_tables import format_rates_of_return
from reports.workbook.page import Book, Cell, Formula, Page
from reports.workbook.styles import TEXT, Look

_HEADINGS = ("Item", "Kind, or change", "NPV", "IRR", "Levelised cost")
_WIDTHS = (52, 16, 16, 20, 15)
_NOTE = (
    "Blue cells are inputs. Year 0 isn't discounted. Levelised cost is for each MWh. "
    "Break-even changes, in green, were found by search for the inputs as given."
)
_MONEY = "#,##0.00"
_PER_CENT = "0.00%"
_BLANK: Cell = (None, TEXT)


def _sum_formula(terms: Iterable[tuple[int, str]]) -> str:
    signed = (f"{'+' if sign > 0 else '-'}{term}" for sign, term in terms if sign)
    return "".join(signed).removeprefix("+") or "0"


class AnalysisSheet:
    def __init__(self, book: Book, name: str, appraisal: Appraisal) -> None:
        self.appraisal = appraisal
        self.analysis = appraisal.analysis
        years = self.analysis.years
        title = f"{self.analysis.title} ({self.analysis.currency})"
        self.page = Page(book, name, title, _NOTE, [*_WIDTHS, *[14] * len(years)])
        self.columns: list[str] = [xl_col_to_name(len(_WIDTHS) + n) for n in range(len(years))]
        self.rate = ""
        # Row numbers as formulas write them, by the alternative's position.
        self.item_rows: list[list[int]] = []
        self.net_rows: list[int] = []

    @property
    def row(self) -> int:
        """The number of the row that comes next."""
        return self.page.row + 1

    def write(self) -> None:
        analysis = self.analysis
        years = [str(year) for year in analysis.years]
        self.page.add_headings([*_HEADINGS, *years], numeric=[*_HEADINGS[2:], *years])
        self.page.freeze(columns=1)
        self.rate = self._add_parameter("Discount rate, or benchmark", analysis.rate, _PER_CENT)
        for alternative in analysis.alternatives:
            self._add_alternative(alternative)
        if analysis.credits and analysis.with_credits:
            self._add_credits(analysis.credits, analysis.with_credits)
        if self.appraisal.swings:
            self.page.add_band("Sensitivity")
            variation = self._add_parameter("Variation", analysis.variation, _PER_CENT)
            for swing in self.appraisal.swings:
                self._add_sensitivity(swing, variation)

    def _add_parameter(self, label: str, value: float, number_format: str) -> str:
        address = f"$B${self.row}"
        self.page.add([label, (value, Look("input", number_format))])
        return address

    def _npv_formula(self, row: int) -> str:
        first, second, last = self.columns[0], self.columns[1], self.columns[-1]
        return f"={first}{row}+NPV({self.rate},{second}{row}:{last}{row})"

    def _add_cash_flow(self, name: str, kind: str, amounts: Amounts, cells: Iterable[Cell]) -> int:
        row = self.row
        value = present_value(amounts, self.analysis.rate)
        discounted = (Formula(self._npv_formula(row), value), Look("formula", _MONEY))
        self.page.add([name, kind, discounted, _BLANK, _BLANK, *cells])
        return row

    def _add_input_row(self, name: str, kind: str, amounts: Amounts) -> int:
        return self._add_cash_flow(
            name, kind, amounts, ((amount, Look("input", _MONEY)) for amount in amounts)
        )

    def _formulas(self, pattern: str, amounts: Amounts, style: str) -> list[Cell]:
        """`@` in the pattern stands for the year's column."""
        return [
            (Formula(f"={pattern.replace('@', column)}", amount), Look(style, _MONEY))
            for column, amount in zip(self.columns, amounts, strict=True)
        ]

    def _add_alternative(self, alternative: Alternative) -> None:
        self.page.add_band(alternative.name)
        rows = [
            self._add_input_row(item.name, KINDS[item.kind], item.amounts)
            for item in alternative.items
        ]
        self.item_rows.append(rows)
        self.net_rows.append(self.row)
        position = len(self.net_rows) - 1
        all_identities = {item.identity for item in alternative.items}
        pattern = self._signed_sum(position, all_identities)
        self._add_net_cash_flow(f"Net cash flow: {alternative.name}", alternative, rows, pattern)

    def _signed_sum(self, position: int, identities: Iterable[tuple[str, str]]) -> str:
        items = self.analysis.alternatives[position].items
        listed = zip(items, self.item_rows[position], strict=True)
        return _sum_formula(
            (SIGNS[item.kind], f"@{row}") for item, row in listed if item.identity in identities
        )

    def _add_net_cash_flow(
        self,
        label: str,
        case: Alternative,
        rows: list[int],
        pattern: str,
        change: Cell = _BLANK,
        varied: Iterable[tuple[str, str]] = (),
    ) -> None:
        """`rows` are those of the case's items, of which the `varied` ones move by `change`."""
        row = self.row
        rate = self.analysis.rate
        style = "total" if change is _BLANK else "formula"
        npv = Formula(self._npv_formula(row), case.npv(rate))
        # IRR() would give an error, or silently one rate of several.
        irr: Cell = (format_rates_of_return(case), TEXT)
        if (rate_of_return := case.irr) is not None:
            flows = f"{self.columns[0]}{row}:{self.columns[-1]}{row}"
            irr = (
                Formula(f"=IRR({flows},{rate_of_return:.3f})", rate_of_return),
                Look(style, _PER_CENT),
            )
        levelised = _BLANK
        if (cost := case.levelised_cost(rate)) is not None:
            values = [
                (item.kind, f"C{number}*(1+B{row})" if item.identity in varied else f"C{number}")
                for item, number in zip(case.items, rows, strict=True)
            ]
            costs = _sum_formula(
                (-SIGNS[kind], value) for kind, value in values if kind in LEVELISED
            )
            energy = _sum_formula((1, value) for kind, value in values if kind == "energy")
            levelised = (Formula(f"=({costs})/({energy})", cost), Look(style, "#,##0.00##"))
        years = self._formulas(pattern, case.net, style)
        self.page.add([label, change, (npv, Look(style, _MONEY)), irr, levelised, *years])

    def _add_credits(self, sold: Credits, project: Alternative) -> None:
        self.page.add_band(project.name)
        price = self._add_parameter("Price of one credit", sold.price, _MONEY)
        tonnes = self._add_input_row("Credits", "tCO2", sold.tonnes)
        revenue = project.items[-1]
        cells = self._formulas(f"@{tonnes}*{price}", revenue.amounts, "formula")
        row = self._add_cash_flow(revenue.name, KINDS[revenue.kind], revenue.amounts, cells)
        self._add_net_cash_flow(
            f"Net cash flow: {project.name}",
            project,
            [*self.item_rows[0], row],
            f"@{self.net_rows[0]}+@{row}",
        )

    def _add_sensitivity(self, swing: Swing, variation: str) -> None:
        size = self.analysis.variation
        look = Look("formula", _PER_CENT)
        changes: list[tuple[str, float, Cell]] = [
            ("down", -size, (Formula(f"=-{variation}", -size), look)),
            ("up", size, (Formula(f"={variation}", size), look)),
        ]
        if swing.break_even is not None:
            break_even_cell = (swing.break_even, Look("looked up", _PER_CENT))
            changes.append(("at break-even", swing.break_even, break_even_cell))
        for word, change, cell in changes:
            for position, case in enumerate(self.analysis.alternatives):
                if any(item.identity in swing.identities for item in case.items):
                    moved = self._signed_sum(position, swing.identities)
                    pattern = f"@{self.net_rows[position]}+$B{self.row}*({moved})"
                    varied = case.varied(swing.identities, change)
                    label = f"{swing.name} {word}: {case.name}"
                    rows = self.item_rows[position]
                    self._add_net_cash_flow(
                        label, varied, rows, pattern, change=cell, varied=swing.identities
                    )
