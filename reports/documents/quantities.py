"""Quantities within a sentence, printed as the tables print them."""

import re

from reports.documents.filters import unit

_UNIT = r"(?:[kM]?t|kg|[NS]?m3|[kMG]Wh|[kMGT]J|tCO2e?|tCH4|deg[CF])"
# A unit follows a number or "in", so that a file's name or a serial number stays as it is.
_QUANTITY = re.compile(
    rf"(?<![\w.,/-])(in|[0-9]{{1,15}})((?:\.[0-9]+)?) ({_UNIT}(?:/\w+)?)(?![\w-]|\.\w)", re.ASCII
)


def with_printed_quantities(text: str) -> str:
    """Such as 94,200,000 Nm³ for 94200000 Nm3."""

    def printed(match: re.Match[str]) -> str:
        whole, decimals, written_unit = match.groups()
        grouped = re.sub(r"(?<=[0-9])(?=(?:[0-9]{3})+$)", ",", whole)
        return f"{grouped}{decimals} {unit(written_unit)}"

    return _QUANTITY.sub(printed, text)
