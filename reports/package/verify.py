"""Check a package's hashes, recalculate its case, and hold every other file against that."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Any, cast

from calculations import ENGINE_VERSION
from calculations.cases.case import read_case
from calculations.cases.document import hash_document, load_document
from calculations.engine import calculate
from calculations.problems import BadValue, InputError, Problem
from calculations.results.result import Result
from calculations.results.trace import read_trace
from reports.documents.content import Content
from reports.package import layout
from reports.package.archive import Package, PackagedCase
from reports.package.documents import report_differences, workbook_differences
from reports.package.results import MOST_NAMED, plain_differences, trace_differences
from reports.workbook import build_workbook


@dataclass
class Verdict:
    # Each starts with the name of the file that it is about.
    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    file_count: int = 0
    recalculated: Result | None = None


def verify_package(path: Path) -> Verdict:
    """Raises InputError if the file is no package at all."""
    package = Package(path)
    with package.archive:
        return _Verifier(package, _manifest(package, path)).run()


def _manifest(package: Package, path: Path) -> dict[str, Any]:
    place, remedy = f"{path}, {layout.MANIFEST}", "Give a verification package, as it was made."
    try:
        manifest = package.mapping(layout.MANIFEST)
    except BadValue as fault:
        raise InputError(Problem(place, fault.message, remedy)) from None
    if manifest.get("format") != layout.FORMAT or not isinstance(manifest.get("sha256"), dict):
        raise InputError(Problem(place, f"It isn't a manifest of format {layout.FORMAT}.", remedy))
    return manifest


class _Verifier:
    def __init__(self, package: Package, manifest: dict[str, Any]) -> None:
        self.package, self.manifest = package, manifest
        self.verdict = Verdict(file_count=len(manifest["sha256"]))
        self.content: Content = {}
        # The files that something other than the manifest accounts for.
        self.expected = {layout.README, layout.REPORT, layout.WORKBOOK, layout.RESULT}
        self.expected |= {layout.TRACE, layout.CONTENT, layout.CASE}

    def run(self) -> Verdict:
        self._check_hashes()
        self._note_engine()
        self._check(layout.CONTENT, self._attachments)
        self._check(layout.CASE, self._recalculate)
        if (fresh := self.verdict.recalculated) is None:
            self.verdict.notes.append("The case wasn't recalculated, so no result is checked.")
            return self.verdict
        for name in sorted(self.manifest["sha256"].keys() - self.expected):
            self._differs(name, f"Neither the case nor {layout.CONTENT} names it.")
        read, summary = self.package.read, fresh.summary()
        comparisons: dict[str, Callable[[], Iterable[str]]] = {
            layout.RESULT: lambda: plain_differences(self.package.mapping(layout.RESULT), summary),
            layout.TRACE: lambda: trace_differences(read_trace(read(layout.TRACE)), fresh),
            layout.WORKBOOK: lambda: self._workbook(fresh),
            layout.REPORT: lambda: report_differences(read(layout.REPORT), fresh, self.content),
        }
        for name, compare in comparisons.items():
            self._check(name, compare)
        return self.verdict

    def _differs(self, name: str, text: str) -> None:
        if (line := f"{name}: {text}") not in self.verdict.differences:
            self.verdict.differences.append(line)

    def _check(self, name: str, differences: Callable[[], Iterable[str]]) -> None:
        try:
            for count, text in enumerate(islice(differences(), MOST_NAMED + 1)):
                self._differs(name, text if count < MOST_NAMED else "More differs in it.")
        except BadValue as fault:
            self._differs(name, fault.message)
        except InputError as error:
            for problem in error.problems:
                self._differs(name, f"{problem.place}: {problem.message}")
        # An altered file can trip its parser in any way. That fails the check, as it should.
        except Exception as error:
            self._differs(name, f"It can't be read as what it should be ({type(error).__name__}).")

    def _compare_digest(self, name: str, digest: object, stated_in: str) -> None:
        try:
            if hashlib.sha256(self.package.read(name)).hexdigest() != digest:
                self._differs(name, f"Its SHA-256 isn't the one in {stated_in}.")
        except BadValue as fault:
            self._differs(name, fault.message)

    def _check_hashes(self) -> None:
        listed = self.manifest["sha256"]
        for name, count in self.package.names.items():
            if count > 1:
                self._differs(name, f"The zip holds {count} files of this name.")
            if name not in listed and name != layout.MANIFEST:
                self._differs(name, "The manifest doesn't list it.")
        for name, digest in listed.items():
            self._compare_digest(name, digest, "the manifest")

    def _note_engine(self) -> None:
        if (packaged := self.manifest.get("engine_version")) != ENGINE_VERSION:
            self.verdict.notes.append(
                f"The run was made by engine {packaged}, and this is engine {ENGINE_VERSION}. "
                f"That alone can cause differences: to rule it out, verify with version {packaged}."
            )

    def _attachments(self) -> Iterable[str]:
        self.content = cast(Content, self.package.mapping(layout.CONTENT))
        for name, digest in layout.attachments(self.content).items():
            self.expected.add(name)
            self._compare_digest(name, digest, layout.CONTENT)
        return ()

    def _recalculate(self) -> Iterator[str]:
        document = load_document(self.package.read(layout.CASE))
        if hash_document(document) != self.manifest.get("input_hash"):
            yield "Its hash isn't the run's, so an input has changed."
        for name, digest in document["sha256"].items():
            self.expected.add(layout.CASE_FOLDER + name)
            self._compare_digest(layout.CASE_FOLDER + name, digest, layout.CASE)
        # An altered file is calculated all the same, so that the altered reading can be named.
        fresh = calculate(read_case(document | {"sha256": {}}, PackagedCase(self.package)))
        # The other files are held against the manifest's version and hash, each checked above.
        stated = {key: self.manifest.get(key, "") for key in ("engine_version", "input_hash")}
        self.verdict.recalculated = replace(fresh, **stated)

    def _workbook(self, fresh: Result) -> Iterable[str]:
        try:
            rebuilt = build_workbook(fresh)
        except InputError as error:
            if layout.WORKBOOK in self.package.names:
                raise
            self.verdict.notes.append(f"The package rightly has no workbook. {error}")
            return ()
        return workbook_differences(self.package.read(layout.WORKBOOK), rebuilt)
