"""What was submitted stays as it was, whatever happens to the project or the database."""

import io
import re
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.db import IntegrityError, connection, transaction
from django.db.models import DateField
from django.utils import timezone

from calculations.problems import InputError
from calculations.runs.frozen import Frozen
from projects.cases.calculating import request_calculation
from projects.evidence import services as evidence
from projects.project.models import Project
from reports.verification.findings.models import Attachment, Message
from reports.verification.submissions.models import Issuance, Opinion, Submission, Transition
from reports.verification.submissions.submitting import submit
from tests.helpers import workflow as flow
from tests.helpers.pdf_text import pages_of
from tests.helpers.portal import client_of
from tests.helpers.workflow import State, brought_to, page


def add_filler(model):
    """A trigger needs a row to fire on. Foreign keys aren't checked before the commit."""
    required = (f for f in model._meta.concrete_fields if not (f.null or f.has_default()))
    values = {f.attname: timezone.now() if isinstance(f, DateField) else 1 for f in required}
    model.objects.create(**values)


def test_raw_sql_can_neither_change_nor_delete_a_frozen_record(cast):
    period = brought_to(cast, flow.staffed(cast), State.UNDER_REVIEW)
    flow.raised(cast, period, "FAR", files=[("photo.jpg", b"invented")])
    brought_to(cast, period, State.ISSUED)
    frozen = [model for model in apps.get_models() if issubclass(model, Frozen)]
    assert {Submission, Transition, Opinion, Issuance, Message, Attachment} <= set(frozen)

    with transaction.atomic():
        for model in frozen:
            if not model.objects.exists():
                add_filler(model)
            table, key = model._meta.db_table, model._meta.pk.column
            for statement in (f"UPDATE {table} SET {key} = {key}", f"DELETE FROM {table}"):
                with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
                    connection.cursor().execute(statement)
        transaction.set_rollback(True)


@pytest.mark.slow
def test_later_edits_do_not_alter_a_submitted_version(cast):
    period = flow.staffed(cast)
    invoice = evidence.attach(cast.owner, period.project, "project", "invoice.txt", b"invented")
    flow.appointed(cast, period)
    flow.ready(cast, period)
    version = submit(cast.owner, period)
    run_page = version.calculation.get_absolute_url()

    def as_the_doe_sees_it():
        client = client_of(cast.lead)
        result = re.sub(r"(?s).*This is the run of", "", client.get(run_page).text)
        case = ZipFile(io.BytesIO(client.get(f"{run_page}case.zip").getvalue()))
        files = [case.read(name) for name in case.namelist()]
        files.append(page(cast.lead, "version_evidence", period, 1, 1).getvalue())
        return result, files, period.submissions.get(version=1).edition.content

    before = as_the_doe_sees_it()
    # The worker gets to the documents only after these edits.
    flow.corrected(cast, period, "1 GWh")
    Project.objects.update(title="Renamed later", host_party="Changed later")
    evidence.attach(cast.owner, period.project, "project", "later.txt", b"later")
    flow.with_documents(version, real=True)
    with pytest.raises(InputError, match="because a submission uses it"):
        evidence.remove(cast.owner, invoice)
    with pytest.raises(InputError, match="figures are fixed"):
        request_calculation(cast.owner, period)
    brought_to(cast, period, State.RESUBMITTED)

    assert as_the_doe_sees_it() == before
    report = " ".join(pages_of(page(cast.lead, "version_document", period, 1, "report").getvalue()))
    assert "134,955" in report
    assert not re.search(r"Renamed later|Changed later|later\.txt", report)
    assert period.submissions.get(version=2).calculation.run.summary["claim"] < 134_955


def test_a_verified_period_takes_no_correction_and_no_new_calculation(cast):
    period = brought_to(cast, flow.staffed(cast), State.VERIFIED)

    with pytest.raises(InputError, match="Period 1 is verified, and rests on the reading"):
        flow.corrected(cast, period, "1 GWh")
    with pytest.raises(InputError, match="figures are fixed"):
        request_calculation(cast.owner, period)
    for name in ("period", "verification"):
        assert "134,955 t" in page(cast.owner, name, period).text
