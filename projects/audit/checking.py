"""Prove that no log entry was changed, removed or slipped in."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from projects.audit.models import LogEntry, LogHead
from projects.audit.services import chain_of
from projects.project.models import Project

# An entry's number and hash, kept outside the database by an earlier check.
Anchor = tuple[int, str]


@dataclass(frozen=True)
class ChainCheck:
    chain: str
    # The last entry that is sound.
    sequence: int
    hash: str
    # What is wrong with the entry after it.
    fault: str = ""

    def __str__(self) -> str:
        return f"{self.chain}, entry {self.sequence + 1}: {self.fault}"


def check_chains(anchors: Mapping[str, Anchor]) -> Iterator[ChainCheck]:
    chains = {
        *anchors,
        *LogHead.objects.values_list("chain", flat=True),
        *LogEntry.objects.order_by().values_list("chain", flat=True).distinct(),
        *(chain_of(project) for project in Project.objects.only("pk")),
    }
    return (check_chain(chain, anchors.get(chain)) for chain in sorted(chains))


def check_chain(chain: str, anchor: Anchor | None = None) -> ChainCheck:
    entries = LogEntry.objects.filter(chain=chain).order_by("sequence")
    # In this order, a write during the check can't look like damage.
    newest = entries.values_list("sequence", flat=True).last() or 0
    head = LogHead.objects.filter(chain=chain).values_list("sequence", "hash").first()
    recorded_end, _recorded_hash = head or (None, "")
    marks = [mark for mark in (head, anchor) if mark]
    sequence = 0
    last_hash = ""
    try:
        for entry in entries.iterator():
            if fault := _fault_in(entry, sequence + 1, last_hash, marks):
                return ChainCheck(chain, sequence, last_hash, fault)
            sequence = entry.sequence
            last_hash = entry.hash
            if sequence < newest and sequence == recorded_end:
                return ChainCheck(chain, sequence, last_hash, "it lies beyond the recorded end.")
    except ValueError:
        return ChainCheck(chain, sequence, last_hash, "its content can't be read.")
    end = max((number for number, _ in marks), default=1)
    if sequence < end:
        return ChainCheck(chain, sequence, last_hash, f"it is missing: the log ran to entry {end}.")
    if head is None:
        return ChainCheck(
            chain, sequence, last_hash, "the record of where the log ends is missing."
        )
    return ChainCheck(chain, sequence, last_hash)


def _fault_in(entry: LogEntry, sequence: int, previous_hash: str, marks: list[Anchor]) -> str:
    if entry.sequence != sequence:
        return "it is missing."
    if entry.hash != entry.content_hash():
        return "its content doesn't match its hash."
    if entry.previous_hash != previous_hash:
        return "it doesn't follow from the entry before it, so one of the two was rewritten."
    if any(number == sequence and noted != entry.hash for number, noted in marks):
        return "its hash isn't the one on record, so it or an earlier entry was rewritten."
    return ""
