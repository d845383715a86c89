"""Finds a register's columns in a file: its opening and closing readings, and its multiplier."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from calculations.tables import Table
from projects.readings.shapes import RegisterColumns

_ROLE_WORDS = {
    "opening": re.compile(r"\b(opening|open|initial|previous|prev|start|old)\b"),
    "closing": re.compile(r"\b(closing|close|final|present|current|end|new)\b"),
    "multiplier": re.compile(r"\b(mf|m f|multiplier|multiplying factor|meter constant|ct ratio)\b"),
}
_BRACKETED = re.compile(r"[(\[].*?[)\]]")
_PLAIN_WORDS = frozenset({"meter", "read", "reading", "readings", "register", "index"})
# A bill rounds its amount.
_BILL_ROUNDING = 0.005
# A wider file is a logger's, and comparing each register with each column would be slow.
MOST_COLUMNS = 200


def register_name(column: str) -> str:
    """Return the words of a header that tell its register from others, such as "export"."""
    return _role_and_name(column)[1]


def _role_and_name(column: str) -> tuple[str, str]:
    text = " ".join(re.findall(r"[^\W_]+", _BRACKETED.sub(" ", column).casefold()))
    for role, words in _ROLE_WORDS.items():
        if words.search(text):
            rest = words.sub(" ", text).split()
            return role, " ".join(word for word in rest if word not in _PLAIN_WORDS)
    return "", text


def registers_in(
    columns: Sequence[str], units: Mapping[str, str], table: Table | None = None
) -> list[RegisterColumns]:
    """With `table`, a column that repeats a register's amounts is found, and lends its unit."""
    if len(columns) > MOST_COLUMNS:
        return []
    by_role = {_role_and_name(column): column for column in columns}
    registers: list[RegisterColumns] = []
    for (role, name), closing in by_role.items():
        if role == "closing" and ("opening", name) in by_role:
            shared_multiplier = by_role.get(("multiplier", ""), "")
            register: RegisterColumns = {
                "closing": closing,
                "opening": by_role["opening", name],
                "multiplier": by_role.get(("multiplier", name), shared_multiplier),
                "amount": "",
                "unit": "",
            }
            if table:
                register["amount"] = _column_of_amounts(register, table)
            register["unit"] = units.get(closing) or units.get(register["amount"], "")
            registers.append(register)
    return registers


def _column_of_amounts(register: RegisterColumns, table: Table) -> str:
    own = {register["closing"], register["opening"], register["multiplier"]} - {""}
    if not own <= set(table.columns):
        return ""
    amounts = table.columns[register["closing"]].values - table.columns[register["opening"]].values
    if register["multiplier"]:
        amounts = amounts * table.columns[register["multiplier"]].values
    has_risen = amounts > 0
    for name, column in table.columns.items():
        agrees = np.isclose(column.values, amounts, rtol=_BILL_ROUNDING, atol=0) & has_risen
        if name not in own and 2 * agrees.sum() > has_risen.sum():
            return name
    return ""
