"""Check a package's hashes, recalculate its case, and compare every other file with that."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Any, cast

from calculations import EARLIER_RELEASES, ENGINE_VERSION
from calculations.cases.case import read_case
from calculations.cases.document import Document, hash_document, load_document
from calculations.engine import calculate
from calculations.problems import BadValue, InputError, Problem
from calculations.results.result import Result
from calculations.results.rewording import RunRemarks, reworded_keys
from calculations.results.trace import read_trace
from reports.documents.content import Content
from reports.documents.package import earlier_run, layout
from reports.documents.package.archive import Package, PackagedCase
from reports.documents.package.documents import report_differences, workbook_differences
from reports.documents.package.earlier_documents import (
    earlier_cover_differences,
    earlier_workbook_differences,
    says_no_workbook,
)
from reports.documents.package.results import MOST_NAMED, plain_differences, trace_differences
from reports.documents.package.seal import check_package_seal
from reports.seals.keys import Signer
from reports.workbook import build_workbook


@dataclass
class Verdict:
    # The signs of damage or tampering. Each starts with the name of the file that it is about.
    differences: list[str] = field(default_factory=list)
    # For a package of an earlier release: the figures that today's engine gives differently, or
    # its reasons for refusing the case.
    engine_changes: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    file_count: int = 0
    # The version of the engine that made the package, as the manifest states it.
    engine_version: str = ""
    recalculated: Result | None = None
    # Who sealed the package, if its seal is intact.
    signer: Signer | None = None
    has_broken_seal: bool = False


def verify_package(path: Path) -> Verdict:
    """Raises InputError if the file is no package at all."""
    package = Package(path)
    with package.archive:
        manifest = _read_manifest(package, path)
        if manifest.get("engine_version") in EARLIER_RELEASES:
            return _EarlierReleaseVerifier(package, manifest).run()
        return _Verifier(package, manifest).run()


def _read_manifest(package: Package, path: Path) -> dict[str, Any]:
    place = f"{path}, {layout.MANIFEST}"
    remedy = "Choose a verification package, exactly as it was downloaded."
    try:
        manifest = package.mapping(layout.MANIFEST)
    except BadValue as fault:
        raise InputError(Problem(place, fault.message, remedy)) from None
    if manifest.get("format") != layout.FORMAT or not isinstance(manifest.get("sha256"), dict):
        message = f"The file isn't a manifest of format {layout.FORMAT}."
        raise InputError(Problem(place, message, remedy))
    return manifest


class _Verifier:
    """Every file must be what today's engine makes from the packaged case."""

    def __init__(self, package: Package, manifest: dict[str, Any]) -> None:
        self.package = package
        self.manifest = manifest
        self.verdict = Verdict(
            file_count=len(manifest["sha256"]), engine_version=str(manifest.get("engine_version"))
        )
        self.content: Content = {}
        self.case: Document | None = None
        # The files that something other than the manifest accounts for.
        self.expected_files = set(layout.STANDARD_FILES)

    def run(self) -> Verdict:
        self._check_hashes()
        self._check(layout.CONTENT, self._read_content)
        self._check_seal()
        self._check(layout.CASE, self._read_case)
        if self.case is not None:
            for name in sorted(self.manifest["sha256"].keys() - self.expected_files):
                self._add_difference(
                    name, f"Neither the case nor {layout.CONTENT} names this file."
                )
            self._check(layout.CASE, self._recalculate)
        if self.verdict.recalculated is None and not self.verdict.engine_changes:
            self.verdict.notes.append("The case wasn't recalculated, so no result is checked.")
        else:
            self._check_results()
        return self.verdict

    def _add_difference(self, name: str, text: str) -> None:
        if (line := f"{name}: {text}") not in self.verdict.differences:
            self.verdict.differences.append(line)

    def _check(self, name: str, differences: Callable[[], Iterable[str]]) -> None:
        try:
            for count, text in enumerate(islice(differences(), MOST_NAMED + 1)):
                is_listed = count < MOST_NAMED
                self._add_difference(name, text if is_listed else "The file has more differences.")
        except BadValue as fault:
            self._add_difference(name, fault.message)
        except InputError as error:
            for problem in error.problems:
                self._add_difference(name, f"{problem.place}: {problem.message}")
        # An altered file can trip its parser in any way. That fails the check, as it should.
        except Exception as error:
            self._add_difference(name, f"The file's content is damaged ({type(error).__name__}).")

    def _compare_digest(self, name: str, digest: object, stated_in: str) -> None:
        try:
            if hashlib.sha256(self.package.read(name)).hexdigest() != digest:
                self._add_difference(name, f"The file's SHA-256 isn't the one in {stated_in}.")
        except BadValue as fault:
            self._add_difference(name, fault.message)

    def _check_hashes(self) -> None:
        listed = self.manifest["sha256"]
        for name, count in self.package.names.items():
            if count > 1:
                self._add_difference(name, f"The zip holds {count} files of this name.")
            if name not in listed and name not in layout.UNLISTED_FILES:
                self._add_difference(name, "The manifest doesn't list this file.")
        for name, digest in listed.items():
            self._compare_digest(name, digest, "the manifest")

    def _check_seal(self) -> None:
        try:
            signer = self.verdict.signer = check_package_seal(self.package)
        except BadValue as fault:
            self.verdict.has_broken_seal = True
            self._add_difference(layout.SIGNATURE, fault.message)
            return
        named = self.content.get("seal")
        if named and signer is None:
            self.verdict.notes.append(f"The report names the seal {named}, which has been removed.")
        elif named and signer and signer.fingerprint != named:
            self._add_difference(layout.CERTIFICATE, f"The report names another seal: {named}.")

    def _read_content(self) -> Iterable[str]:
        self.content = cast(Content, self.package.mapping(layout.CONTENT))
        for name, digest in layout.attachments(self.content).items():
            self.expected_files.add(name)
            self._compare_digest(name, digest, layout.CONTENT)
        return ()

    def _read_case(self) -> Iterator[str]:
        case = load_document(self.package.read(layout.CASE))
        if hash_document(case) != self.manifest.get("input_hash"):
            yield "The case's hash isn't the run's, so an input has changed."
        for name, digest in case["sha256"].items():
            self.expected_files.add(layout.CASE_FOLDER + name)
            self._compare_digest(layout.CASE_FOLDER + name, digest, layout.CASE)
        self.case = case

    def _recalculate(self) -> Iterable[str]:
        assert self.case is not None
        # An altered file is calculated all the same, so that the altered reading can be named.
        fresh = calculate(read_case(self.case | {"sha256": {}}, PackagedCase(self.package)))
        # The other files must state the manifest's version and hash.
        self.verdict.recalculated = replace(
            fresh,
            engine_version=self.manifest.get("engine_version", ""),
            input_hash=self.manifest.get("input_hash", ""),
        )
        return ()

    def _check_results(self) -> None:
        fresh, read = self.verdict.recalculated, self.package.read
        assert fresh is not None
        if (version := self.verdict.engine_version) != ENGINE_VERSION:
            self.verdict.notes.append(
                f"The run was made by engine {version}, and this is engine {ENGINE_VERSION}. "
                f"That alone can cause differences: to rule it out, verify with version {version}."
            )
        self._check(
            layout.RESULT,
            lambda: plain_differences(self.package.mapping(layout.RESULT), fresh.summary()),
        )
        self._check(layout.TRACE, lambda: trace_differences(read_trace(read(layout.TRACE)), fresh))
        self._check(layout.WORKBOOK, lambda: self._workbook_differences(fresh))
        self._check(
            layout.REPORT, lambda: report_differences(read(layout.REPORT), fresh, self.content)
        )

    def _workbook_differences(self, fresh: Result) -> Iterable[str]:
        try:
            rebuilt = build_workbook(fresh)
        except InputError as error:
            if layout.WORKBOOK in self.package.names:
                raise
            self.verdict.notes.append(f"The package rightly has no workbook. {error}")
            return ()
        return workbook_differences(self.package.read(layout.WORKBOOK), rebuilt)


class _EarlierReleaseVerifier(_Verifier):
    """Every file must agree with the packaged trace, and the trace with the case."""

    stored: Result | None = None

    def _recalculate(self) -> Iterable[str]:
        try:
            return super()._recalculate()
        except InputError as error:
            self.verdict.engine_changes = [
                f"Engine {ENGINE_VERSION} refuses {problem.place}: {problem.message}"
                for problem in error.problems
            ]
            return ()

    def _check_results(self) -> None:
        self.verdict.notes.append(
            f"The run was made by engine {self.verdict.engine_version}, and this is engine "
            f"{ENGINE_VERSION}. The workbook and the report were checked by their figures, and not "
            f"rebuilt. To compare every cell, verify with version {self.verdict.engine_version}."
        )
        self._check(layout.TRACE, self._trace_faults)
        if (stored := self.stored) is None:
            return
        self._check(
            layout.RESULT,
            lambda: earlier_run.summary_differences(self.package.mapping(layout.RESULT), stored),
        )
        self._check(layout.WORKBOOK, lambda: self._workbook_differences(stored))
        self._check(
            layout.REPORT,
            lambda: earlier_cover_differences(
                self.package.read(layout.REPORT), stored, self.content
            ),
        )

    def _trace_faults(self) -> Iterator[str]:
        assert self.case is not None
        self.stored = stored = read_trace(self.package.read(layout.TRACE))
        if stored.engine_version != self.verdict.engine_version:
            yield f"The trace was made by engine {stored.engine_version}, not the manifest's."
        if stored.input_hash != self.manifest.get("input_hash"):
            yield "The trace's run hash isn't the manifest's."
        if (fresh := self.verdict.recalculated) is not None:
            if (stored.title, stored.methodology) != (fresh.title, fresh.methodology):
                yield "The trace's title or methodology isn't the case's."
            if stored.span != fresh.span:
                yield f"The trace's period is {stored.span}, but the case's is {fresh.span}."
            self.verdict.engine_changes = [
                earlier_run.changed_figure(pair, stored.engine_version)
                for pair in earlier_run.figure_pairs(stored.summary(), fresh.summary())
                if not pair.agrees
            ]
            self._note_new_remarks(stored, fresh, self.case)
        has_same_figures = not self.verdict.engine_changes
        files = PackagedCase(self.package)
        yield from earlier_run.trace_faults(stored, self.case, files, has_same_figures)

    def _note_new_remarks(self, stored: Result, fresh: Result, case: Document) -> None:
        """A later check may have found something, or a warning may have been taken out."""
        known = reworded_keys(RunRemarks(fresh.remarks, case), RunRemarks(stored.remarks, case))
        known_keys = {*known, *(remark.key for remark in stored.remarks)}
        for remark in fresh.remarks:
            if remark.level != "note" and remark.key not in known_keys:
                self.verdict.notes.append(
                    f"Engine {ENGINE_VERSION} has a {remark.level} that the package doesn't have "
                    f"in this form: {remark.text}"
                )

    def _workbook_differences(self, stored: Result) -> Iterable[str]:
        is_missing = layout.WORKBOOK not in self.package.names
        if is_missing and says_no_workbook(self.package.read(layout.REPORT)):
            self.verdict.notes.append("The package has no workbook, and its report says why.")
            return ()
        return earlier_workbook_differences(self.package.read(layout.WORKBOOK), stored)
