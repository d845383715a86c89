"""Keep characters that no file can hold out of the documents."""

import re

# Word and Excel put these in copied text for a new line or page.
_BREAKS = re.compile("[\x0b\x0c\x85]")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """A control character becomes U+FFFD, so that the reader sees that something stood there."""
    return _UNPRINTABLE.sub("\ufffd", _BREAKS.sub("\n", text))
