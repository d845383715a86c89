"""Calculate a grid factor on its own, outside any project."""

from typing import Any

from calculations import ENGINE_VERSION
from calculations.cases.document import as_text, hash_document
from calculations.cases.files import CaseFiles
from calculations.context import CalculationContext
from calculations.equations import Span
from calculations.inputs import fields as f
from calculations.inputs.parse import parse
from calculations.inputs.values import Values
from calculations.problems import Problems
from calculations.results.result import Result, VintageResult
from calculations.tools.grid import GRID_FACTOR, grid_factor
from calculations.tools.grid.common import whole_years
from calculations.tools.grid.margins import margins
from calculations.vintages import Section, Vintage

_NO_TIME = Span(0, 0, "UTC")


def default_options(file_name: str) -> dict[str, Any]:
    """The method of India's Central Electricity Authority, which needs only one year's list."""
    return {
        "method": "units",
        "file": file_name,
        "timing": "ex_post",
        "om_method": "simple",
        "cdm_in_total": True,
        "weights": "first_period",
    }


def calculate_grid_factor(
    name: str, raw: dict[str, Any], files: CaseFiles, year: int | None = None
) -> Result:
    """Calculate the margins, or raise InputError.

    For an ex post factor, `year` chooses the data, and None takes the latest year.

    `totals` holds "OM", "BM" and "CM" as far as they exist. `claim` is the CM, or the BM if that
    is all there is. `span` covers the years of the data, and is empty if they give none.
    """
    problems = Problems()
    inputs = as_text(raw)
    values = parse(GRID_FACTOR, inputs, ("grid_factors", name), problems)
    digests = _digests(values, files, problems)
    problems.raise_if_any()
    context = CalculationContext(
        frame=Values(()),
        period=_NO_TIME,
        tables={},
        read_file=files.read,
        grid_factor=grid_factor,
        problems=problems,
    )
    vintage = Vintage(_NO_TIME, context)
    with problems.at(values.path):
        calculated = margins(Section(values, vintage, (), (name,)), year)
    problems.raise_if_any()
    span = (
        whole_years(calculated.years[0], calculated.years[-1], "UTC")
        if calculated.years
        else _NO_TIME
    )
    return Result(
        title=name,
        methodology="TOOL07",
        engine_version=ENGINE_VERSION,
        input_hash=hash_document({"inputs": inputs, "year": year, "sha256": digests}),
        span=span,
        vintages=[VintageResult(span, calculated.nodes, {}, vintage.exhibits)],
        totals=calculated.nodes,
        claim=calculated.nodes["CM" if "CM" in calculated.nodes else "BM"],
        remarks=list(context.remarks),
    )


def _digests(values: Values, files: CaseFiles, problems: Problems) -> dict[str, str]:
    digests = {}
    for key, field in values.fields.items():
        if isinstance(field, f.File):
            with problems.at((*values.path, key)):
                digests[values.text(key)] = files.digest(values.text(key))
    return digests
