"""The package that docs/adding-a-methodology.md shows gets the whole portal, with nothing else."""

import re
import shutil
import sys
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from docs.tools.equation_functions import equation_functions

from calculations import methodologies
from calculations.assessment.chooser import chooser, suggest_methodologies
from projects.project.models import Project
from tests.helpers.pdf_text import pages_of, words_of
from tests.helpers.portal import client_of, fields_of, work
from tests.helpers.spreadsheets import Spreadsheet, recalculate
from tests.support import ROOT, run, series

PACKAGE = Path(__file__).parent / "ex0001"
PAGE = ROOT / "docs" / "adding-a-methodology.md"
READINGS = """\
Month,North,South
2011-11,110000,40
2011-12,90000,35
2012-01,100000,37.5
2012-02,125000,50
"""
# North is in kWh and South in MWh, so 2011 has 275 MWh and 2012 has 312.5 MWh. At 0.8 tCO2/MWh,
# BE is 220 + 250, and LE is 5% of it.
EXPECTED = {"BE": 470, "PE": 0, "LE": 23.5, "ER": 446.5}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Holds a copy of the package, and stands for calculations/methodologies/ during one test."""
    added = tmp_path / "methodologies"
    shutil.copytree(PACKAGE, added / PACKAGE.name)
    monkeypatch.setattr(methodologies, "__path__", [*methodologies.__path__, str(added)])
    methodologies.all_methodologies.cache_clear()
    yield added
    methodologies.all_methodologies.cache_clear()
    for name in [n for n in sys.modules if n.startswith(f"{methodologies.__name__}.ex0001")]:
        del sys.modules[name]
        vars(methodologies).pop(name.split(".")[2], None)


def copy_as_second_version(folder, *edits):
    copy = shutil.copytree(folder / "ex0001", folder / "ex0001_v02")
    for path in copy.glob("*.py"):
        text = path.read_text("utf-8").replace(".ex0001.", ".ex0001_v02.")
        for old, new in edits:
            text = text.replace(old, new)
        path.write_text(text, "utf-8")


def words_on(page):
    return words_of(re.sub("<body[^>]*>", "<body>", page))


def text_of(client, url):
    response = client.get(url, follow=True)
    assert response.status_code == 200
    return words_on(response.text)


def submit(client, url, **typed):
    """Fill in fields that the page really offers, and give the address that it leads to."""
    fields = fields_of(client.get(url))
    assert typed.keys() <= fields.keys()
    response = client.post(url, fields | typed)
    assert response.status_code == 302, words_on(response.text)
    return response.url


def link(client, url, pattern):
    return re.search(f'href="([^"]*{pattern})"', client.get(url).text)[1]


def trace_below(client, url):
    """The text of every figure's page that links lead to."""
    pages, waiting = {}, [url]
    while waiting:
        if (address := waiting.pop()) not in pages:
            pages[address] = client.get(address).text
            waiting += re.findall(r'href="([^"]*/figures/\d+/)"', pages[address])
    return [words_on(page) for address, page in pages.items() if address != url]


def modelled(client):
    parameters = submit(
        client,
        reverse("new_project"),
        title="Two solar parks",
        methodology_key="EX0001 v01",
        timezone="Asia/Kolkata",
        crediting_start="2011-11-01",
        crediting_end="2018-10-31",
    )
    project = Project.objects.get()
    assert "As the host country published it" in text_of(client, parameters)
    factor = {"value": "800", "unit": "kgCO2/MWh", "source": "An invented yearbook"}
    submit(client, parameters, **{f"in-EF_grid:{part}": text for part, text in factor.items()})
    new_facility = link(client, reverse("plant", args=[project.pk]), "facilities/new/")
    for name in ("North park", "South park"):
        submit(client, new_facility, name=name)
    return project


def load_readings(client, project):
    file = SimpleUploadedFile("export.csv", READINGS.encode())
    upload = client.post(reverse("new_upload", args=[project.pk]), {"file": file}).url
    work()
    page = client.get(f"{upload}?edit").text
    mapping = {"time": "Month", "every": "month"}
    for column, (name, unit) in enumerate([("North park", "kWh"), ("South park", "MWh")]):
        option = re.search(rf'<option value="(\d+)"[^>]*>[^<]*{name}', page)
        mapping |= {f"series-{column}": option[1], f"unit-{column}": unit}
    submit(client, f"{upload}?edit", **mapping)
    work()
    assert "is imported" in client.post(f"{upload}confirm/", follow=True).text


@pytest.mark.slow
def test_from_a_new_project_to_its_report_and_workbook(folder, cast, tmp_path):
    client = client_of(cast.owner)
    project = modelled(client)
    submit(client, reverse("new_period", args=[project.pk]), start="2011-11-01", end="2012-02-29")
    load_readings(client, project)
    period = [project.pk, project.periods.get().pk]
    result = client.post(reverse("calculate", args=period)).url
    work()

    assert "Total 470.0 0.0 23.5 446.5" in text_of(client, result)
    trace = trace_below(client, result)
    (leakage,) = (text for text in trace if "(3) LE = 0.05 · 312.5 · 0.8" in text)
    assert "We take gross, which lowers the claim." in leakage
    assert any("125,000" in text and "export.csv" in text for text in trace)

    client.post(reverse("build_draft", args=period))
    work()
    tab = reverse("period_documents", args=period)
    report, workbook = (
        client.get(link(client, tab, rf"editions/\d+/{kind}/")).getvalue()
        for kind in ("report", "workbook")
    )
    printed = " ".join(pages_of(report))
    for words in (
        "claimed 446 t",
        "Solar power for the grid",
        "North park",
        "An invented yearbook",
        "Electricity from all facilities",
        "We take gross, which lowers the claim.",
    ):
        assert words in printed

    book = Spreadsheet(workbook)
    (factor,) = (address for address, cell in book["Parameters"].items() if cell.value == 800)
    books = {"as built": book, "halved": book.with_value("Parameters", factor, 400)}
    live = recalculate(books, tmp_path)
    assert live["as built"].totals() == pytest.approx(EXPECTED)
    assert live["as built"].named("ER_claim") == 446
    assert live["halved"].named("ER_total") == pytest.approx(223.25)


def test_its_design_is_asked_judged_and_estimated(folder, cast):
    client = client_of(cast.owner)
    assert "It supplies solar power to a grid" in text_of(client, reverse("choose_methodology"))
    project = modelled(client)
    design = reverse("design", args=[project.pk])

    submit(client, link(client, design, "sections/applicability/"), **{"in-new-answer": "no"})
    assert "EX0001 applies only to new plants." in text_of(client, design)

    planned = {
        f"in-facilities_{name}_park__EG:{part}": text
        for name, amount in (("North", "1200"), ("South", "500"))
        for part, text in (("value", amount), ("unit", "MWh"))
    }
    submit(client, link(client, design, "sections/planned/"), **planned)
    estimate = client.post(reverse("design_estimate", args=[project.pk])).url
    work()
    # 1,700 MWh × 0.8 × 95%.
    assert "1,292" in text_of(client, estimate)


def test_a_new_version_stands_beside_the_old_one(folder):
    copy_as_second_version(folder, ('"v01"', '"v02"'), ("0.05", "0.1"))
    inputs = {"EF_grid": "0.8 tCO2/MWh", "facilities": {"Park": {"EG": series("EG", "MWh")}}}
    tables = {"t": ("year", "start,EG\n2012-01-01,1000\n")}

    claims = [run(f"EX0001 {version}", inputs, tables).claim.value for version in ("v01", "v02")]

    assert claims == [760, 720]
    assert [field.key for field in chooser().fields].count("ex0001__new") == 1
    suggested = suggest_methodologies({"activity": "ex0001", "ex0001__new": "yes"})
    assert [s.methodology.key for s in suggested if s.fits] == ["EX0001 v01", "EX0001 v02"]


def test_equations_in_the_style_of_the_first_manual_still_calculate(folder):
    shutil.copy(PACKAGE.parent / "equations_of_first_release.py", folder / "ex0001/equations.py")
    inputs = {"EF_grid": "0.8 tCO2/MWh", "facilities": {"Park": {"EG": series("EG", "MWh")}}}
    tables = {"t": ("year", "start,EG\n2012-01-01,1000\n")}

    assert run("EX0001 v01", inputs, tables).claim.value == 760


def test_the_examples_docstrings_cite_its_equations(folder):
    functions = equation_functions(methodologies.methodology_named("EX0001 v01"))

    assert [(function.numbers, function.name) for function in functions] == [
        (("1",), "electricity_supplied"),
        (("2",), "baseline_emissions"),
        (("3",), "leakage"),
        (("4",), "emission_reductions"),
    ]


def test_a_citation_in_another_form_is_refused(folder):
    copy_as_second_version(folder, ("v01", "v02"), ("equation (3).", "eq. 3."))

    with pytest.raises(ValueError, match=r"docstring of leakage in .* doesn't cite its equation"):
        equation_functions(methodologies.methodology_named("EX0001 v02"))


def test_a_copy_that_keeps_its_version_is_refused(folder):
    copy_as_second_version(folder, ("0.05", "0.1"))

    with pytest.raises(ImportError, match="EX0001 v01 is declared twice"):
        methodologies.all_methodologies()


def test_the_example_is_no_part_of_the_product():
    assert "EX0001 v01" not in methodologies.all_methodologies()
    assert not [name for name in sys.modules if name.startswith("calculations.methodologies.ex")]


def test_the_page_shows_the_package_as_it_is():
    shown = re.findall(r"`(\w+\.py)`:\n\n```python\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)

    assert dict(shown) == {path.name: path.read_text("utf-8") for path in PACKAGE.glob("*.py")}
