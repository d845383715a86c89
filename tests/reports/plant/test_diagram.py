import csv
import json
from datetime import date

import pytest
from django.urls import reverse

from projects.periods.services import change_period, open_period
from projects.plant.models import Meter, Recipient
from projects.project.models import Project
from reports.plant.diagram import plant_units
from reports.plant.totals import totals_of
from tests.calculations.metering.plant import monthly, plant
from tests.helpers.portal import calculated, client_of, imported, series_named
from tests.support import CASES, calculate_folder, run, series


def column_of(case, name, file="monthly.csv"):
    with (CASES / case / file).open() as rows:
        return [float(row[name]) for row in csv.DictReader(rows)]


def plant_page(cast, project, **query):
    response = client_of(cast.owner).get(reverse("plant", args=[project.pk]), query)
    assert response.status_code == 200
    return response.text


def test_a_flow_shows_the_total_of_the_chosen_period(cast):
    project = imported(cast.owner)
    first = change_period(cast.owner, project.periods.get(), date(2012, 1, 1), date(2012, 3, 31))
    second = open_period(cast.owner, project, date(2012, 4, 1), date(2012, 6, 30))
    open_period(cast.owner, project, date(2012, 7, 1), date(2012, 12, 31))
    gas = column_of("acm0012-power", "waste_gas")
    assert "Once a period is calculated" in plant_page(cast, project)

    for period in (first, second):
        calculated(cast.owner, period)

    assert f"<strong>{sum(gas[3:6]):,.0f} Nm³</strong>" in plant_page(cast, project)
    assert f"<strong>{sum(gas[:3]):,.0f} Nm³</strong>" in plant_page(cast, project, period=1)
    assert f"{sum(gas[3:6]):,.0f}" in plant_page(cast, project, period="3")


def test_each_part_links_to_its_page(cast):
    project = imported(cast.owner)
    power = series_named(project, "steel_mill")
    meter = Meter.objects.create(project=project, name="EM-1")
    power.meters.add(meter)

    (unit,) = plant_units(project.pk, "")

    mill, _export = unit.deliveries
    (measurement,) = mill.lines[0].measurements
    assert mill.link.url == Recipient.objects.get(name="steel_mill").get_absolute_url()
    assert measurement.series.url == power.get_absolute_url()
    assert [link.url for link in measurement.meters] == [meter.get_absolute_url()]
    assert [each.link.text for each in unit.supplies] == [
        "Industrial process",
        "diesel",
        "Power supply",
    ]


@pytest.mark.parametrize("case", ["acm0009-coal", "acm0012-power", "am0018-direct", "am0048-steam"])
def test_the_page_opens_with_no_period_and_an_unfinished_plant(cast, case):
    project = imported(cast.owner, case)
    assert 'class="plant-line ' in plant_page(cast, project)

    Project.objects.filter(pk=project.pk).update(inputs={})
    Recipient.objects.filter(project=project).update(inputs={})
    project.periods.all().delete()

    assert "<h1>" in plant_page(cast, project)


def test_a_bill_across_new_year_counts_once():
    inputs = {
        "scenario": 1,
        "Q_WG": series("gas", "Nm3"),
        "f_wg": {"method": "waste_only"},
        "cap": {"method": "history", "Q_WG_history": ["1000000 Nm3"] * 3},
        "recipients": {
            "mill": {
                "EG": series("power", "MWh"),
                "sources": {"grid": {"share": 1, "EF_Elec": "1 tCO2/MWh"}},
            }
        },
    }
    # The period has the last 5 days of the first bill, and all of the second.
    bills = "start,gas,power\n2012-12-17,100,30\n2012-12-27,100,50\n"
    result = run("ACM0012 v02", inputs, {"t": ("10 days", bills)}, "2012-12-22", "2013-01-05")

    assert totals_of(result)["inputs", "recipients", "mill", "EG"].value == pytest.approx(65)


def test_a_calculated_series_shows_its_total_after_the_factor():
    inputs = plant()
    inputs["recipients"]["mill"]["EG"] = series("power", "t", times="2 MWh/t")
    result = run("ACM0012 v02", inputs, monthly(power=[100, 200, 300]), "2012-01-01", "2012-03-31")

    total = totals_of(result)["inputs", "recipients", "mill", "EG"]
    assert (total.value, total.unit) == (pytest.approx(1200), "MWh")


def test_steam_is_shown_as_the_energy_that_the_equations_used():
    expected = json.loads((CASES / "acm0012-cofired" / "expected.json").read_text())["vintages"]
    steps = [vintage["steps"] for vintage in expected.values()]
    totals = totals_of(calculate_folder(CASES / "acm0012-cofired"))
    steam = totals["inputs", "recipients", "refinery", "HG", "steam"]
    # The dye works earns credit until 20 February, at 77.4 tCO2/TJ.
    dye_heat = column_of("acm0012-cofired", "dye_heat")
    dye_works = (sum(dye_heat[:10]) + dye_heat[10] * 20 / 28) / 1000 * 77.4
    displaced = sum(each["BE_Ther"] / each["f_cap"] / each["f_wg"] for each in steps)
    refinery_factor = 0.6 * 77.4 / 0.8577 + 0.4 * 94.6 / 0.79792

    assert steam.value == pytest.approx(sum(column_of("acm0012-cofired", "steam")))
    assert steam.energy.unit == "TJ"
    assert steam.energy.value == pytest.approx((displaced - dye_works) / refinery_factor)


def test_a_turbines_generation_is_not_shown_as_the_additional_electricity(cast):
    project = imported(cast.owner, "am0018-turbine")
    digest = calculated(cast.owner, project.periods.get()).run.trace_digest

    _boiler, process = plant_units(project.pk, digest)

    lines = {line.flow.name: line for each in process.supplies for line in each.lines}
    assert lines["Additional electricity"].measurements[0].total.unit == "MWh"
    assert lines["Additional electricity"].headline is None
    assert lines["Steam"].headline.unit == "t"


def test_series_of_the_same_name_say_which_flow_they_belong_to(cast):
    page = plant_page(cast, imported(cast.owner, "am0048-steam"))

    assert "Generated by the customer: Electricity" in page
    assert "Generated by the customer: Steam" in page


def test_a_fuel_switch_says_that_a_boiler_is_no_facility(cast):
    page = plant_page(cast, imported(cast.owner, "acm0009-coal"))

    assert "Add each boiler or furnace as an element process, under Parameters." in page
