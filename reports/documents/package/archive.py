"""Read a package that may be damaged. Nothing is unpacked to disk."""

import json
import zipfile
import zlib
from collections import Counter
from pathlib import Path
from typing import IO, Any

from calculations.cases.files import CaseFiles
from calculations.problems import BadValue, InputError, Problem
from reports.documents.package import layout

MOST_UNPACKED_BYTES = 4000 * 2**20
_REMEDY = "Download the package again."


def open_zip(source: Path | IO[bytes]) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(source)
    except OSError as error:
        raise BadValue(
            f"The file can't be read: {error.strerror}.", "Check the file's path."
        ) from None
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise BadValue("The file isn't a zip file, or it is incomplete.", _REMEDY) from None
    if sum(info.file_size for info in archive.infolist()) > MOST_UNPACKED_BYTES:
        archive.close()
        raise BadValue("The zip file unpacks to over 4,000 MB.", _REMEDY)
    return archive


class Package:
    def __init__(self, path: Path) -> None:
        try:
            self.archive = open_zip(path)
        except BadValue as fault:
            raise InputError(Problem(str(path), fault.message, fault.remedy)) from None
        # How often each name is in the zip. Tools differ in which of two files they unpack.
        self.names = Counter(i.filename for i in self.archive.infolist() if not i.is_dir())

    def read(self, name: str) -> bytes:
        if name not in self.names:
            raise BadValue("The file is missing.", _REMEDY)
        try:
            return self.archive.read(name)
        except (zipfile.BadZipFile, RuntimeError, EOFError, OSError, zlib.error):
            raise BadValue(
                "This file in the zip is damaged, or protected by a password.", _REMEDY
            ) from None

    def mapping(self, name: str) -> dict[str, Any]:
        data = self.read(name)
        try:
            parsed = json.loads(data)
        except (ValueError, RecursionError):
            parsed = None
        if not isinstance(parsed, dict):
            raise BadValue("The file isn't a JSON object.", _REMEDY)
        return parsed


class PackagedCase(CaseFiles):
    def __init__(self, package: Package) -> None:
        self.package = package

    def read(self, name: str) -> bytes:
        return self.package.read(layout.CASE_FOLDER + name)
