"""Check that the records still match their hashes, and find the files that they need."""

from collections.abc import Iterator

from calculations.cases.document import hash_document
from calculations.runs.models import Run
from cdmportal.operations.backups.tables import tables
from projects.audit.checking import check_chains
from projects.design.models import Questionnaire
from projects.grid_factors.models import GridFactor
from reports.documents.models import Passage


def needed_files() -> set[str]:
    """The hashes of the files that runs and other records name."""
    needed: set[str] = set()
    for case in Run.objects.values_list("case", flat=True).iterator(100):
        needed.update(case["sha256"].values())
    for table in tables().values():
        names = {field.name for field in table._meta.concrete_fields}
        # Tokens and batches have a `digest` too, but of no file.
        is_file = bool(names & {"file_name", "size"})
        for name in names & (
            {"trace_digest", "digest", "word_digest"} if is_file else {"trace_digest"}
        ):
            needed.update(table._base_manager.values_list(name, flat=True))
    for model in (GridFactor, Questionnaire):
        for files in model.objects.values_list("files", flat=True):
            needed.update(files.values())
    for images in Passage.objects.values_list("images", flat=True):
        needed.update(image["digest"] for image in images)
    return needed - {""}


def broken_records() -> Iterator[str]:
    yield from (f"Log of {verdict}" for verdict in check_chains({}) if verdict.fault)
    for case, input_hash in Run.objects.values_list("case", "input_hash").iterator(100):
        if hash_document(case) != input_hash:
            yield f"Run {input_hash[:12]}: its case doesn't match its hash."
