"""A case imports as a project, and a period exports as a case."""

import re
import shutil
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.cases.case import open_case
from calculations.cases.files import ZipFiles, write_zip
from calculations.engine import calculate
from cdmportal import examples
from projects.cases.calculating import is_current
from projects.inputs.stored import collections_of, entries_of
from projects.project.models import Project
from projects.readings.models import Upload
from tests.helpers.portal import calculated, client_of, fields_of, imported
from tests.support import (
    CASES,
    WORKED_CASES,
    assert_matches_expected,
    calculate_folder,
    public_file,
)

EVERY_CASE = sorted(
    path.parent
    for root in (CASES, Path(examples.__file__).parent)
    for path in root.glob("*/case.yaml")
)
# All four methodologies, with curves, a grid factor, counters and adjustments.
FULLEST_CASES = [
    CASES / name
    for name in (
        *("acm0009-coal", "acm0012-curve", "acm0012-options-grid", "acm0012-options-quality"),
        *("am0018-turbine", "am0048-steam"),
    )
]


def by_name(folder):
    return folder.name


def import_zipped(client, folder):
    contents = {f"{folder.name}/{path.name}": path.read_bytes() for path in folder.iterdir()}
    file = SimpleUploadedFile("case.zip", write_zip(contents))
    return client.post(reverse("import_project"), {"file": file})


@pytest.mark.slow
@pytest.mark.parametrize("folder", [*WORKED_CASES, Path("acm0012-campus-real")], ids=by_name)
def test_a_zipped_worked_case_gives_its_expected_result_in_the_portal(cast, folder):
    folder = folder if folder.is_absolute() else public_file(f"cases/{folder}")

    assert import_zipped(client_of(cast.owner), folder).status_code == 302

    run = calculated(cast.owner, Project.objects.get().periods.get()).run
    assert_matches_expected(run.summary, folder)


@pytest.mark.slow
@pytest.mark.sweep
@pytest.mark.parametrize("folder", EVERY_CASE, ids=by_name)
def test_an_exported_period_calculates_to_the_same_result(cast, folder):
    period = imported(cast.owner, folder).periods.get()
    run = calculated(cast.owner, period).run

    response = client_of(cast.owner).get(
        reverse("export_case", args=[period.project_id, period.pk])
    )
    exported = calculate(open_case(ZipFiles(response.getvalue(), "export.zip"), "case.yaml"))

    assert exported.summary() == run.summary
    assert run.summary["ER"] == pytest.approx(calculate_folder(folder).summary()["ER"], rel=1e-12)


@pytest.mark.slow
@pytest.mark.sweep
@pytest.mark.parametrize("folder", EVERY_CASE, ids=by_name)
def test_every_form_can_hold_its_inputs_and_saves_them_unchanged(cast, folder):
    project, client = imported(cast.owner, folder), client_of(cast.owner)
    before = calculated(cast.owner, project.periods.get()).run.summary
    entries = [e for key in (*collections_of(project), "meters") for e in entries_of(project, key)]
    urls = [reverse("parameters", args=[project.pk], query={"group": "all"})]
    urls += [reverse("estimate", args=[project.pk])]
    urls += [entry.get_absolute_url() for entry in entries]
    urls += [reverse("series_settings", args=[project.pk, s.pk]) for s in project.series.all()[:3]]
    factors = project.organisation.gridfactor_set.all()
    urls += [reverse("edit_grid_factor", args=[factor.pk]) for factor in factors]

    for url in urls:
        fields = fields_of(client.get(url))
        # A form, unlike a case file, insists on a reason for a default.
        fields |= {
            key: "No better source."
            for key in fields
            if key.endswith(":reason") and not fields[key]
        }
        response = client.post(url, fields)
        assert response.status_code == 302, re.findall(r'error">(.*?)<', response.text)

    after = calculated(cast.owner, project.periods.get()).run.summary
    assert after["vintages"] == before["vintages"]


@pytest.mark.slow
@pytest.mark.sweep
@pytest.mark.parametrize("folder", FULLEST_CASES, ids=by_name)
def test_every_result_page_opens_and_leads_to_readings(cast, folder):
    project, client = imported(cast.owner, folder), client_of(cast.owner)
    calculation = calculated(cast.owner, project.periods.get())
    result = calculation.run.result
    # One figure for each symbol and kind of step is enough to draw every equation.
    steps = {(n.label.symbol, n.op, n.axis is None): result.ids[n] for n in result.nodes if n.label}

    assert is_current(calculation)
    assert f"{result.claim.value:,.0f} t" in client.get(calculation.period.get_absolute_url()).text
    for (_, op, _), position in steps.items():
        page = client.get(reverse("figure", args=[project.pk, calculation.pk, position]))
        assert page.status_code == 200
        if op == "readings" and len(result.nodes[position].rows):
            assert "?table=" in page.text


def test_a_case_with_a_fault_saves_nothing_and_names_the_cell(cast, tmp_path):
    folder = Path(shutil.copytree(CASES / "acm0012-power", tmp_path / "case"))
    table = folder / "monthly.csv"
    table.write_text(table.read_text().replace("20255000", "about 20"))

    response = import_zipped(client_of(cast.owner), folder)

    assert "monthly.csv, cell B3" in response.text
    assert not Project.objects.exists()
    assert not Upload.objects.exists()


def test_a_file_that_is_no_zip_is_refused(cast):
    file = SimpleUploadedFile("case.yaml", b"format: 1")

    response = client_of(cast.owner).post(reverse("import_project"), {"file": file})

    assert "Zip the case" in response.text
