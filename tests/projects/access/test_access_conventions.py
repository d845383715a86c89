"""Code outside `projects/access/` asks its questions about access in one way."""

import re

from tests.support import ROOT


def lines_matching(pattern):
    return [
        f"{path.relative_to(ROOT)}: {match[0]}"
        for package in ("cdmportal", "projects", "reports")
        for path in (ROOT / package).rglob("*.py")
        if path.parent != ROOT / "projects" / "access"
        for match in re.finditer(pattern, path.read_text(encoding="utf-8"))
    ]


def test_no_write_opens_with_a_right_to_view():
    assert lines_matching(r"_transaction\([^)]*Right\.VIEW_\w+") == []


def test_a_side_is_asked_for_only_with_is_proponent_and_is_doe():
    assert lines_matching(r"access\.membership\b(?!\.)") == []
    assert lines_matching(r"\bis_(proponent|doe)\b.* = .*\.can\(.*") == []
