"""The chooser, a design's sections and its estimate."""

import io
from copy import deepcopy
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from calculations.methodologies import all_methodologies
from calculations.problems import InputError
from projects.cases.calculating import is_current
from projects.common.errors import Conflict
from projects.design.document import answers_of, assessment_of, design_of, design_period
from projects.design.services import save_section
from projects.plant.models import Recipient
from projects.plant.services import save_entry, save_parameters
from projects.project.services import create_project
from reports.verification.submissions.readiness import candidate_of, run_checks
from tests.helpers.design import designed, estimate_of, fresh, resave, url_of
from tests.helpers.portal import client_of, fields_of
from tests.helpers.workflow import appointed

BOILER = "baseline__processes_Steam_Boiler_1"
DAIRY = "White Crane Dairy"


def test_the_chooser_leads_to_a_methodology_or_says_why_not(cast):
    client, url = client_of(cast.owner), reverse("choose_methodology")
    questions = ("heat", "setting", "first_gas")
    answers = {"in-activity": "acm0009"} | {f"in-acm0009__{key}": "yes" for key in questions}

    assert "ACM0009 v03.2 fits" in client.post(url, answers).text
    refused = client.post(url, answers | {"in-acm0009__first_gas": "no"}).text
    assert "doesn't fit" in refused
    assert "Start a project" not in refused
    assert "None of the portal" in client.post(url, {"in-activity": "other"}).text


@pytest.mark.parametrize("key", all_methodologies())
def test_every_page_of_an_empty_design_opens(cast, key):
    days = {"crediting_start": date(2016, 1, 1), "crediting_end": date(2022, 12, 31)}
    details = {"title": "New", "methodology_key": key, "timezone": "UTC", **days}
    project, client = create_project(cast.owner, details), client_of(cast.owner)
    sections = assessment_of(design_of(project)).outcomes

    for part in sections:
        assert client.get(url_of("design_section", project, part)).status_code == 200
    assert design_period(project) is None
    save_section(cast.owner, project, "boundary", {"description": "The site."})
    for name in ("design", "design_estimate", "design_document", "registration", "renewal"):
        assert client.get(url_of(name, project)).status_code == 200
    page = client.get(url_of("verification", project, design_period(project).pk))
    assert "This section is unfinished." in page.text


@pytest.mark.parametrize("name", ["am0018", "am0048"])
def test_an_example_is_ready_for_validation(cast, name):
    design = designed(cast, name)
    appointed(cast, design)
    estimate_of(cast, design)

    assert [p for o in run_checks(candidate_of(fresh(design))) for p in o.problems] == []


def test_saving_a_form_untouched_changes_no_assessment(cast):
    project = designed(cast, "acm0012").project
    before = assessment_of(design_of(project)).outcomes

    for part in ("applicability", "additionality", "planned"):
        assert resave(cast.editor, url_of("design_section", project, part)).status_code == 302

    after = assessment_of(design_of(fresh(project))).outcomes
    assert [(o.status, o.tables) for o in after.values()] == [
        ("passes", o.tables) for o in before.values()
    ]


def test_a_wrong_value_is_refused_and_so_is_a_stale_edit(cast):
    project = designed(cast, "am0018").project
    url = url_of("design_section", project, "common_practice")

    response = resave(cast.editor, url, {"in-survey-N_all": "many"})

    assert "Nothing was saved" in response.text
    assert fields_of(response)["in-survey-N_all"] == "many"
    with pytest.raises(Conflict):
        save_section(cast.owner, project, "boundary", {"description": "Other."}, version=0)


def test_a_cash_flow_is_read_from_a_file_into_the_page_and_the_workbook(cast):
    project = designed(cast, "acm0009").project
    url, flow = url_of("design_section", project, BOILER), "in-alternatives-current-cash_flow"
    rows = "".join(f"{year},{1_000_000 * bool(year)}\n" for year in range(15))
    file = SimpleUploadedFile("oil.csv", f"Year,Cost: Imported oil\n{rows}".encode())

    resave(cast.editor, url, {f"{flow}-given_as": "file", f"{flow}-file:file": file})

    client = client_of(cast.viewer)
    page = client.get(url).text
    assert f"{1_000_000 * (1 - 1.115**-14) / 0.115:,.0f}" in page
    assert "Tornado chart" in page
    book = load_workbook(io.BytesIO(client.get(url_of("design_workbook", project)).getvalue()))
    assert "Imported oil" in str(list(book.worksheets[1].values))


def test_evidence_is_attached_to_a_condition(cast):
    project = designed(cast, "am0018").project
    client, url = client_of(cast.editor), url_of("design_section", project, "applicability")
    subject = list(client.get(url).context["subjects"])[1][0]
    data = {"subject": subject, "file": SimpleUploadedFile("permit.txt", b"invented")}

    page = client.post(f"{url_of('evidence', project)}?section=applicability", data, follow=True)

    assert page.redirect_chain == [(url, 302)]
    assert "permit.txt" in page.text


def test_what_a_section_settles_reaches_the_inputs_and_follows_a_new_name(cast):
    project = designed(cast, "am0048").project
    key, dairy = "baseline__recipients_White_Crane_Dairy", Recipient.objects.get(name=DAIRY)

    save_section(cast.owner, project, key, answers_of(project)[key] | {"change": "2021-06-30"})
    assert fresh(dairy).inputs["credited_until"] == "2021-06-30"

    save_entry(cast.owner, project, "recipients", dairy.pk, "Creamery", fresh(dairy).inputs)
    assert answers_of(project)["baseline__recipients_Creamery"]["change"] == "2021-06-30"
    assert assessment_of(design_of(fresh(project))).qualifies


def test_answers_follow_a_process_that_is_renamed_on_the_parameters_page(cast):
    project = designed(cast, "acm0009").project
    inputs = deepcopy(project.inputs)
    inputs["processes"]["Old boiler"] = inputs["processes"].pop("Steam Boiler 1")

    project = save_parameters(cast.owner, project, inputs)

    assert BOILER not in answers_of(project)
    assert assessment_of(design_of(project)).qualifies


def test_the_estimate_becomes_the_projects_and_holds_no_monitoring_data(cast):
    design = designed(cast, "acm0009")
    calculation = estimate_of(cast, design)
    project, vintages = fresh(design.project), calculation.run.summary["vintages"]

    stated = project.frame["estimate"]["by_year"]
    assert list(stated) == [str(year) for year in range(2016, 2026)]
    assert stated["2018"] == f"{vintages['2018']['ER']:.3f} tCO2"
    assert list(calculation.run.case["sha256"]) == ["planned-by-month.csv"]
    plan = assessment_of(design_of(project)).outcomes["monitoring"].tables[1].rows
    assert ["Nm3", "Gas meter FQ-11"] in [[row[2], row[4]] for row in plan]

    planned = answers_of(project)["planned"] | {"natural_gas__NCV": "39 MJ/Nm3"}
    save_section(cast.owner, project, "planned", planned)
    assert not is_current(fresh(calculation))
    save_section(cast.owner, project, "planned", {"basis": "typed"})
    with pytest.raises(InputError, match="nothing to calculate"):
        estimate_of(cast, design)
