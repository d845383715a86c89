"""The log's hashes never change, since users keep them as anchors and in exported logs."""

from datetime import UTC, datetime

from projects.audit.models import LogEntry

# Each is what `sha256sum` prints for the text above it, written on one line with no line end.
#   ["project:7", 1, "2024-03-01T09:30:00+00:00", "owner <owner@proponent.example>",
#   "Created project", "Coke works", {}, {"site": "\u00d6demi\u015f"}, "", ""]
FIRST_HASH = "3f58e0bc796c3f01a8c957da2ec041da75ee45cd8718cb99e48dedf36ac5e0e4"
#   ["project:7", 2, "2024-03-02T10:00:00.250000+00:00", "editor <editor@proponent.example>",
#   "Changed meter", "M1", {"class": "1", "serial": "A"}, {"class": "0.5", "serial": "B"},
#   "Replaced", "<the first hash>"]
SECOND_HASH = "a78ecd445588da00e0991f107654e74e5de71fc00cc53aaa749a8b9b87dadc82"


def test_an_entrys_hash_covers_its_content_and_the_hash_before_it():
    first = LogEntry(
        chain="project:7",
        sequence=1,
        at=datetime(2024, 3, 1, 9, 30, tzinfo=UTC),
        actor="owner <owner@proponent.example>",
        action="Created project",
        subject="Coke works",
        after={"site": "Ödemiş"},
    )
    second = LogEntry(
        chain="project:7",
        sequence=2,
        at=datetime.fromisoformat("2024-03-02T18:00:00.250+08:00"),
        actor="editor <editor@proponent.example>",
        action="Changed meter",
        subject="M1",
        before={"serial": "A", "class": "1"},
        after={"serial": "B", "class": "0.5"},
        reason="Replaced",
        previous_hash=FIRST_HASH,
    )

    assert first.content_hash() == FIRST_HASH
    assert second.content_hash() == SECOND_HASH
