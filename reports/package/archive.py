"""Read a package that may be damaged. Nothing is unpacked to disk."""

import json
import zipfile
import zlib
from collections import Counter
from pathlib import Path
from typing import IO, Any

from calculations.cases.files import CaseFiles
from calculations.problems import BadValue, InputError, Problem
from reports.package import layout

MOST_UNPACKED_BYTES = 4000 * 2**20
_REMEDY = "Fetch the package again."


def open_zip(source: Path | IO[bytes]) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(source)
    except OSError as error:
        raise BadValue(f"It can't be read: {error.strerror}.", "Check its path.") from None
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise BadValue("It isn't a zip file, or it is cut short.", _REMEDY) from None
    if sum(info.file_size for info in archive.infolist()) > MOST_UNPACKED_BYTES:
        archive.close()
        raise BadValue("It unpacks to over 4,000 MB.", _REMEDY)
    return archive


class Package:
    def __init__(self, path: Path) -> None:
        try:
            self.archive = open_zip(path)
        except BadValue as fault:
            raise InputError(Problem(str(path), fault.message, fault.remedy)) from None
        # How often each name stands in the zip. Tools differ in which of two they unpack.
        self.names = Counter(i.filename for i in self.archive.infolist() if not i.is_dir())

    def read(self, name: str) -> bytes:
        if name not in self.names:
            raise BadValue("It is missing.", _REMEDY)
        try:
            return self.archive.read(name)
        except (zipfile.BadZipFile, RuntimeError, EOFError, OSError, zlib.error):
            raise BadValue("It is damaged or locked in the zip.", _REMEDY) from None

    def mapping(self, name: str) -> dict[str, Any]:
        data = self.read(name)
        try:
            found = json.loads(data)
        except (ValueError, RecursionError):
            found = None
        if not isinstance(found, dict):
            raise BadValue("It isn't a JSON object.", _REMEDY)
        return found


class PackagedCase(CaseFiles):
    def __init__(self, package: Package) -> None:
        self.package = package

    def read(self, name: str) -> bytes:
        return self.package.read(layout.CASE_FOLDER + name)
