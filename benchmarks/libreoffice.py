"""Have LibreOffice really recalculate a workbook. The tests of the workbook use this too."""

import io
import re
import zipfile
from pathlib import Path

SPOILED = -987654321.0
_RECALCULATE_ON_LOAD = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>"""


def recalculating_command(folder: Path) -> list[str]:
    """LibreOffice's command, with a new profile in `folder` that recalculates what it loads."""
    settings = folder / "profile" / "user" / "registrymodifications.xcu"
    settings.parent.mkdir(parents=True)
    settings.write_text(_RECALCULATE_ON_LOAD)
    return ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]


def spoil_cached_values(workbook: bytes) -> bytes:
    """Give every formula a nonsense value, so that only a recalculation can be right."""
    return replace_in_parts(
        workbook, "xl/worksheets/", r"</f><v>[^<]*</v>", f"</f><v>{SPOILED}</v>"
    )


def replace_in_parts(workbook: bytes, name_prefix: str, pattern: str, replacement: str) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(stream, "w") as copy:
        for name in source.namelist():
            text = source.read(name).decode()
            if name.startswith(name_prefix):
                text = re.sub(pattern, replacement, text)
            copy.writestr(name, text)
    return stream.getvalue()
