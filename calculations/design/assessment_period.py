"""Whether an investment analysis covers enough of its equipment's life (TOOL27, section 4)."""

from collections.abc import Iterator

from calculations.design.finance import Alternative
from calculations.problems import KeyPath, Problem

_FEWEST_YEARS = 10


def years_left(alternative: Alternative, lifetime: int) -> int:
    """The years of the new equipment's life that lie after the analysis."""
    invested = alternative.summed("investment")
    if not any(invested):
        return 0
    start = alternative.first_operating_year
    # An old plant may run on while the new equipment is built.
    main_outlay_year = invested.index(max(invested))
    if main_outlay_year > start:
        start = main_outlay_year + 1
    return min(lifetime, max(0, start + lifetime - len(invested)))


def check_period(
    alternative: Alternative, lifetime: int, path: KeyPath, *, is_period_prescribed: bool
) -> Iterator[Problem]:
    """TOOL27 v06.0, paragraphs 6 and 7. By paragraph 3, a methodology's own period prevails."""
    left = years_left(alternative, lifetime)
    if not left:
        return
    last_year = len(alternative.net) - 1
    outlasts = f"The equipment of “{alternative.name}” outlasts the analysis"
    residuals = [item.amounts for item in alternative.items if item.kind == "residual"]
    # A value of zero may be argued for. A sale in an earlier year is no value at the end.
    if not any(amounts[-1] or not any(amounts) for amounts in residuals):
        message = f"{outlasts}: {left} of its {lifetime} years of operation come later."
        remedy = "Add its residual value in the last year, or cover its whole lifetime."
        yield Problem.at(path, message, remedy)
    covered = last_year + 1 if alternative.first_operating_year == 0 else last_year
    if covered < _FEWEST_YEARS and not is_period_prescribed:
        message = (
            f"{outlasts}, which covers {covered} years. TOOL27 needs at least {_FEWEST_YEARS} "
            "years of such a shortened analysis (paragraph 6)."
        )
        yield Problem.at(path, message, "Cover at least ten years, or the whole lifetime.")


def book_value(alternative: Alternative, lifetime: int) -> float:
    """The investment's value at the end of the analysis, if it falls evenly over the lifetime."""
    return alternative.total("investment") * years_left(alternative, lifetime) / lifetime
