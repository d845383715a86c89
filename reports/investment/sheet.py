"""One analysis: a row for each cash flow, with its indicators to the left of its years."""

from collections.abc import Iterable

from xlsxwriter.utility import xl_col_to_name

from calculations.design.appraisal import Appraisal, Swing
from calculations.design.finance import (
    KINDS,
    LEVELISED,
    SIGNS,
    Alternative,
    Credits,
    present_value,
)
from calculations.design.financing import Amounts, account_lines
from calculations.design.investment_tables import format_rates_of_return
from reports.investment.accounts import PER_CENT, AccountFormulas, rate_formula, terms_of
from reports.workbook.page import Book, Cell, Formula, Page
from reports.workbook.styles import TEXT, Look

_HEADINGS = ("Item", "Kind, or change", "NPV", "IRR", "Levelised cost")
_WIDTHS = (52, 16, 16, 20, 15)
_NOTE = (
    "Blue cells are inputs. Year 0 isn't discounted. Levelised cost is for each MWh, before tax. "
    "Break-even changes, in green, were found by search for the inputs as given."
)
_MONEY = "#,##0.00"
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
        # The rows of the net cash flows before tax and loans.
        self.net_rows: list[int] = []
        # The rows that say when each year's outlay starts to be depreciated and repaid.
        self.start_rows: list[int] = []
        self.year_row = 0
        self.term_cells: dict[str, str] = {}

    @property
    def row(self) -> int:
        """The number of the row that comes next."""
        return self.page.row + 1

    def write(self) -> None:
        analysis = self.analysis
        years = [str(year) for year in analysis.years]
        self.page.add_headings([*_HEADINGS, *years], numeric=[*_HEADINGS[2:], *years])
        self.page.freeze(columns=1)
        self._add_terms()
        for alternative in analysis.alternatives:
            self._add_alternative(alternative)
        if analysis.credits and analysis.with_credits:
            self._add_credits(analysis.credits, analysis.with_credits)
        if self.appraisal.swings:
            self.page.add_band("Sensitivity")
            variation = self._add_parameter("Variation", analysis.variation, PER_CENT)
            for swing in self.appraisal.swings:
                self._add_sensitivity(swing, variation)

    def _add_terms(self) -> None:
        benchmark = self.analysis.benchmark
        terms = list(terms_of(self.analysis))
        self.rate = f"$B${self.row}"
        self.term_cells = {term.key: f"$B${row}" for row, term in enumerate(terms, self.row + 1)}
        rate: Cell = (benchmark.rate, Look("input", PER_CENT))
        if benchmark.parts:
            formula = Formula(rate_formula(benchmark, self.term_cells), benchmark.rate)
            rate = (formula, Look("formula", PER_CENT))
        self.page.add(["Discount rate, or benchmark", rate])
        for term in terms:
            self._add_parameter(term.label, term.value, term.number_format)
        if self.analysis.project.financing:
            numbers = [(year, Look("input", "0")) for year in range(len(self.columns))]
            self.year_row = self._add_line("Year of the analysis", numbers)

    def _add_line(self, label: str, years: Iterable[Cell], change: Cell = _BLANK) -> int:
        """A row that has no indicators."""
        row = self.row
        self.page.add([label, change, _BLANK, _BLANK, _BLANK, *years])
        return row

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

    def _formulas(
        self, pattern: str, amounts: Amounts, style: str, number_format: str = _MONEY
    ) -> list[Cell]:
        """`@` in the pattern stands for the year's column."""
        return [
            (Formula(f"={pattern.replace('@', column)}", amount), Look(style, number_format))
            for column, amount in zip(self.columns, amounts, strict=True)
        ]

    def _add_alternative(self, alternative: Alternative) -> None:
        self.page.add_band(alternative.name)
        rows = [
            self._add_input_row(item.name, KINDS[item.kind], item.amounts)
            for item in alternative.items
        ]
        self.item_rows.append(rows)
        if financing := alternative.financing:
            start = self._add_parameter(
                "First year of operation", financing.first_operating_year, "0"
            )
            starts = tuple(map(financing.first_instalment_year, range(len(self.columns))))
            cells = self._formulas(f"MAX(@{self.year_row}+1,{start})", starts, "formula", "0")
            label = "First year of depreciation and repayment, for this year's outlay"
            self.start_rows.append(self._add_line(label, cells))
        self.net_rows.append(self.row)
        position = len(self.net_rows) - 1
        all_identities = {item.identity for item in alternative.items}
        pattern = self._signed_sum(position, all_identities)
        label = f"Net cash flow: {alternative.name}"
        self._add_net_cash_flow(label, alternative, position, rows, pattern)

    def _add_accounts(
        self, case: Alternative, position: int, before_row: int, invested: str, style: str
    ) -> list[Cell]:
        """Add the rows of the loan and the tax, and return the cells of the net cash flow."""
        assert case.financing is not None
        lines = account_lines(case.financing)
        outlays = self._formulas(invested, case.summed("investment"), "formula")
        rows = {"before": before_row, "year": self.year_row, "start": self.start_rows[position]}
        rows["invested"] = self._add_line("    Investment", outlays)
        rows |= {line: row for row, line in enumerate(lines, self.row)}
        formulas = AccountFormulas(self.term_cells, self.columns, rows)

        def cells(line: str, style: str) -> list[Cell]:
            return [
                (Formula(formulas.formula(line, year), amount), Look(style, _MONEY))
                for year, amount in enumerate(getattr(case.accounts, line))
            ]

        for line, name in lines.items():
            self._add_line(f"    {name}", cells(line, "formula"))
        return cells("net", style)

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
        position: int,
        rows: list[int],
        pattern: str,
        change: Cell = _BLANK,
        varied: Iterable[tuple[str, str]] = (),
    ) -> None:
        """`rows` are those of the case's items, of which the `varied` ones move by `change`.

        `pattern` gives the cash flow before tax and loans. Its row comes first, and holds `change`.
        """
        first_row = self.row
        rate = self.analysis.rate
        style = "total" if change is _BLANK else "formula"

        def references(column: str) -> list[tuple[str, str]]:
            factor = f"*(1+$B{first_row})"
            return [
                (item.kind, f"{column}{number}{factor if item.identity in varied else ''}")
                for item, number in zip(case.items, rows, strict=True)
            ]

        if case.financing:
            before = self._formulas(pattern, case.before_financing, "formula")
            self._add_line(f"Before tax and loans. {label}", before, change)
            invested = _sum_formula(
                (1, cell) for kind, cell in references("@") if kind == "investment"
            )
            years = self._add_accounts(case, position, first_row, invested, style)
            change = _BLANK
        else:
            years = self._formulas(pattern, case.net, style)
        row = self.row
        npv = Formula(self._npv_formula(row), case.npv(rate))
        # IRR() would give an error, or silently one rate of several.
        irr: Cell = (format_rates_of_return(case), TEXT)
        if (rate_of_return := case.irr) is not None:
            flows = f"{self.columns[0]}{row}:{self.columns[-1]}{row}"
            irr = (
                Formula(f"=IRR({flows},{rate_of_return:.3f})", rate_of_return),
                Look(style, PER_CENT),
            )
        levelised = _BLANK
        if (cost := case.levelised_cost(rate)) is not None:
            values = references("C")
            costs = _sum_formula(
                (-SIGNS[kind], value) for kind, value in values if kind in LEVELISED
            )
            energy = _sum_formula((1, value) for kind, value in values if kind == "energy")
            levelised = (Formula(f"=({costs})/({energy})", cost), Look(style, "#,##0.00##"))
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
            0,
            [*self.item_rows[0], row],
            f"@{self.net_rows[0]}+@{row}",
        )

    def _add_sensitivity(self, swing: Swing, variation: str) -> None:
        size = self.analysis.variation
        look = Look("formula", PER_CENT)
        changes: list[tuple[str, float, Cell]] = [
            ("down", -size, (Formula(f"=-{variation}", -size), look)),
            ("up", size, (Formula(f"={variation}", size), look)),
        ]
        if swing.break_even is not None:
            break_even_cell = (swing.break_even, Look("looked up", PER_CENT))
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
                        label, varied, position, rows, pattern, change=cell, varied=swing.identities
                    )
