"""Two proponents and their DOEs, with a real object behind every kind of id in a URL."""

from copy import copy
from datetime import date
from io import BytesIO

import yaml
from PIL import Image

from calculations.runs import jobs, storage
from calculations.runs.models import stored_result
from projects.accounts.tokens.services import create_token
from projects.appointments import services as appointments
from projects.comments.services import add_comment
from projects.evidence.services import attach
from projects.grid_factors.services import save_grid_factor
from projects.invitations import services as invitations
from projects.notifications.services import notify
from projects.organisations.models import Organisation
from projects.periods.models import Calculation
from projects.periods.services import change_period, open_period
from projects.plant.models import Facility, Recipient
from projects.plant.services import save_entry
from projects.readings.pushed.rollup import roll_up
from projects.readings.pushed.services import push
from projects.readings.services import receive
from projects.registration.models import Change
from projects.shutdowns.services import record_shutdown
from projects.teams import services as roles
from reports.design.registered_documents import add_document
from reports.documents.models import Document
from reports.documents.narrative import write_section
from reports.documents.sections import NARRATIVE
from reports.documents.services import request_draft
from reports.verification.document_requests import services as document_requests
from reports.verification.findings.services import add_note, answer
from reports.verification.opinions.models import ReportFile
from reports.verification.opinions.services import request_draft as request_draft_report
from reports.verification.review import analyses, fieldwork
from reports.verification.review.models import Competence, Interview, Risk, SiteDocument, Visit
from reports.verification.review.source_checks import SourceValue, record_source_values
from tests.helpers.people import Cast, user
from tests.helpers.portal import series_named
from tests.helpers.workflow import State, brought_to, corrected, raised, ready, staffed
from tests.support import CASES

SECTION = next(iter(NARRATIVE))
YEAR = 2012
_DAY = date(2013, 2, 1)
VISIT = {"start": _DAY, "end": _DAY, "place": "Works", "activities": "All meters"}
INTERVIEW = {"day": _DAY, "person": "Operator", "affiliation": "Mill", "topics": "Meters"}
RISK = {"title": "Typing", "level": "high", "grounds": "Logs are typed.", "response": "Sample."}
COMPETENCE = {"person": "lead", "role": "Lead verifier", "qualifications": "Scopes 1 and 4."}
SITE_DOCUMENT = {"title": "Log book", "provider": "Mill", "day": _DAY}
METER = {
    "max_error": "0.2 %",
    "calibration_interval": "12 months",
    "calibrations": [{"date": "2011-12-01"}],
}


def batch_for(series, unit="kWh"):
    row = {"start": "2015-01-01", "end": "2015-02-01", "values": [1.0]}
    return {"columns": [{"series": series, "unit": unit}], "rows": [row]}


def _done(thing):
    jobs.perform(jobs.claim(thing.job_id))
    return thing.pk


def _with_doe(cast, doe):
    """The same proponent, verified by new people of this DOE."""
    other = copy(cast)
    other.lead, other.verifier, other.reviewer = (
        user(f"another-{role}", doe) for role in ("lead", "verifier", "reviewer")
    )
    return other


class Site:
    """A project whose period was sent back twice, and is being worked on.

    `mark` starts each text that only some may read. `ids` has the URL arguments of objects that
    are as open as any of their kind, and `private` those of more guarded ones.
    """

    def __init__(self, cast, mark, earlier_doe=None):
        self.cast, self.mark, self.private = cast, mark, {}
        self.period = staffed(cast)
        self.project = project = self.period.project
        self.ids = {"project_id": project.pk}
        self.mill = Recipient.objects.get(project=project, name="steel_mill")
        roles.set_role(cast.owner, project, cast.provider, "data_provider", self.mill)
        if earlier_doe:
            self._verify_first_quarter(_with_doe(cast, earlier_doe))
        self.ids["period_id"] = self.period.pk
        self._verify()
        self._work_at_the_desk()
        self._plan_and_request()
        self._draft()
        self._load_readings()
        roll_up(project.pk)
        self._invite()
        # Only this methodology has a yearly check.
        other = staffed(cast, "am0048-options-routes")
        self.ids |= {"am0048_project": other.project_id, "am0048_period": other.pk}

    def _verify_first_quarter(self, cast):
        first = change_period(cast.owner, self.period, date(2012, 1, 1), date(2012, 2, 29))
        finding = raised(cast, brought_to(cast, first, State.UNDER_REVIEW), "FAR")
        note = add_note(cast.lead, first, finding, f"{self.mark}-earlier-note", [("n.txt", b"n")])
        add_comment(cast.lead, first, f"{self.mark}-earlier-comment", "both")
        brought_to(cast, first, State.VERIFIED)
        self.private["earlier note"] = {"attachment_id": note.attachments.get().pk}
        self.earlier = first
        self.period = open_period(cast.owner, self.project, date(2012, 3, 1), date(2012, 12, 31))

    def _verify(self):
        cast, period = self.cast, self.period
        evidence = attach(cast.editor, self.project, "project", "sent.txt", b"sent")
        finding = raised(cast, brought_to(cast, period, State.UNDER_REVIEW))
        reply = answer(cast.editor, period, finding, f"{self.mark}-answer", [("a.txt", b"a")])
        note = add_note(cast.lead, period, finding, f"{self.mark}-doe-note", [("n.txt", b"n")])
        brought_to(cast, period, State.CHANGES_REQUESTED)
        adjustment = corrected(cast, period, "9 GWh")
        brought_to(cast, period, State.RESUBMITTED)
        brought_to(cast, period, State.CHANGES_REQUESTED)
        version = period.submissions.first()
        add_comment(cast.lead, period, f"{self.mark}-doe-comment @verifier", "doe")
        _done(analyses.request_comparison(cast.lead, period, 1, 2))
        stop = {"start": "2014-06-01", "end": "2014-06-05", "reason": f"{self.mark}-draft-text"}
        shutdown = record_shutdown(cast.editor, self.project, stop)
        # Not every site has a verified period. It is due after this one, so no claim changes.
        give_back = self.project.give_backs.create(
            start=date(2011, 1, 1),
            end=date(2011, 12, 31),
            tonnes=1,
            reason=f"{self.mark}-draft-text",
            due_from=date(2015, 1, 1),
            author=cast.editor,
        )
        self.private["note"] = {"attachment_id": note.attachments.get().pk}
        self.ids |= {
            "appointment_id": version.appointment_id,
            "seat_id": version.appointment.seats.get(user=cast.verifier).pk,
            "calculation_id": version.calculation_id,
            "job_id": version.calculation.job_id,
            "finding_id": finding.pk,
            "attachment_id": reply.attachments.get().pk,
            "evidence_id": evidence.pk,
            "series_id": adjustment.series_id,
            "adjustment_id": adjustment.pk,
            "shutdown_id": shutdown.pk,
            "give_back_id": give_back.pk,
        }

    def _work_at_the_desk(self):
        lead, period = self.cast.lead, self.period
        visit = VISIT | {"place": f"{self.mark}-doe-visit"}
        report = request_draft_report(lead, period)
        digest = storage.store(b"report")
        ReportFile.objects.create(report=report, digest=digest, size=6, word_digest=digest)
        self.ids |= {
            "visit": fieldwork.save_record(lead, period, Visit, visit).pk,
            "interview": fieldwork.save_record(lead, period, Interview, INTERVIEW).pk,
            "analysis_id": _done(analyses.request_sample(lead, period, f"{self.mark}-doe-seed", 3)),
            "report_id": report.pk,
        }

    def _plan_and_request(self):
        cast, period, mark = self.cast, self.period, self.mark
        records = {
            "risk": (Risk, RISK | {"title": f"{mark}-doe-risk"}),
            "competence": (Competence, COMPETENCE),
            "site_document": (SiteDocument, SITE_DOCUMENT),
        }
        for key, (model, values) in records.items():
            self.ids[key] = fieldwork.save_record(cast.lead, period, model, values).pk
        fieldwork.save_plan(cast.lead, period, {"scope": f"{mark}-doe-plan"})
        found = [SourceValue(1, 1.0, f"{mark}-doe-source")]
        record_source_values(cast.lead, period, self.ids["analysis_id"], found)
        request = document_requests.request_document(cast.lead, period, f"{mark}-request")
        document_requests.answer(cast.editor, period, request.pk, "", [("bill.txt", b"b")])
        add_document(cast.editor, self.project, "validation_report", "validation.pdf", b"valid")
        design = add_document(cast.editor, self.project, "design", "pdd.pdf", b"pdd")
        # Changes are numbered within their project, so each project needs a number of its own.
        change = Change.objects.create(
            project=self.project, number=self.project.pk, day=_DAY, rows=[], author=cast.editor
        )
        self.ids |= {
            "request_id": request.pk,
            "requested_file_id": request.messages.last().files.get().pk,
            "registered_document_id": design.pk,
            "change_number": change.number,
        }

    def _draft(self):
        """What the proponent has done since it last submitted."""
        cast, period, project, text = self.cast, self.period, self.project, f"{self.mark}-draft"
        picture = BytesIO()
        Image.new("L", (8, 8), project.pk % 256).save(picture, "PNG")
        image = ("plan.png", picture.getvalue(), "Plan")
        passage = write_section(cast.editor, period, SECTION, f"{text}-text", new_image=image)
        attach(cast.editor, project, "project", f"{text}-evidence.txt", b"unsent")
        add_comment(cast.editor, period, f"{text}-comment @viewer", "proponent")
        meter = save_entry(cast.editor, project, "meters", None, f"{text}-meter", METER)
        corrected(cast, period, "3000000 kWh", "grid_export", evidence=None)
        calculation = ready(cast, period)
        edition = request_draft(cast.editor, period)
        Document.objects.create(
            edition=edition, kind="report", file_name="draft.pdf", digest=storage.store(b"draft")
        )
        later = open_period(cast.owner, project, date(2013, 1, 1), date(2013, 12, 31))
        self.private |= {
            "draft calculation": {"calculation_id": calculation.pk},
            "draft period": {"period_id": later.pk},
            "unsent evidence": {"position": project.evidence.count()},
        }
        self.ids |= {
            "digest": passage.images[0]["digest"],
            "edition_id": edition.pk,
            "offer_id": appointments.appoint(cast.owner, later, cast.lead.organisation).pk,
            "entry_id": self.mill.pk,
            "meter": meter.pk,
            # This methodology has no use for one, but its routes need one to be tried on.
            "facility": Facility.objects.create(project=project, name="works").pk,
        }

    def _load_readings(self):
        cast, project = self.cast, self.project
        other, data = series_named(project, "grid_export"), b"start,a\n2015-01,1\n"
        self.ids |= {
            "upload_id": _done(receive(cast.provider, project, "mill.csv", data)),
            "batch_id": push(cast.provider, project, "a", batch_for(self.ids["series_id"]))[0].pk,
        }
        others = receive(cast.editor, project, f"{self.mark}-draft-upload.csv", data)
        self.private |= {
            "others' series": {"series_id": other.pk, "adjustment_id": other.adjustments.get().pk},
            "others' upload": {"upload_id": _done(others)},
            "others' batch": {
                "batch_id": push(cast.editor, project, "b", batch_for(other.pk))[0].pk
            },
        }

    def _invite(self):
        cast, project = self.cast, self.project
        email = f"{self.mark}-invited@elsewhere.example"
        issued = invitations.invite_to_project(cast.owner, project, email, "viewer")
        self.ids |= {
            "invitation_id": issued.invitation.pk,
            "membership_id": project.memberships.get(user=cast.viewer).pk,
        }


class World:
    """`ours` is verified by the first DOE, after a third, and `theirs` by the second."""

    def __init__(self):
        cast = Cast()
        self.people = {
            role: getattr(cast, role)
            for role in (
                *("owner", "editor", "provider", "viewer", "colleague", "stranger"),
                *("lead", "verifier", "reviewer", "other_lead"),
            )
        } | {"unseated": user("unseated", cast.doe)}
        operators = Organisation.objects.create(name="operators", kind="operator")
        self.people["operator"] = user("operator", operators)
        # Running an organisation must open none of its projects.
        standings = dict.fromkeys(
            ("colleague", "stranger", "unseated", "operator"), "administrator"
        )
        for role, standing in (standings | {"provider": "guest"}).items():
            self.people[role].standing = standing
            self.people[role].save()

        self.ours = Site(cast, "ours", Organisation.objects.create(name="third doe", kind="doe"))
        others = _with_doe(cast, cast.other_doe)
        others.owner, others.lead = cast.stranger, cast.other_lead
        others.editor, others.viewer, others.provider = (
            user(role, cast.other_proponent) for role in ("editor", "viewer", "provider")
        )
        others.verifier.name = "verifier"
        others.verifier.save()
        self.theirs = Site(others, "theirs")

        tokens = {role: create_token(u, "script", "write") for role, u in self.people.items()}
        self.bearers = {role: f"Bearer {secret}" for role, (_, secret) in tokens.items()}
        notify([cast.owner], self.ours.project, "event", "It happened.", "/")
        to_viewer = invitations.invite_to_organisation(
            cast.colleague, cast.viewer.email, "administrator"
        )
        run = Calculation.objects.get(pk=self.ours.ids["calculation_id"]).run
        factor = _grid_factor(cast.owner)
        grid, self.table = stored_result(factor.trace_digest), next(iter(run.case["tables"]))
        self.ids = self.ours.ids | {
            "token_id": tokens["owner"][0].pk,
            "notification_id": cast.owner.notifications.first().pk,
            "organisation_id": cast.proponent.pk,
            "user_id": cast.viewer.pk,
            "secret": to_viewer.secret,
            "organisation_invitation": to_viewer.invitation.pk,
            "factor_id": factor.pk,
            "seal_number": 1,
            "node_id": run.result.ids[run.result.claim],
            "grid_node": next(i for i, node in enumerate(grid.nodes) if node.label),
        }


def _grid_factor(owner):
    folder = CASES / "acm0012-options-grid"
    raw = yaml.safe_load((folder / "case.yaml").read_text())["grid_factors"]["Simple"]
    digests = {"units.csv": storage.store((folder / "units.csv").read_bytes())}
    return save_grid_factor(owner, None, "ours-factor", raw, digests)
