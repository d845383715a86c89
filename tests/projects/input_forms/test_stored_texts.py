"""Stored keys and values are shown in the words and figures of the other pages."""

import html
import re

import pytest
from django import forms
from django.urls import reverse

from calculations.assessment.crediting import RENEWAL
from calculations.design.results import DesignTable, SectionAssessment
from calculations.methodologies import methodology_named
from projects.accounts.models import User
from projects.audit.models import LogEntry
from projects.input_forms.stored_texts import described, with_figures
from projects.inputs.problem_links import LinkedProblem
from projects.plant.services import save_parameters
from projects.project.models import Project
from projects.registration.wording import shown_value
from reports.design.section_layout import layout_section
from reports.verification.review.record_forms import RiskForm
from tests.helpers.portal import client_of, running_project


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("94200000 Nm3", "94,200,000 Nm3"),
        ("1720.12345 t", "1,720.12345 t"),
        ("0.123456", "0.123456"),
        ("-12000 MWh", "-12,000 MWh"),
        ("2025: 28858.716 tCO2; 2026: 9000", "2025: 28,858.716 tCO2; 2026: 9,000"),
        ("2018-03-13 to 2018-12-31: 5000 tCO2", "13/03/2018 to 31/12/2018: 5,000 tCO2"),
        ("2018-03-13T06:00", "13/03/2018 06:00"),
    ],
)
def test_figures_are_grouped_and_never_rounded(stored, shown):
    assert with_figures(stored) == shown


@pytest.mark.parametrize(
    ("key", "stored", "shown"),
    [
        (
            "recipients.No. 1 mill.sources.Grid.EF_Elec.by_year.2019",
            "0.9 tCO2/MWh",
            ("No. 1 mill › Grid › Emission factor of the grid › 2019", "0.9 tCO2/MWh"),
        ),
        (
            "auxiliary_fuels.Diesel.NCV.basis",
            "measured",
            ("Diesel › Net calorific value › Kind of source", "Measured for the project"),
        ),
        (
            "auxiliary_fuels.Diesel.NCV.source",
            "Invoice 123456",
            ("Diesel › Net calorific value › Source", "Invoice 123456"),
        ),
        ("withdrawn_input", "1", None),
    ],
)
def test_a_flattened_key_gets_its_declared_label(key, stored, shown):
    assert described(methodology_named("ACM0012 v02").inputs, key, stored) == shown


@pytest.mark.parametrize(
    ("path", "stored", "shown"),
    [
        (
            "processes/Boiler/baseline_fuels/Oil/NCV",
            "40600 kJ/kg; basis: invoice; source: Bills 20221; 20222",
            "40,600 kJ/kg (Supplier's invoice; Bills 20221; 20222)",
        ),
        (
            "processes/Boiler/baseline_fuels/Oil/NCV",
            "ipcc: residual fuel oil",
            "IPCC default: Residual Fuel Oil",
        ),
        ("processes/Boiler/baseline_fuels/Oil/liquid", "true", "Yes"),
        ("processes/Boiler/lifetime/1/commissioned", "2013 -08-20", "20/08/2013"),
        ("processes/Boiler/efficiency_baseline/measurements", "86 %, 87 %", "86 %; 87 %"),
        ("natural_gas/density", "", ""),
    ],
)
def test_a_registered_value_is_shown_in_words(path, stored, shown):
    project = Project(methodology_key="ACM0009 v03.2")
    key = "\x1f".join(["inputs", *path.split("/")])

    assert str(shown_value(project, key, stored)) == shown


@pytest.mark.slow
def test_the_logs_page_has_labels_and_its_export_keeps_the_keys(cast):
    project = running_project(cast.owner, years_ago=1)
    cap = {"method": "production", "Q_BL_product": ["1720000 t", "1765000 t", "1810000 t"]}
    save_parameters(cast.owner, project, {"cap": cap})
    client, url = client_of(cast.owner), reverse("log", args=[project.pk])

    page = html.unescape(client.get(url).text)
    export = client.get(url, {"format": "csv"}).getvalue().decode()

    assert "Production in each of the three years before the project › 1" in page
    assert "<ins>1,720,000 t</ins>" in page
    assert not re.search("inputs[.]|crediting_start|methodology_key|>production<", page)
    assert '""inputs.cap.Q_BL_product.1"": ""1720000 t""' in export
    assert LogEntry.objects.first().after["inputs.cap.method"] == "production"


@pytest.mark.django_db
def test_an_empty_choice_is_named_in_words():
    class PersonForm(forms.Form):
        person = forms.ModelChoiceField(User.objects.none())

    for form in (PersonForm(), RiskForm()):
        assert re.findall('<option value=""[^>]*>([^<]*)', str(form)) == ["Choose…"]


@pytest.mark.parametrize(
    ("label", "remedy", "brief"),
    [
        ("Density", "Fill in this input.", "Not filled in yet."),
        ("Is the baseline still valid?", "Fill in this input.", "Not answered yet."),
        ("Recipients", "Add at least one entry.", "Add at least one entry."),
    ],
)
def test_a_missing_input_is_named_once(label, remedy, brief):
    problem = LinkedProblem(f"Plant › {label}", f"“{label}” is missing. {remedy}", "", "")

    assert problem.brief == brief


def test_a_designs_table_sets_its_gases_and_minus_signs_on_a_page():
    table = DesignTable("", ["Gas", "NPV"], [["N2O", "-8,485,238"]])

    (laid_out,) = layout_section(SectionAssessment(RENEWAL, tables=[table]))["tables"]

    assert laid_out["rows"] == [[("N₂O", ""), ("−8,485,238", "number")]]
