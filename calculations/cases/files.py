"""Where a case's files come from: a folder, a zip, or the portal's storage."""

import hashlib
import io
import zipfile
import zlib
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path, PurePosixPath

from calculations.cases.document import CASE_FILE
from calculations.problems import BadValue, InputError, Problem, suggest
from calculations.tables import MAX_FILE_BYTES, Layout, Table, read_table

MAX_UNPACKED_CASE_BYTES = 1000 * 2**20


class CaseFiles:
    def read(self, name: str) -> bytes:
        raise NotImplementedError

    def digest(self, name: str) -> str:
        return hashlib.sha256(self.read(name)).hexdigest()

    def table(
        self, name: str, layout: Layout, columns: Sequence[str], percent: Collection[str]
    ) -> Table:
        file_name = PurePosixPath(name).name
        return read_table(self.read(name), file_name, layout, columns, percent_columns=percent)


def _path_in_case(name: str) -> PurePosixPath:
    path = PurePosixPath(name.replace("\\", "/"))
    if path.is_absolute() or ".." in path.parts:
        raise BadValue(
            f"“{name}” is outside the case's folder.", "Move the file into the case's folder."
        )
    return path


def _refuse_size(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise BadValue(
            f"“{name}” is over the limit of 200 MB.", "Split the file into smaller files."
        )


class FolderFiles(CaseFiles):
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def read(self, name: str) -> bytes:
        path = self.folder / _path_in_case(name)
        try:
            _refuse_size(name, path.stat().st_size)
            return path.read_bytes()
        except OSError as error:
            nearby = sorted(file.name for file in self.folder.glob("*") if file.is_file())
            message = f"The file “{name}” can't be read: {error.strerror}."
            remedy = suggest(name, nearby) if nearby else "Add the file to the case's folder."
            raise BadValue(message, remedy) from None


class MemoryFiles(CaseFiles):
    def __init__(self, contents: Mapping[str, bytes]) -> None:
        self.contents = contents

    def read(self, name: str) -> bytes:
        if name not in self.contents:
            remedy = suggest(name, self.contents) if self.contents else "Add the file to the case."
            raise BadValue(f"The file “{name}” isn't among the case's files.", remedy)
        return self.contents[name]


class ZipFiles(CaseFiles):
    """A zipped case folder. Nothing is unpacked to disk."""

    def __init__(self, data: bytes, zip_name: str) -> None:
        try:
            self.archive = zipfile.ZipFile(io.BytesIO(data))
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            problem = Problem(zip_name, "This isn't a zip file.", "Zip the case's folder.")
            raise InputError(problem) from None
        members = {
            PurePosixPath(_member_name(info)): info
            for info in self.archive.infolist()
            if not info.is_dir() and not info.filename.startswith("__MACOSX/")
        }
        cases = [path for path in members if path.name == CASE_FILE]
        if len(cases) != 1:
            message = f"The zip holds {len(cases)} files called {CASE_FILE}."
            raise InputError(Problem(zip_name, message, "Zip one case's folder."))
        if sum(info.file_size for info in members.values()) > MAX_UNPACKED_CASE_BYTES:
            remedy = "Remove the files that the case doesn't use, and zip the folder again."
            raise InputError(Problem(zip_name, "The zip unpacks to over 1,000 MB.", remedy))
        self.folder = cases[0].parent
        self.members = members

    def read(self, name: str) -> bytes:
        info = self.members.get(self.folder / _path_in_case(name))
        if info is None:
            nearby = [path.name for path in self.members]
            raise BadValue(f"The file “{name}” isn't in the zip.", suggest(name, nearby))
        _refuse_size(name, info.file_size)
        try:
            with self.archive.open(info) as member:
                return member.read(info.file_size)
        except (zipfile.BadZipFile, RuntimeError, EOFError, OSError, zlib.error):
            message = f"“{name}” is damaged or locked in the zip."
            raise BadValue(message, "Zip the folder again, with no password.") from None


def _member_name(info: zipfile.ZipInfo) -> str:
    name = info.filename.replace("\\", "/")
    # macOS and Info-ZIP write UTF-8 names without setting the flag that says so.
    try:
        return name if info.flag_bits & 0x800 else name.encode("cp437").decode("utf-8")
    except UnicodeError:
        return name


def write_zip(contents: Mapping[str, bytes]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return stream.getvalue()
