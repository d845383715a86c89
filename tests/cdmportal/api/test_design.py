"""From the chooser to a renewed crediting period, through the API alone."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from calculations.cases.document import load_document
from reports.verification.submissions.models import Submission
from tests.cdmportal.api.support import api_of, refused, succeeded
from tests.helpers.design import EXAMPLES, designed, registered
from tests.helpers.portal import work
from tests.helpers.workflow import staffed, with_documents

pytestmark = pytest.mark.slow

REGISTRATION = {"reference_number": "0000", "registered_on": "2015-12-01", "pdd_version": "3.1"}
_YES = {"answer": "yes", "justification": "Nothing has changed.", "evidence": "Review"}
_CONDITIONS = ("still_applies", "policies", "circumstances", "equipment", "parameters")
RENEWAL = {"start": "2022-01-01", "end": "2025-12-31", **dict.fromkeys(_CONDITIONS, _YES)}


def example_answers(name):
    return load_document((EXAMPLES / name / "design.yaml").read_bytes(), "design.yaml")


def patch(api, body):
    return api.send("PATCH", "", body, If_Match="*")


def validate(cast, project, design):
    """`design` is its path below the project."""
    owner, lead, reviewer = (api_of(u, project) for u in (cast.owner, cast.lead, cast.reviewer))
    owner.post(f"{design}appointments/", {"doe": cast.doe.pk})
    (offer,) = api_of(cast.lead).all("offers/")
    assert offer["review"] == "validation"
    api_of(cast.lead).post(f"offers/{offer['id']}/accept/")
    assert [found["number"] for found in lead.all("periods/?with_design=true")] == [0]
    lead.post(f"{design}seats/", {"email": cast.reviewer.email, "role": "technical_reviewer"})
    assert owner.get(f"{design}verification/")["obstacles"] == []
    owner.post(f"{design}verification/submit/")
    with_documents(Submission.objects.get())

    refused(owner.send("PUT", "design/sections/boundary/", {"answers": {}}, If_Match="*"), 400)
    refused(owner.send("PUT", "registration/", REGISTRATION, If_Match='"0"'), 400)
    refused(lead.send("GET", "design/sections/"), 403)
    assert (
        "boundary"
        in lead.get(f"{design}versions/1/")["edition"]["content"]["design"]["document"]["answers"]
    )
    lead.post(f"{design}verification/start-review/")
    lead.post(f"{design}checklist/conclude/", {"means": "Read.", "conclusion": "conforms"})
    lead.post(
        f"{design}verification/propose-opinion/", {"is_positive": True, "statement": "Sound."}
    )
    return reviewer.post(f"{design}verification/approve-opinion/")["opinion"]


def test_a_project_is_designed_validated_registered_changed_and_renewed(cast):
    project = staffed(cast, EXAMPLES / "acm0012").project
    owner, answers = api_of(cast.owner, project), example_answers("acm0012")
    answers["crediting"]["kind"] = "renewable"
    succeeded(patch(owner, {"crediting_end": "2022-12-31"}))
    assert (owner.get("design/")["period"], owner.get("design/")["qualifies"]) == (None, False)

    for key, raw in answers.items():
        owner.put(f"design/sections/{key}/", {"answers": raw})
    calculation = f"calculations/{owner.post('design/estimate/')['id']}/"
    work()

    standing = owner.get("design/")
    design = f"periods/{standing['period']}/"
    assert standing["qualifies"]
    assert f"calculations/{standing['estimate']}/" == calculation
    assert list(owner.get("estimate/")["inputs"]["estimate"]["by_year"]) == [
        str(year) for year in range(2016, 2023)
    ]
    for remark in owner.all(f"{calculation}remarks/"):
        if remark["level"] == "warning":
            owner.post(f"{design}answers/", {"remark_key": remark["key"], "text": "As planned."})
    assert owner.post(f"{design}editions/")["job"]["kind"] == "design_documents"
    assert owner.get("design/investment.xlsx").startswith(b"PK")

    assert validate(cast, project, design)["certified_tonnes"] == 0
    submitted, _draft = owner.all(f"{design}editions/")
    assert owner.get(f"{design}editions/{submitted['id']}/report/") == b"report of version 1"
    assert owner.put("registration/", REGISTRATION)["validated_version"] == 1
    assert "registered" in owner.get("design/")["why_closed"]

    shorter = {"crediting_end": "2021-12-31", "reason": "The mill closes for a refit."}
    assert refused(patch(owner, shorter), 400)["path"] == ["changed_on"]
    succeeded(patch(owner, shorter | {"changed_on": "2019-01-01"}))
    (change,) = owner.all("changes/")
    assert (change["changed_on"], change["reason"]) == ("2019-01-01", shorter["reason"])
    assert [(row["old"], row["new"]) for row in change["rows"]] == [
        ("01/01/2016 to 31/12/2022", "01/01/2016 to 31/12/2021")
    ]

    successor = owner.post("renewal/", {"answers": RENEWAL})
    assert (successor["crediting_start"], successor["reference_number"]) == ("2022-01-01", "0000")
    assert owner.get("renewal/")["successor"] == successor["id"]
    assert "period 2 of at most 3" in owner.get("renewal/")["check"]["findings"][0]
    renewed = owner.at(successor["id"])
    assert renewed.get("renewal/")["predecessor"] == project.pk
    assert (renewed.get("registration/")["version"], renewed.get("design/")["state"]) == (
        0,
        "draft",
    )
    assert (
        "already" in refused(owner.send("POST", "renewal/", {"answers": RENEWAL}), 400)["message"]
    )


def test_the_chooser_asks_on_until_a_methodology_fits(cast):
    api = api_of(cast.owner, scope="read")
    questions = [found["key"] for found in api.get("chooser/")["questions"]["fields"]]
    first, *others = (key for key in questions if key.startswith("acm0009"))
    query = "chooser/?activity=acm0009" + "".join(f"&{key}=yes" for key in others)

    for last, expected in (("", (False, 0, 1)), ("no", (False, 1, 0)), ("yes", (True, 0, 0))):
        (found,) = api.get(query + (last and f"&{first}={last}"))["suggestions"]
        assert found["methodology"]["key"].startswith("ACM0009")
        assert (found["fits"], len(found["objections"]), len(found["unanswered"])) == expected
    assert api.get("chooser/?activity=other")["suggestions"] == []
    refused(api.send("GET", "chooser/?activity=solar"), 400)


@pytest.mark.parametrize("name", ["acm0009", "am0018", "am0048"])
def test_a_section_is_taken_back_as_it_was_given(cast, name):
    api = api_of(cast.editor, designed(cast, name).project)
    last_of_chapter = {found["chapter"]: found["key"] for found in api.all("design/sections/")}

    for chapter in ("baseline", "additionality", "estimate"):
        path = f"design/sections/{last_of_chapter[chapter]}/"
        section = api.get(path)
        assert section["status"] == "passes"
        saved = succeeded(api.send("PUT", path, section, If_Match="*"))
        assert saved == section | {"version": 1}


def test_a_failing_answer_is_saved_and_a_wrong_or_stale_one_is_not(api):
    path, answers = "design/sections/crediting/", {"project_start": "2009-01-01", "kind": "fixed"}

    def put(changes, tag='"1"'):
        return api.send("PUT", path, {"answers": answers | changes}, If_Match=tag)

    assert succeeded(put({}, '"0"'))["status"] == "passes"
    assert refused(put({"kind": "endless"}), 400)["path"] == ["crediting", "kind"]
    assert "kind" in refused(put({"kinds": "renewable"}), 400)["remedy"]
    refused(put({"kind": "renewable"}, '"0"'), 412)
    refused(put({"kind": "renewable"}, ""), 428)
    refused(api.send("PUT", "design/sections/other/", {"answers": {}}, If_Match="*"), 404)
    assert api.get(path)["answers"] == answers

    (failure,) = succeeded(put({"kind": "renewable"}))["failures"]
    assert "at most 7 years" in failure["message"]
    assert [found["key"] for found in api.all("design/sections/?status=fails")] == ["crediting"]
    assert refused(api.send("POST", "design/estimate/"), 400)["path"][0] == "planned"


def test_a_cash_flow_comes_as_a_file(cast):
    api = api_of(cast.editor, staffed(cast, EXAMPLES / "acm0009").project)
    key = "baseline__processes_Steam_Boiler_2"
    answers = example_answers("acm0009")[key]
    answers["alternatives"]["current"]["cash_flow"] = {"given_as": "file", "file": "coal.csv"}
    # With costs only in year 0, the NPV needs no discounting.
    rows = "Year,Cost: Coal\n0,1234567\n" + "".join(f"{year},0\n" for year in range(1, 9))
    form = {"answers": json.dumps(answers), "file": SimpleUploadedFile("coal.csv", rows.encode())}

    response = api.client.put(
        f"{api.root}design/sections/{key}/",
        encode_multipart(BOUNDARY, form),
        MULTIPART_CONTENT,
        headers={"If-Match": '"0"'},
    )

    assert list(succeeded(response)["files"]) == ["coal.csv"]
    assert "1,234,567" in str(response.json()["tables"])


def test_a_registration_is_corrected_only_with_a_reason_and_its_version(api):
    def put(changes, tag):
        return api.send("PUT", "registration/", REGISTRATION | changes, If_Match=tag)

    assert refused(put({"registered_on": "2099-01-01"}, '"0"'), 400)["path"] == ["registered_on"]
    assert succeeded(put({}, '"0"'))["validated_version"] is None
    assert refused(put({"pdd_version": "4"}, '"1"'), 400)["path"] == ["reason"]
    assert put({"pdd_version": "4", "reason": "A slip."}, '"1"')["ETag"] == '"2"'
    refused(put({"reference_number": "1", "reason": "A slip."}, '"1"'), 412)

    assert (api.get()["reference_number"], api.get()["pdd_version"]) == ("0000", "4")


def test_changed_historical_readings_are_put_on_record(cast):
    api = api_of(cast.editor, registered(cast, staffed(cast, EXAMPLES / "am0018").project))
    change = {"changed_on": "2018-01-01", "reason": "The meter's ratio was wrong."}
    refused(api.send("POST", "changes/", change), 400)
    series = next(found for found in api.all("series/") if "baseline" in found["paths"][0])
    api.put(f"series/{series['id']}/", series | {"options": {"multiplier": "1.001"}})
    (row,) = api.get("registration/")["unrecorded"]

    assert api.post("changes/", change)["rows"] == [row]

    assert api.get("registration/")["unrecorded"] == []


def test_renewal_needs_a_registration_a_passed_check_and_a_token_for_all_projects(cast):
    project = staffed(cast).project
    api = api_of(cast.owner, project)
    limited = api_of(cast.owner, project, project_id=project.pk)
    succeeded(patch(api, {"crediting_end": "2016-12-31"}))
    answers = RENEWAL | {"start": "2017-01-01", "end": "2023-12-31"}

    def renew(changes, client=api):
        return client.send("POST", "renewal/", {"answers": answers | changes})

    assert "isn't registered" in refused(renew({}), 400)["message"]
    api.put("registration/", REGISTRATION)
    assert "policies" in refused(renew({"policies": _YES | {"answer": "no"}}), 400)["message"]
    assert refused(renew({"start": "2017-01-02"}), 400)["path"] == ["renewal", "start"]
    refused(renew({"update": "Misspelt."}), 400)
    refused(renew({}, limited), 403)

    assert renew({}).status_code == 201
    assert limited.get("renewal/")["successor"] is None


def test_a_yearly_check_ends_a_customers_credit(cast):
    project = registered(cast, designed(cast, "am0048").project)
    api, checks = api_of(cast.editor, project), f"periods/{project.periods.get().pk}/yearly-checks/"
    assert [(found["year"], found["status"]) for found in api.all(checks)] == [(2018, "unfinished")]
    refused(api.send("GET", f"{checks}2019/"), 404)
    answers = {
        customer["key"]: {"renewed": "no", "evidence": "Survey"}
        | {field["key"]: "none" for field in customer["fields"] if field["key"] == "access"}
        for customer in api.get(f"{checks}2018/")["questions"]["fields"]
    }
    answers["recipients_Longshore_Textile_Mill"] |= {"access": "cleaner", "switch": "2018-06-30"}

    check = api.put(f"{checks}2018/", {"answers": answers})

    assert (check["status"], check["version"]) == ("passes", 1)
    assert [change["changed_on"] for change in api.all("changes/")] == ["2018-06-30"]
    assert "2018-06-30" in str(api.all("recipients/?name=Longshore Textile Mill"))
    refused(api.send("PUT", f"{checks}2018/", {"answers": {}}, If_Match='"0"'), 412)
