"""A run's remarks for an auditor: what was found, without what the user is asked to do about it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from calculations.results.result import Remark, Result
from calculations.runs.filters import symbol
from reports.documents.filters import unit

ABNORMAL_OPERATION = "abnormal_operation"
# Notes on how a file was read or a row was split, and advice.
_FOR_THE_USER_ONLY = {
    "table_note",
    "grid_file_note",
    "dispatch_file_note",
    "partly_counted_row",
    "different_rows",
    "idle_adjustment",
    "after_last_cdm_year",
}
# The sections on events and deviations print these.
_IN_SECTION_B = {ABNORMAL_OPERATION, "deviation", "late_calibration", "calculated_series"}
# These end in the user's own words, which stay whole.
_QUOTES_THE_USER = re.compile(r"\. (Reason|Source): |^Abnormal operation earns")
_VERBS = (
    "add|ask|attach|calculate|check|choose|compare|confirm|correct|enter|explain|find|give|justify"
    "|leave|list|load|make|mark|measure|name|record|remove|say|set|show|state|upload|use|write"
)
_INSTRUCTION = re.compile(rf"(?:(?:if|to|otherwise)\b.*?, )?(?:{_VERBS}) ", re.IGNORECASE)
_INSTRUCTION_AFTER_A_COLON = re.compile(rf": (?:{_VERBS}) [^.“”]*\.$")
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")
_QUOTED = re.compile(r"(“[^”]*”)")
_TECHNICAL_WORD = re.compile(r"(\w+(?:[,/]\w+)*)")
_UNIT = re.compile(r"(t?CO2e?|t?CH4|[NS]?m3|deg[CF])(/\w+)?|\w+/[NS]?m3")


def finding_of(remark: Remark) -> str:
    """The remark less the instructions that it ends in."""
    if remark.level != "blocker" and _QUOTES_THE_USER.search(remark.text):
        return remark.text
    sentences = _SENTENCE_END.split(remark.text)
    while len(sentences) > 1 and _is_instruction(sentences[-1]):
        sentences.pop()
    return _INSTRUCTION_AFTER_A_COLON.sub(".", " ".join(sentences))


def _is_instruction(sentence: str) -> bool:
    # A full stop inside a quoted name ends no sentence.
    return bool(_INSTRUCTION.match(sentence)) and sentence.count("“") == sentence.count("”")


class Typography:
    """Sets the symbols and units in the engine's sentences as the tables do."""

    def __init__(self, result: Result) -> None:
        labels = (node.label for node in result.nodes if node.label)
        self.symbols = {label.symbol for label in labels if "_" in label.symbol}

    def __call__(self, text: str) -> SafeString:
        pieces: list[str] = []
        for position, part in enumerate(_QUOTED.split(text)):
            is_a_name = position % 2
            pieces += [escape(part)] if is_a_name else map(self._word, _TECHNICAL_WORD.split(part))
        return mark_safe("".join(pieces))

    def _word(self, word: str) -> SafeString:
        return symbol(word) if word in self.symbols else _plain_word(word)


def with_symbols(text: str) -> SafeString:
    """For a text with none of the user's words, in which each word with a subscript is a symbol."""
    words = _TECHNICAL_WORD.split(text)
    return mark_safe("".join(symbol(word) if "_" in word else _plain_word(word) for word in words))


def _plain_word(word: str) -> SafeString:
    return escape(unit(word) if _UNIT.fullmatch(word) else word)


@dataclass(frozen=True)
class PrintedRemark:
    level: str
    text: SafeString
    answer: str


def check_results(
    result: Result, answers: Mapping[str, str], typeset: Typography
) -> list[PrintedRemark]:
    printed = (
        PrintedRemark(level, typeset(finding_of(remark)), answers.get(remark.key, ""))
        for level in ("blocker", "warning", "note")
        for remark in result.remarks
        if remark.level == level and _is_for_the_auditor(remark)
    )
    return list(dict.fromkeys(printed))


def _is_for_the_auditor(remark: Remark) -> bool:
    if remark.level == "note":
        # Release 0.1.0 gave a file's notes no code.
        is_of_a_file = remark.path[:1] == ("tables",)
        return not is_of_a_file and remark.code not in _FOR_THE_USER_ONLY | _IN_SECTION_B
    return True
