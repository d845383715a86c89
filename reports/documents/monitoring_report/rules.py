"""The yes/no steps as sentences, each with how often it applies."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from calculations.equations import Axis, Node, terms
from calculations.inputs.wording import Wording
from calculations.runs.filters import symbol
from reports.documents.drawings.equations import Html
from reports.documents.monitoring_report.step_kinds import as_printed, label_of

_HOUR = 3600


@dataclass(frozen=True)
class Rule:
    symbol: SafeString
    sentence: SafeString | str
    # Such as "88 of the 93 shifts from 01/05/2015 to 31/05/2015".
    counts: list[str]


class _InWords(Html):
    _SIGNS = (("<", "is below"), ("≤", "is at most"), (">", "is above"), ("≥", "is at least"))

    def infix(self, sign: str, parts: Sequence[str]) -> str:
        return super().infix(dict(self._SIGNS).get(sign, sign), parts)


def rules_of(flags: list[Node], wording: Wording) -> list[Rule]:
    rules: dict[tuple[str, str], dict[str, None]] = {}
    for node in flags:
        label = label_of(node)
        sentence = wording.rules.get(label.symbol) or _from_its_condition(node)
        rules.setdefault((label.symbol, sentence), {})[_count(node, wording)] = None
    return [Rule(symbol(name), text, list(counts)) for (name, text), counts in rules.items()]


def _from_its_condition(node: Node) -> SafeString | str:
    name = label_of(node).name
    if not terms(node):
        return f"{name}."
    condition = _InWords().expression(as_printed(node).args[0])
    return format_html("{}: {}.", name, mark_safe(condition))


def _count(node: Node, wording: Wording) -> str:
    scope = label_of(node).scope
    whose = f" ({scope})" if scope else ""
    if node.axis is None:
        return f"{'the' if node.value else 'no'} vintage{whose}"
    rows, count = node.axis, int(node.values.sum())
    share = "none" if not count else "all" if count == len(rows) else f"{count:,}"
    text = f"{share} of the {len(rows):,} {_noun(rows, wording)}"
    if len(rows) == 1:
        text = f"{'the only one' if count else 'none'} of the {_noun(rows, wording)}"
    if rows.is_time and len(rows):
        text += f" from {rows.span.first_day:%d/%m/%Y} to {rows.row(-1).first_day:%d/%m/%Y}"
    return text + whose


def _noun(rows: Axis, wording: Wording) -> str:
    if not rows.is_time:
        return "entries"
    are_days = (np.abs(rows.ends - rows.starts - 24 * _HOUR) <= _HOUR).all()
    return "days" if are_days else wording.rows
