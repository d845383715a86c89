"""Every file of readings that ever counted in a project: when, by whom and why."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import cached_property

from calculations.equations import Span
from projects.audit.models import LogEntry
from projects.audit.services import chain_of
from projects.project.models import Project
from projects.readings.models import Feed, Upload
from projects.readings.pushed.rollup import roll_up
from reports.disclosures.renewed_series import earlier_ids
from reports.disclosures.wording import author_of, done_by


class ImportHistory:
    def __init__(self, project: Project, renewed: Sequence[Project] = ()) -> None:
        """`renewed` are the projects of the earlier crediting periods."""
        self.project = project
        self._earlier = {each.pk: ImportHistory(each) for each in renewed}
        self.log = LogEntry.objects.filter(chain=chain_of(project)).order_by("sequence")

    @cached_property
    def feeds(self) -> dict[int, list[Feed]]:
        """By series, oldest first, with those of withdrawn and merged files."""
        roll_up(self.project.pk)
        feeds = Feed.objects.filter(upload__project=self.project).order_by("pk")
        by_series = defaultdict(list)
        for feed in feeds.select_related("upload").defer("upload__preview", "upload__findings"):
            by_series[feed.series_id].append(feed)
        return by_series

    @cached_property
    def feeds_before_renewal(self) -> dict[int, list[Feed]]:
        """By this project's series, what was loaded into the earlier projects, oldest first."""
        by_series: dict[int, list[Feed]] = defaultdict(list)
        for earlier in self._earlier.values():
            for key, earlier_id in earlier_ids(earlier.project, self.project).items():
                by_series[key] += earlier.feeds[earlier_id]
        return by_series

    def as_first_loaded(self, series_id: int) -> list[Feed]:
        """In the order that makes each reading's first value count."""
        return self.feeds[series_id][::-1]

    def for_unused(self, series_id: int) -> list[Feed]:
        """A series that went out of use may have had its files withdrawn, or left at a renewal."""
        return [*self.as_first_loaded(series_id), *self.feeds_before_renewal[series_id][::-1]]

    def first_load(self, series_id: int | None = None) -> datetime | None:
        """When the first reading of the crediting period came. A baseline's may be far older."""
        project = self.project
        start = Span.of_days(project.crediting_start, project.crediting_end, project.timezone).start
        chosen = self.feeds.values() if series_id is None else [self.feeds[series_id]]
        uploads = {feed.upload for feeds in chosen for feed in feeds if feed.end > start}
        times = [upload.uploaded_at for upload in uploads]
        # A pushed file is written some time after its batches came.
        if any(upload.is_pushed for upload in uploads):
            times.append(project.batches.only("pushed_at").earliest("pk").pushed_at)
        return min(times, default=None)

    @cached_property
    def _entries(self) -> list[LogEntry]:
        return list(self.log.filter(action__in=("Imported readings", "Withdrew import")))

    @cached_property
    def case_imported_at(self) -> datetime | None:
        return self.log.filter(action="Imported case").values_list("at", flat=True).first()

    def _import_of(self, upload: Upload) -> LogEntry | None:
        same_file = (entry for entry in self._entries if entry.after.get("sha256") == upload.digest)
        return next((entry for entry in same_file if entry.at >= upload.uploaded_at), None)

    def loaded_at(self, upload: Upload) -> datetime:
        """A file may wait as a draft, long before it is imported."""
        is_from_case = self.case_imported_at and upload.uploaded_at <= self.case_imported_at
        entry = None if is_from_case or upload.is_pushed else self._import_of(upload)
        return entry.at if entry else upload.uploaded_at

    def in_words(self, uploads: Iterable[Upload]) -> list[str]:
        lines = []
        for upload in sorted(set(uploads), key=lambda upload: upload.pk):
            if earlier := self._earlier.get(upload.project_id):
                texts = earlier.in_words([upload])
                lines += [f"In the project before the renewal: {text}" for text in texts]
                continue
            entry = None if upload.is_pushed else self._import_of(upload)
            author = author_of(entry) if entry else upload.uploaded_by.name
            action = "Readings were pushed" if upload.is_pushed else f"“{upload}” was imported"
            reason = entry.reason if entry and entry.reason else None
            lines.append(done_by(action, author, self.loaded_at(upload), reason))
            lines += self._withdrawal_of(upload)
        return lines

    def _withdrawal_of(self, upload: Upload) -> list[str]:
        return [
            done_by(f"“{upload}” was withdrawn", author_of(entry), entry.at, entry.reason)
            for entry in self._entries
            if entry.action == "Withdrew import"
            and (entry.subject, entry.reason) == (upload.file_name, upload.withdrawal_reason)
        ]

    def replacing_batches(self, series_ids: Iterable[int]) -> list[str]:
        wanted = set(map(str, series_ids))
        batches = self.project.batches.filter(replaced__gt=0).select_related("pushed_by")
        return [
            done_by(
                f"{batch}, which replaced readings, was pushed",
                batch.pushed_by.name,
                batch.pushed_at,
                batch.content.get("reason", ""),
            )
            for batch in batches.order_by("pk")
            if wanted & {str(column.get("series")) for column in batch.content["columns"]}
        ]
