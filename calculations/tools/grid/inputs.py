"""The inputs of one grid factor."""

from collections.abc import Iterator

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import Problem, Problems
from calculations.tables.layout import CHOICES, check_options

_FROM_UNITS = f.when("method", "units")
_BY_DISPATCH = f.when("om_method", "dispatch")
_SAMPLED = f.when("bm_method", "sample")


def _published(key: str, name: str, symbol: str, method: str) -> f.Number:
    return f.Number(
        key,
        f"Published {name}",
        symbol,
        kinds.POWER_FACTOR,
        f.Role.YEARLY,
        help="Name the publication as the source. For an ex post factor, enter one value for "
        "each year.",
        when=f.when("method", method),
    )


def _file_option(key: str, label: str, hint: str) -> f.Field:
    if key in CHOICES:
        options = {option: option.capitalize() for option in CHOICES[key]}
        return f.Choice(key, label, options, help=hint, required=False, when=_FROM_UNITS)
    return f.Text(key, label, help=hint, required=False, when=_FROM_UNITS)


_IF_AMBIGUOUS = "Needed only if this can't be detected from the file."
# Each key is an option of the table reader.
FILE_OPTIONS = (
    _file_option("sheet", "Sheet", "Needed only if the workbook has several sheets."),
    _file_option("placeholders", "Meaning of a dash in a column of numbers", _IF_AMBIGUOUS),
    _file_option("decimal", "Decimal mark", _IF_AMBIGUOUS),
    _file_option("date_order", "Order of day and month", _IF_AMBIGUOUS),
    _file_option("encoding", "Text encoding", _IF_AMBIGUOUS),
)
_HEADERS = f.Group(
    "columns",
    "The file uses other column headers",
    tuple(
        f.Text(
            key, label, required=False, help=f"The header that your file uses instead of “{usual}”."
        )
        for key, label, usual in (
            ("unit", "Name of the unit", "unit"),
            ("year", "Year of the data", "year"),
            ("commissioned", "Date commissioned", "commissioned"),
            ("low_cost_must_run", "Low-cost/must-run", "low_cost_must_run"),
            ("cdm", "Registered under the CDM", "cdm"),
            ("generation", "Net generation", "generation_gwh"),
            ("emissions", "Emissions in tCO2", "emissions_t"),
        )
    ),
    required=False,
    when=_FROM_UNITS,
    help="Tick this to use a published list without renaming its columns.",
)
_OPERATING_MARGIN = (
    f.Choice(
        "om_method",
        "Operating margin",
        {
            "simple": "Simple: without low-cost/must-run units",
            "simple_adjusted": "Simple adjusted: must-run units count while on the margin",
            "dispatch": "Dispatch data: hourly factors, weighted by the project's output",
            "average": "Average: all units",
            "none": "None: calculate only the build margin",
        },
        when=_FROM_UNITS,
        help="The simple method is allowed only if low-cost/must-run units supply under 50% "
        "of the grid's generation.",
    ),
    f.NumberList(
        "must_run_shares",
        "Share of low-cost/must-run generation in each of the last five years",
        "s_k",
        kinds.FRACTION,
        fewest=5,
        most=5,
        required=False,
        help="Needed only if the list of power units covers fewer than five years.",
        when=f.when("om_method", "simple"),
    ),
    f.Number(
        "lambda",
        "Share of the year's hours with low-cost/must-run units on the margin",
        "λ",
        kinds.FRACTION,
        f.Role.YEARLY,
        help="Take the share from the load duration curve, for each year of the data.",
        when=f.when("om_method", "simple_adjusted"),
    ),
    f.File(
        "dispatch_file",
        "Hourly dispatch data",
        help="The file needs the columns hour, project_mwh and marginal_tco2_per_mwh.",
        when=_BY_DISPATCH,
    ),
    f.Text(
        "timezone",
        "Time zone of the dispatch data",
        required=False,
        help="If left empty, the project's time zone is used, or UTC outside a project.",
        when=_BY_DISPATCH,
    ),
)
_BUILD_MARGIN = (
    f.Choice(
        "bm_method",
        "Build margin",
        {
            "sample": "Choose the sample from the list",
            "whole_list": "The list is the sample, already chosen",
        },
        assumed="sample",
        when=_FROM_UNITS,
        help="The sample is the five newest units, or the newest units that supply 20% of "
        "generation, whichever generates more.",
    ),
    f.Flag(
        "cdm_in_total",
        "Include CDM units in the total generation for the 20% rule",
        help="India's Central Electricity Authority includes them, for example.",
        when=_SAMPLED,
    ),
    f.Day(
        "as_of",
        "Day on which the units' age is judged",
        required=False,
        help="Used for the ten-year rule. If left empty, the last day of the list's latest "
        "year is used.",
        when=_SAMPLED + f.when("timing", "ex_ante"),
    ),
)


def _check_methods(factor: Values) -> Iterator[Problem]:
    om_method = factor.text("om_method")
    if om_method == "dispatch" and factor.text("timing") == "ex_ante":
        message = "TOOL07 allows the dispatch-data operating margin only ex post."
        yield factor.problem("timing", message, "Choose ex post, or another operating margin.")
    if factor.text("bm_method") == "whole_list" and om_method not in ("none", "dispatch"):
        message = "An operating margin needs all the grid's units, not only the newest."
        yield factor.problem(
            "bm_method", message, "List all the grid's units, or choose no operating margin."
        )


def _check_file_options(factor: Values) -> Iterator[Problem]:
    problems = Problems()
    options = {key: factor.text(key) for key in ("encoding", "timezone")}
    check_options(options, factor.path, problems)
    yield from problems.found


GRID_FACTOR = f.entry(
    "grid factor",
    f.Choice(
        "method",
        "Where the factor comes from",
        {
            "published": "A published combined margin",
            "margins": "Published operating and build margins",
            "units": "Calculated from a list of power units",
        },
        assumed="published",
        help="Use a published factor if the host country's authority publishes one.",
    ),
    _published("published", "combined margin", "EF_grid,CM", "published"),
    _published("OM", "operating margin", "EF_grid,OM", "margins"),
    _published("BM", "build margin", "EF_grid,BM", "margins"),
    f.File(
        "file",
        "List of power units",
        help="The file needs one row for each unit and year, with the unit's generation and "
        "its emissions or fuel.",
        when=_FROM_UNITS,
    ),
    f.Text(
        "source",
        "Source of the list",
        required=False,
        when=_FROM_UNITS,
        help="The publisher, title and edition.",
    ),
    f.Choice(
        "timing",
        "Years of the data",
        {
            "ex_ante": "Ex ante: fixed, from the list's last three years",
            "ex_post": "Ex post: each vintage takes its own year",
        },
        when=_FROM_UNITS,
        help="Choose the same option as the design document. Ex post needs new data every year.",
    ),
    f.Integer(
        "data_year",
        "Year that the list is for",
        lowest=1900,
        highest=2199,
        required=False,
        help="Needed only if the list has no column for the year.",
        when=f.when("timing", "ex_post"),
    ),
    *_OPERATING_MARGIN,
    *_BUILD_MARGIN,
    f.Choice(
        "weights",
        "Weights of the operating and build margins",
        {
            "first_period": "First crediting period: 0.5 and 0.5",
            "later_period": "Later crediting periods: 0.25 and 0.75",
            "wind_solar": "Wind and solar: 0.75 and 0.25",
        },
        when=f.unless("method", "published") + f.unless("om_method", "none"),
        help="The combined margin is the weighted average of the two margins.",
    ),
    _HEADERS,
    f.Choice(
        "generation_unit",
        "Unit of the generation column",
        {name: name for name in ("GWh", "MWh", "kWh")},
        when=_FROM_UNITS + f.when("columns/generation"),
        help="Needed because the unit can't be detected from your own column header.",
    ),
    *FILE_OPTIONS,
    checks=(_check_methods, _check_file_options),
)
