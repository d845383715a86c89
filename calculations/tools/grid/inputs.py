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
_ADJUSTED = f.when("om_method", "simple_adjusted")
_SIMPLIFIED = ("none", "default_gas", "default_oil", "default_zero")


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


def _load(key: str, label: str, symbol: str, when: tuple[f.When, ...] = ()) -> f.Number:
    hint = "Take the hourly load from the dispatch centre's records, for each year of the data."
    return f.Number(
        key, label, symbol, kinds.POWER.above_zero(), f.Role.YEARLY, help=hint, when=when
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
            ("import", "Import from another grid", "import"),
            ("retrofit", "Capacity added by a retrofit", "retrofit"),
            ("merit_order", "Place in the merit order", "merit_order"),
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
        "of the grid's generation, or less than its lowest load.",
    ),
    f.Choice(
        "must_run_test",
        "Test for the simple margin",
        {
            "yearly_shares": "The mean of five yearly must-run shares is under 50%",
            "long_term": "The must-run share is under 50% over at least 15 years",
            "lowest_load": "Must-run units supply less than the lowest load, over three years",
        },
        required=False,
        when=f.when("om_method", "simple"),
        help="If left empty, the must-run share of the last five years together must be under 50%.",
    ),
    f.NumberList(
        "long_term_shares",
        "Share of low-cost/must-run generation in each of at least 15 years",
        "s_k",
        kinds.FRACTION,
        fewest=15,
        most=100,
        when=f.when("must_run_test", "long_term"),
        help="A long record evens out the wet and dry years of hydroelectricity.",
    ),
    _load("lowest_load", "Lowest load of the year", "LASL", f.when("must_run_test", "lowest_load")),
    f.Choice(
        "lambda_method",
        "Where λ comes from",
        {
            "load_curve": "Calculated from the hourly load",
            "default": "TOOL07's default for the share of must-run generation",
        },
        required=False,
        when=_ADJUSTED,
        help="If left empty, you enter λ. The default needs a lowest load of at least a third "
        "of the highest.",
    ),
    f.NumberList(
        "must_run_shares",
        "Share of low-cost/must-run generation in each of the last five years",
        "s_k",
        kinds.FRACTION,
        fewest=5,
        most=5,
        required=False,
        help="Needed only if the list of power units covers fewer than five years, for the simple "
        "margin or the default λ.",
        when=f.when("om_method", "simple", "simple_adjusted")
        + f.unless("must_run_test", "long_term", "lowest_load")
        + f.unless("lambda_method", "load_curve"),
    ),
    f.Number(
        "lambda",
        "Share of the year's hours with low-cost/must-run units on the margin",
        "λ",
        kinds.FRACTION,
        f.Role.YEARLY,
        help="Take the share from the load duration curve, for each year of the data.",
        when=_ADJUSTED + f.unless("lambda_method"),
    ),
    f.Group(
        "loads",
        "The grid's lowest and highest load",
        (
            _load("lowest", "Lowest load of the year", "LASL"),
            _load("highest", "Highest load of the year", "HASL"),
        ),
        when=f.when("lambda_method", "default"),
    ),
    f.File(
        "load_file",
        "Hourly load of the grid",
        help="The file needs the columns hour and load_mw, for every hour of the data's years.",
        when=f.when("lambda_method", "load_curve"),
    ),
    f.Choice(
        "dispatch_data",
        "The dispatch data hold",
        {
            "factors": "The emission factor on the margin in each hour",
            "generation": "Each unit's generation in each hour",
        },
        required=False,
        when=_BY_DISPATCH,
        help="If left empty, they hold the factors. With generation, the list of power units "
        "needs the column merit_order, in which 1 is dispatched first.",
    ),
    f.File(
        "dispatch_file",
        "Hourly dispatch data",
        help="The file needs the columns hour and project_mwh. It also needs either "
        "marginal_tco2_per_mwh, or a column of MWh under the name of each unit.",
        when=_BY_DISPATCH,
    ),
    f.Text(
        "timezone",
        "Time zone of the hourly data",
        required=False,
        help="If left empty, the project's time zone is used, or UTC outside a project.",
        when=f.when("om_method", "dispatch", "simple_adjusted"),
    ),
)
_BUILD_MARGIN = (
    f.Choice(
        "bm_method",
        "Build margin",
        {
            "sample": "Choose the sample from the list",
            "whole_list": "The list is the sample, already chosen",
            "none": "No data: none, in a least developed or small island state, or one with "
            "under 10 CDM projects",
            "default_gas": "No data: 0.326, with under 20% renewable capacity and gas in use",
            "default_oil": "No data: 0.568, with under 20% renewable capacity and no gas in use",
            "default_zero": "No data: zero, with 20% or more renewable capacity",
        },
        assumed="sample",
        when=_FROM_UNITS,
        help="The sample is the five newest units, or the newest units that supply 20% of "
        "generation, whichever generates more.",
    ),
    f.Text(
        "bm_reason",
        "Why the build margin can't be calculated",
        when=f.when("bm_method", *_SIMPLIFIED),
        help="Say which data aren't available, and show that the chosen case applies.",
    ),
    f.Integer(
        "bm_year",
        "Fix the build margin at this year",
        lowest=1900,
        highest=2199,
        required=False,
        when=f.when("timing", "ex_post") + f.unless("bm_method", *_SIMPLIFIED),
        help="If left empty, the build margin is updated with the operating margin. TOOL07 "
        "allows that only in the first crediting period.",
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
    if factor.text("bm_method") in _SIMPLIFIED and om_method != "average":
        message = "Without data for the build margin, TOOL07 needs the average operating margin."
        yield factor.problem("om_method", message, "Choose the average margin (paragraph 92).")
    if om_method == "simple_adjusted" and factor.has("lambda") and factor.has("must_run_shares"):
        message = "The shares aren't used beside a λ that you enter."
        yield factor.problem("must_run_shares", message, "Remove the shares.")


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
    f.Integer(
        "data_lag",
        "Years by which the data lag",
        lowest=0,
        highest=2,
        required=False,
        when=f.when("timing", "ex_post") + f.unless("om_method", "dispatch"),
        help="Enter 1 if a year's data usually come over 6 months after its end, or 2 if over 18 "
        "months. Keep the same lag in all crediting periods.",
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
        when=f.unless("method", "published")
        + f.unless("om_method", "none")
        + f.unless("bm_method", "none"),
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
