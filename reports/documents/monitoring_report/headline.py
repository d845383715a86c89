"""What the cover states of a run. `cdmportal verify` looks for the same words in the PDF."""

import hashlib
import json

from calculations.results.result import FIGURES, Result
from calculations.results.whole_tonnes import short_of_next_tonne
from reports.documents.content import Content


def content_hash(content: Content) -> str:
    """Ties a report to its text, and through their digests to its images and evidence."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def claim_line(result: Result) -> tuple[str, str]:
    return "Emission reductions claimed", f"{result.claim.value:z,.0f} tCO₂e"


def total_lines(result: Result) -> list[tuple[str, str]]:
    return [
        (name, f"{short_of_next_tonne(result.totals[symbol].value)} tCO₂e")
        for symbol, name in FIGURES.items()
    ]


def hash_lines(result: Result, content: Content) -> list[tuple[str, str]]:
    lines = [("Run hash", result.input_hash), ("Content hash", content_hash(content))]
    if fingerprint := content.get("seal"):
        lines.append(("Fingerprint of the package's seal", fingerprint))
    return lines
