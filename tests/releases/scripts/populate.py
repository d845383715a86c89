"""Add to the demo's projects what they lack. It uses only the API, and needs a running worker."""

import json
import time
from datetime import date

from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from portal import LEAD, OWNER, client_of, is_json, start_django

MARGINS = {
    "method": "margins",
    "OM": {"value": "0.88 tCO2/MWh", "source": "An invented bulletin"},
    "BM": {"value": "0.61 tCO2/MWh", "source": "An invented bulletin"},
    "weights": "later_period",
}


class Api:
    def __init__(self, email):
        self.client = client_of(email)

    def send(self, method, path, **options):
        response = getattr(self.client, method)(f"/api/v1/{path}", **options)
        assert response.status_code < 300, (path, response.content)
        return response.json() if is_json(response) else None

    def get(self, path):
        return self.send("get", path)

    def listed(self, path):
        return self.send("get", path, data={"page_size": 1000})["results"]

    def post(self, path, headers=None, **body):
        data = json.dumps(body)
        return self.send("post", path, data=data, content_type="application/json", headers=headers)

    def upload(self, path, name, content, **fields):
        return self.send("post", path, data={"file": SimpleUploadedFile(name, content), **fields})


def wait_for_jobs():
    jobs = apps.get_model("calculations.Job").objects
    while jobs.filter(state__in=["queued", "running"]).exists():
        time.sleep(0.5)
    assert not jobs.filter(state="failed").exists(), list(jobs.values_list("kind", "failure"))


def periods_in(state):
    """Each period's project and the period itself, as paths in the API."""
    periods = apps.get_model("projects.Period").objects.filter(state=state).order_by("pk")
    return [
        (f"projects/{period.project_id}/", f"projects/{period.project_id}/periods/{period.pk}/")
        for period in periods
    ]


def calculate_and_answer(owner, project, period):
    calculation = owner.post(f"{period}calculate/")
    wait_for_jobs()
    for remark in owner.listed(f"{project}calculations/{calculation['id']}/remarks/"):
        if remark["level"] == "warning":
            owner.post(f"{period}answers/", remark_key=remark["key"], text="It is in the log book.")


def record_issuance(owner):
    ((_, period),) = periods_in("verified")
    vintages = owner.get(f"{period}verification/")["opinion"]["vintages"]
    owner.post(f"{period}verification/record-issuance/", issued_on="2020-03-01", vintages=vintages)


def work_at_the_desk(lead, period):
    means = "Compared with the invented records."
    lead.post(f"{period}checklist/conclude/", section="general", conclusion="conforms", means=means)
    lead.post(f"{period}checklist/conclude/", section="meters", conclusion="fails", means=means)
    day = "2019-02-01"
    team = "Lead verifier"
    lead.post(f"{period}visits/", start=day, end=day, place="Works", team=team, activities="Meters")
    interview = {"person": "Operator", "affiliation": "Works", "topics": "Meters"}
    lead.post(f"{period}interviews/", day=day, team=team, **interview)
    lead.post(f"{period}analyses/ranking/")
    lead.post(f"{period}analyses/sample/", seed="released", size=2)
    lead.post(f"{period}analyses/recalculation/")
    lead.post(f"{period}analyses/trial/", variations=[{"path": ["inputs", "Q_WG"], "percent": -10}])
    lead.post(f"{period}comments/", text="The visit is planned.", audience="both")
    wait_for_jobs()


def submit_a_second_version(owner, lead, project, period):
    finding = f"{period}findings/{owner.listed(f'{period}findings/')[0]['id']}/"
    lead.post(f"{period}verification/send-back/", reason="See the findings.")
    owner.upload(
        f"{finding}answer/", "invoice.txt", b"An invented invoice", text="It is corrected."
    )
    owner.upload(f"{project}evidence/", "Prüfschein.txt", b"Invented", subject="project")
    series = next(item for item in owner.listed(f"{project}series/") if item["symbol"] == "EG")
    correction = {
        "kind": "correction",
        "start": "2018-07-01",
        "end": "2018-08-01",
        "value": "4600 MWh",
        "reason": "As invoiced.",
    }
    adjustments = f"{project}series/{series['id']}/adjustments/"
    subject = f"adjustment:{owner.post(adjustments, inputs=correction)['id']}"
    owner.upload(f"{project}evidence/", "invoice.txt", b"An invented invoice", subject=subject)
    calculate_and_answer(owner, project, period)
    owner.post(f"{period}verification/submit/")
    wait_for_jobs()
    lead.post(f"{period}verification/start-review/")
    lead.post(f"{finding}close/", text="The reading agrees with the invoice.")
    lead.post(f"{period}comparison/", old=1, new=2)


def push_readings(owner, project):
    series = next(item for item in owner.listed(f"{project}series/") if item["symbol"] == "EG")
    rows = [
        {
            "start": str(date(2020, month, 1)),
            "end": str(date(2020, month + 1, 1)),
            "values": [value],
        }
        for month, value in ((1, 5100.5), (2, 4900.25))
    ]
    columns = [{"series": series["id"], "unit": "MWh"}]
    owner.post(f"{project}batches/", {"Idempotency-Key": "first"}, columns=columns, rows=rows)


def delete_a_record(owner, project):
    """The id of a deleted record must never be used again, also after a migration."""
    slip = owner.upload(
        f"{project}evidence/", "slip.txt", b"Attached by mistake", subject="project"
    )
    assert owner.client.delete(f"/api/v1/{project}evidence/{slip['id']}/").status_code == 204


def main():
    start_django()
    owner = Api(OWNER)
    lead = Api(LEAD)
    wait_for_jobs()
    ((project, period),) = periods_in("under_review")
    record_issuance(owner)
    work_at_the_desk(lead, period)
    submit_a_second_version(owner, lead, project, period)
    for draft_project, draft in periods_in("draft"):
        calculate_and_answer(owner, draft_project, draft)
    push_readings(owner, project)
    delete_a_record(owner, project)
    owner.post("grid-factors/", name="Invented grid", inputs=MARGINS)
    first_project, _ = periods_in("draft")[0]
    owner.post(f"{first_project}design/estimate/")
    wait_for_jobs()


if __name__ == "__main__":
    main()
