import html
import re
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from calculations.problems import InputError
from projects.audit.models import LogEntry
from projects.common.errors import Conflict
from projects.notifications.models import Notification
from projects.periods.services import change_period, open_period
from reports.verification.findings import services
from reports.verification.findings.models import Finding
from reports.verification.findings.subjects import Subject, is_page_of, subjects_in
from reports.verification.findings.visible import findings_of, public_messages
from reports.verification.opinions import decisions
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, fields_of
from tests.helpers.workflow import State, brought_to, page, post, raised


@pytest.fixture
def period(cast):
    return brought_to(cast, flow.staffed(cast), State.UNDER_REVIEW)


def offers_on(response):
    links = re.findall(r'href="([^"]+)">\s*Raise a finding', response.text)
    return [html.unescape(link) for link in links]


def test_a_finding_raised_on_a_row_leads_back_to_that_reading(cast, period):
    subjects = subjects_in(period.submissions.get())
    series = next(s for s in subjects if s.kind == "reading" and "steel_mill" in s.name)
    verifier = client_of(cast.verifier)
    _, *rows = offers_on(verifier.get(series.link))
    assert len(rows) == 12
    typed = {"kind": "CAR", "title": "<b>March</b>", "text": "Why?", "assignee": cast.editor.pk}

    verifier.post(rows[2], fields_of(verifier.get(rows[2])) | typed | {"due": "2013-02-01"})

    finding = Finding.objects.get()
    assert (str(finding), finding.subject, finding.assignee) == ("CAR 1", "reading", cast.editor)
    # March is the file's fourth line, and mill_power its third column.
    assert finding.subject_name.endswith("(monthly.csv, C4)")
    assert finding.link == f"{series.link}?page=1#row-2"
    listed = page(cast.viewer, "findings", period).text
    assert "&lt;b&gt;March" in listed
    assert "Overdue" in listed
    for user in (cast.owner, cast.reviewer):
        assert not offers_on(client_of(user).get(series.link))


def test_the_form_lists_every_kind_of_subject_from_the_frozen_version(cast):
    period = flow.staffed(cast, "acm0012-late-calibration")
    subjects = subjects_in(flow.submitted(cast, period))

    assert {subject.kind for subject in subjects} == set(Finding.Subject.values)
    assert all(is_page_of(period.project_id, subject.link) for subject in subjects)
    assert ">(1a-1) BEElec" in page(cast.lead, "new_finding", period).text
    refused = post(cast.lead, "new_finding", period, {"kind": "CL", "text": "Kept as typed."})
    assert fields_of(refused)["text"].strip() == "Kept as typed."
    assert not Finding.objects.exists()


def test_a_link_must_be_a_page_of_this_project(cast, period):
    own = f"/projects/{period.project_id}"
    elsewhere = ["https://doe.example/", "//doe.example/", "javascript:void(0)", f"{own}/../../"]
    for link in (*elsewhere, f"{own}/\\doe.example", f"{own}/nothing/", f"{own}0/", f"{own}/\n"):
        with pytest.raises(InputError, match="isn't a page of this project"):
            services.raise_finding(cast.lead, period, "CL", Subject("meter", "m", link), "t", "t")

    client = client_of(cast.lead)
    url = f"{own}/periods/{period.pk}/findings/new/?subject=meter&name=m&link=//doe.example/"
    client.post(url, {"kind": "CL", "subject": "meter:m", "title": "t", "text": "t"})
    assert Finding.objects.get().link == ""


def test_each_kind_is_numbered_on_its_own(cast, period):
    numbers = [str(raised(cast, period, kind)) for kind in ("CAR", "CL", "CAR", "FAR")]

    assert numbers == ["CAR 1", "CL 1", "CAR 2", "FAR 1"]


def test_a_thread_runs_over_rounds_with_evidence_and_tells_the_other_side(cast, period):
    finding = raised(cast, period)
    files = [SimpleUploadedFile(name, name.encode()) for name in ("invoice.pdf", "log.svg")]

    def write(user, **typed):
        assert post(user, "write_on_finding", period, typed, finding.pk).status_code == 302
        finding.refresh_from_db()
        return finding.state, finding.round

    assert write(cast.editor, text="Attached.", evidence=files) == ("answered", 1)
    assert write(cast.verifier, text="It is unsigned.") == ("open", 2)
    assert write(cast.owner, text="Now signed.") == ("answered", 2)
    assert write(cast.lead, text="The invoice agrees.", close="yes") == ("closed", 2)
    assert finding.closing_reason == "The invoice agrees."
    with pytest.raises(InputError, match="Only the DOE can reopen"):
        services.answer(cast.owner, period, finding, "One more thing.")
    assert write(cast.lead, text="April too.") == ("open", 3)

    attached = finding.messages.all()[1].attachments.last()
    assert page(cast.verifier, "finding_file", period, attached.pk).getvalue() == b"log.svg"
    told = Notification.objects.filter(key__startswith="finding-message")
    assert (told.filter(user=cast.owner).count(), told.filter(user=cast.lead).count()) == (4, 2)


def test_who_may_read_and_write(cast, period):
    finding = raised(cast, period, files=[("photo.jpg", b"invented")])
    file = finding.messages.get().attachments.get()

    def status(user, name, **typed):
        return post(user, name, period, {"text": "x", **typed}, finding.pk).status_code

    assert "<textarea" not in page(cast.viewer, "finding", period, finding.pk).text
    for user in (cast.viewer, cast.provider, cast.reviewer):
        assert status(user, "write_on_finding") == status(user, "assign_finding") == 403
    assert status(cast.owner, "write_on_finding", close="yes") == 403
    assert status(cast.owner, "note_on_finding") == 403
    for user, expected in ((cast.provider, 403), (cast.other_lead, 404), (cast.stranger, 404)):
        for route in (("findings",), ("finding", finding.pk), ("finding_file", file.pk)):
            assert page(user, route[0], period, *route[1:]).status_code == expected
    for user in (cast.owner, cast.reviewer):
        with pytest.raises(PermissionDenied):
            services.raise_finding(user, period, "CL", Subject("meter", "m"), "t", "t")
    with pytest.raises(InputError, match="Closing reason: The text is missing"):
        services.close(cast.lead, period, finding, " ")
    assert finding.messages.count() == 1


def test_a_private_note_leaves_no_trace_for_the_proponent(cast, period):
    finding = raised(cast, period)

    def proponents_view():
        pages = [
            page(cast.owner, "finding", period, finding.pk),
            page(cast.owner, "findings", period),
        ]
        texts = [re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", p.text) for p in pages]
        told = Notification.objects.filter(user__organisation=cast.proponent)
        return texts, told.count(), LogEntry.objects.count(), list(public_messages(period))

    before = proponents_view()
    typed = {"text": "We doubt this meter.", "evidence": SimpleUploadedFile("doubts.txt", b"x")}
    post(cast.reviewer, "note_on_finding", period, typed, finding.pk)

    assert proponents_view() == before
    assert "We doubt this meter." in page(cast.lead, "finding", period, finding.pk).text
    file = finding.messages.last().attachments.get()
    assert page(cast.owner, "finding_file", period, file.pk).status_code == 404
    assert page(cast.lead, "finding_file", period, file.pk).status_code == 200


def test_either_side_assigns_but_only_the_doe_sets_the_date(cast, period):
    finding = raised(cast, period, due=date(2013, 2, 1))
    typed = {"assignee": cast.editor.pk, "due": "2019-01-01", "version": 1}

    post(cast.owner, "assign_finding", period, typed, finding.pk)

    finding.refresh_from_db()
    assert (finding.assignee, finding.due) == (cast.editor, date(2013, 2, 1))
    assert cast.editor.notifications.filter(text__contains="assigned to you").count() == 1
    with pytest.raises(Conflict):
        services.assign(cast.lead, period, finding, cast.owner, None, version=1)
    with pytest.raises(InputError, match="can't answer findings"):
        services.assign(cast.lead, period, finding, cast.provider, None)


@pytest.mark.parametrize("kind", ["CAR", "CL"])
def test_an_open_finding_blocks_a_positive_opinion_at_proposal_and_approval(cast, period, kind):
    flow.concluded(cast, period)
    first = raised(cast, period, kind)
    services.answer(cast.owner, period, first, "Answered isn't closed.")
    with pytest.raises(InputError, match=f"{kind} 1: This finding is still open"):
        decisions.propose(cast.lead, period, True, "Fairly stated.")
    services.close(cast.lead, period, first, "Accepted.")
    decisions.propose(cast.lead, period, True, "Fairly stated.")

    second = raised(cast, period, kind)
    with pytest.raises(InputError, match=f"{kind} 2: This finding is still open"):
        decisions.approve(cast.reviewer, period)
    services.close(cast.lead, period, second, "Raised in error.")
    decisions.approve(cast.reviewer, period)

    with pytest.raises(InputError, match="findings are final"):
        raised(cast, period, kind)
    with pytest.raises(InputError, match="findings are final"):
        services.ask_again(cast.lead, period, first, "Reopened.")


def test_a_new_doe_inherits_open_findings_but_not_private_notes(cast, period):
    finding = raised(cast, period)
    services.add_note(cast.lead, period, finding, "Our own doubts.")
    services.answer(cast.owner, period, finding, "We disagree.")
    brought_to(cast, period, State.CHANGES_REQUESTED)
    flow.appointed(cast, period, cast.other_lead)
    assert page(cast.other_lead, "finding", period, finding.pk).status_code == 404

    flow.submitted(cast, period)
    decisions.start_review(cast.other_lead, period)

    thread = page(cast.other_lead, "finding", period, finding.pk).text
    assert "We disagree." in thread
    assert "Our own doubts." not in thread
    with pytest.raises(InputError, match="CAR 1: This finding is still open"):
        decisions.propose(cast.other_lead, period, True, "Fairly stated.")


def test_a_far_goes_to_the_next_period_whose_doe_closes_it(cast):
    first, second = flow.halved(cast, flow.staffed(cast))
    change_period(cast.owner, second, second.start, date(2012, 9, 30))
    third = open_period(cast.owner, first.project, date(2012, 10, 1), date(2012, 12, 31))
    brought_to(cast, first, State.UNDER_REVIEW)
    far, withdrawn = raised(cast, first, "FAR", "Seal the meter"), raised(cast, first, "FAR")
    services.close(cast.lead, first, withdrawn, "Raised in error.")
    services.add_note(cast.lead, first, far, "Our own doubts.")
    assert not findings_of(second)

    brought_to(cast, first, State.VERIFIED)
    flow.appointed(cast, second, cast.other_lead)

    assert (list(findings_of(second)), list(findings_of(third))) == ([far], [])
    for user in (cast.viewer, cast.other_lead):
        assert "Seal the meter" in page(user, "findings", second).text
    assert "Our own doubts." not in page(cast.other_lead, "finding", second, far.pk).text
    services.answer(cast.editor, second, far, "It was sealed in July.")
    flow.submitted(cast, second)
    post(cast.other_lead, "write_on_finding", second, {"text": "Seen.", "close": "yes"}, far.pk)
    far.refresh_from_db()
    assert (far.state, far.closed_in) == ("closed", second)
    assert "sealed in July" not in page(cast.lead, "finding", first, far.pk).text


def test_the_pages_need_no_more_queries_for_more_findings_or_messages(cast, period):
    finding = raised(cast, period, assignee=cast.owner)

    def queries():
        with CaptureQueriesContext(connection) as captured:
            page(cast.lead, "findings", period)
            page(cast.lead, "finding", period, finding.pk)
        return len(captured)

    few = queries()
    for _ in range(3):
        raised(cast, period, assignee=cast.editor)
        services.answer(cast.owner, period, finding, "More.", [("a.txt", b"a")])

    assert queries() == few
