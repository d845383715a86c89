"""Recognise a warning that another version of the engine words differently.

An answer is stored under its warning's key, which is a hash of the text. When in doubt, two
warnings count as different: a user can answer again, but nobody notices a wrong answer.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from calculations.problems import KeyPath
from calculations.results.result import Remark

# A “quoted name”, or a number, date or time. The digits in a word such as tCO2 are none of these.
_FACT = re.compile(r"“[^”]*”|(?<![\w.])[-−]?\d+(?:[.,:/]\d+)*(?:e[-+]?\d+)?")


@dataclass(frozen=True)
class RunRemarks:
    """The remarks of one run, and the case document that was calculated."""

    remarks: Iterable[Remark]
    case: Mapping[str, Any]


def reworded_keys(source: RunRemarks, target: RunRemarks) -> dict[str, str]:
    """For each warning of `source` that `target` has too, its key in `target`."""
    source_groups = _warnings_by_facts(source.remarks)
    keys = {}
    for facts, target_group in _warnings_by_facts(target.remarks).items():
        pairs = [
            (old, new)
            for old in source_groups.get(facts, [])
            for new in target_group
            # Release 0.1.0 gave many warnings no code.
            if old.code == new.code or not old.code or not new.code
        ]
        for old, new in pairs:
            is_only_match = sum(old == first or new == second for first, second in pairs) == 1
            if is_only_match and _has_same_cause(old, new, source, target):
                keys[old.key] = new.key
    return keys


def _warnings_by_facts(remarks: Iterable[Remark]) -> dict[Hashable, list[Remark]]:
    groups: dict[Hashable, list[Remark]] = defaultdict(list)
    for remark in dict.fromkeys(remarks):
        if remark.level == "warning":
            facts = tuple(sorted(_FACT.findall(remark.text)))
            groups[remark.path, remark.span, facts].append(remark)
    return groups


def _has_same_cause(old: Remark, new: Remark, source: RunRemarks, target: RunRemarks) -> bool:
    """Without a code and a time span, only an unchanged input shows that the cause is the same."""
    if old.code and new.code and old.span:
        return True
    return bool(_input_or_digest(old.path, source.case) == _input_or_digest(new.path, target.case))


def _input_or_digest(path: KeyPath, case: Mapping[str, Any]) -> Any:
    """An input that names a file has changed if the file has."""
    value = input_at(path, case)
    return case.get("sha256", {}).get(value, value) if isinstance(value, str) else value


def input_at(path: KeyPath, case: Mapping[str, Any]) -> Any:
    """What a case document has at this path, or at the longest part of the path that it has."""
    value: Any = case
    for key in path:
        if isinstance(value, list) and key.isdigit():
            value = {str(position): row for position, row in enumerate(value, 1)}
        if not isinstance(value, Mapping):
            break
        value = value.get(key)
    return value
