"""Series that are made from parts, or calculated with a factor."""

from datetime import date

import pytest

from calculations.cases.case import open_case
from calculations.cases.files import ZipFiles
from calculations.engine import calculate
from calculations.problems import InputError
from projects.adjustments.services import add_adjustment
from projects.audit.models import LogEntry
from projects.cases.build import case_for
from projects.cases.export import zipped
from projects.cases.importing import import_case
from projects.design.document import design_of
from projects.inputs.monitored import monitored_in
from projects.inputs.parts import NewPart, add_parts, set_parts
from projects.inputs.problem_links import ProblemLinker
from projects.periods.services import open_period
from projects.plant.models import Meter, Recipient
from projects.plant.services import save_entry
from projects.project.renewal import renew
from projects.project.services import update_project
from projects.readings import services as readings
from projects.readings.stored import table_of
from projects.registration.changes import unrecorded_changes
from projects.teams.services import set_role
from tests.cdmportal.api.support import api_of
from tests.helpers.design import fresh, registered, resave, url_of
from tests.helpers.portal import calculated, client_of, examined, imported, series_named, work
from tests.projects.registration.test_registration import renewal_answers
from tests.support import ROOT, calculate_folder

CEMENT = ROOT / "docs" / "cement-plant"
FILE_CASES = ROOT / "tests" / "file_cases"
METER = {
    "max_error": "0.5 %",
    "calibration_interval": "5 years",
    "calibrations": [{"date": "2011-01-01"}],
}
# The factor of the recipient "grid_export", in tCO2/MWh.
GRID = 0.93132


@pytest.fixture
def project(cast):
    return imported(cast.owner)


@pytest.fixture
def export(project):
    return series_named(project, "grid_export")


def checked_registers(actor, series, rows):
    """An upload of monthly rows for 2012, each with its opening, closing and multiplier."""
    lines = [f"2012-{month:02},{row}" for month, row in enumerate(rows, 1)]
    text = "\n".join(["start,Open,Close,MF", *lines])
    columns = {"column": "Close", "opening": "Open", "multiplier": "MF"}
    mapping = [columns | {"series": series.pk, "unit": "kWh"}]
    options = {"time": "start", "every": "month"}
    upload = readings.receive(actor, series.project, "aux.csv", text.encode(), options, mapping)
    work()
    return fresh(upload)


def less_auxiliary(actor, export):
    """Subtract 10 kWh x 1,000 in each month, which is 120 MWh in the year."""
    (auxiliary,) = add_parts(actor, export, [NewPart("Auxiliary", "subtract")], "Generation")
    rows = [f"{10 * month},{10 * month + 10},1000" for month in range(12)]
    readings.confirm(actor, checked_registers(actor, auxiliary, rows))
    return auxiliary


def baseline(cast, project):
    return calculated(cast.owner, fresh(project).periods.get()).run.summary["BE"]


def test_a_subtracted_part_lowers_the_baseline_by_its_registers_rise(cast, project, export):
    before = calculated(cast.owner, project.periods.get()).run.summary["BE"]
    auxiliary = less_auxiliary(cast.owner, export)

    after = baseline(cast, project)

    # The year's waste gas is above the highest of the three years before, so the cap applies.
    waste_gas = sum(table_of(project.uploads.last()).columns["waste_gas"].values)
    assert before - after == pytest.approx(120 * GRID * min(1, 208_990_000 / waste_gas))
    page = client_of(cast.owner).get(auxiliary.get_absolute_url()).text
    assert "Generation − Auxiliary" in page
    assert "(Close − Open) × MF" in page
    assert "10,000 kWh" in page
    entry = LogEntry.objects.get(action="Changed parts of series")
    assert "subtract" in str(entry.after)


def test_readings_are_never_lost_or_counted_twice_by_dividing_a_series(cast, project, export):
    with pytest.raises(InputError, match="already has readings"):
        add_parts(cast.owner, export, [NewPart("Export", "add"), NewPart("Import", "subtract")])
    before = baseline(cast, project)
    auxiliary = less_auxiliary(cast.owner, export)
    with_auxiliary = baseline(cast, project)

    whole = set_parts(cast.owner, auxiliary.whole, [NewPart("Generation", "add", export.pk)])
    assert baseline(cast, project) == pytest.approx(before)

    assert add_parts(cast.owner, whole, [NewPart("Auxiliary", "subtract")]) == [auxiliary]
    assert baseline(cast, project) == with_auxiliary


def test_the_form_nests_a_comparison_and_a_factor_and_the_case_keeps_them(cast, project, export):
    auxiliary = less_auxiliary(cast.owner, export)
    with_auxiliary = baseline(cast, project)
    rows = {
        "part-0-operation": "highest",
        "part-0-name": "Meter",
        "part-1-operation": "highest",
        "part-1-name": "Estimate",
        "part-1-factor": "50 %",
    }

    assert (
        resave(cast.owner, url_of("series_parts", project, auxiliary.pk), rows).status_code == 302
    )

    estimate = series_named(fresh(project), "Estimate")
    rows = [f"{60 * month},{60 * month + 60},1000" for month in range(12)]
    readings.confirm(cast.owner, checked_registers(cast.owner, estimate, rows))
    nested = baseline(cast, project)
    assert nested < with_auxiliary
    case = case_for(fresh(project).periods.get())
    (compared,) = case["inputs"]["recipients"]["grid_export"]["EG"]["subtract"]
    assert [(term["name"], term.get("times")) for term in compared["highest"]] == [
        ("Meter", None),
        ("Estimate", "50 %"),
    ]
    copy = import_case(cast.owner, open_case(ZipFiles(zipped(case), "case.zip"), "case.yaml"))
    assert baseline(cast, copy) == pytest.approx(nested)
    assert "calculated" in client_of(cast.owner).get(fresh(export).whole.get_absolute_url()).text


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ({"part-0-operation": "subtract"}, "Every part is subtracted"),
        ({"part-0-operation": "lowest"}, "at least two records"),
        ({"part-1-operation": "lowest", "part-1-name": "Bill"}, "either added"),
        ({"part-1-name": "present readings"}, "a name of its own"),
        ({"part-0-factor": "0.2 MWh/t"}, "needs readings of mass"),
        ({"part-0-factor": "-1"}, "above zero"),
        ({"part-0-operation": "", "part-2-operation": "add", "part-2-name": "A"}, "already has"),
        ({"version": "7"}, "Someone else"),
    ],
)
def test_a_wrong_list_of_parts_is_refused_whole(cast, project, export, rows, words):
    before = case_for(project.periods.get())

    response = resave(cast.owner, url_of("series_parts", project, export.pk), rows)

    assert words in response.text
    assert case_for(fresh(project).periods.get()) == before


def test_a_parts_gap_is_treated_on_the_part(cast, project, export):
    (auxiliary,) = add_parts(cast.owner, export, [NewPart("Auxiliary", "subtract")], "Generation")
    rows = [f"{10 * month},{10 * month + 10},1000" for month in range(11)]
    readings.confirm(cast.owner, checked_registers(cast.owner, auxiliary, rows))
    case = case_for(fresh(project).periods.get())

    with pytest.raises(InputError) as refusal:
        calculate(open_case(ZipFiles(zipped(case), "case.zip"), "case.yaml"))

    (explained,) = ProblemLinker(fresh(project)).explain(refusal.value.problems)
    assert explained.url.startswith(url_of("adjust", project, auxiliary.pk))
    gap = {
        "kind": "correction",
        "start": "2012-12-01",
        "end": "2013-01-01",
        "value": "9 MWh",
        "reason": "Read by hand.",
    }
    with pytest.raises(InputError, match="made from parts"):
        add_adjustment(cast.owner, auxiliary.whole, gap)


def test_swapped_opening_and_closing_columns_are_refused(cast, export):
    upload = checked_registers(cast.owner, export, ["20,10,1", "30,20,1", "40,30,1"])

    assert "aren't swapped" in upload.checks["problems"][0]["text"]


def test_a_data_provider_sees_only_the_parts_of_their_own_recipient(cast, project, export):
    auxiliary = less_auxiliary(cast.owner, export)
    statuses = []
    for name in ("grid_export", "steel_mill"):
        served = Recipient.objects.get(name=name)
        set_role(cast.owner, project, cast.provider, "data_provider", served)
        client = client_of(cast.provider)
        pages = (auxiliary.get_absolute_url(), auxiliary.whole.get_absolute_url())
        statuses.append([client.get(url).status_code for url in pages])

    assert statuses == [[200, 200], [404, 404]]


def test_a_check_meter_is_linked_to_readings_of_its_own(cast, project, export):
    meter = save_entry(cast.owner, project, "meters", None, "Check", METER | {"role": "check"})

    resave(cast.owner, meter.get_absolute_url(), {"measures": export.pk})

    (linked,) = Meter.objects.get().series.all()
    assert (linked.main, linked.purpose) == (export, "check_meter")


def test_a_meter_with_two_registers_makes_export_less_import(cast, project):
    inputs = {"EG": {"series": "new"}, "sources": {"grid": {"share": "1", "EF_Elec": "1 tCO2/MWh"}}}
    save_entry(cast.owner, project, "recipients", None, "Works", inputs)
    net = series_named(fresh(project), "Works")
    meter = save_entry(cast.owner, project, "meters", None, "Main", METER)

    resave(cast.owner, meter.get_absolute_url(), {"both_ways": net.pk})
    assert resave(cast.owner, url_of("series_parts", project, net.pk)).status_code == 302

    stored = case_for(fresh(project).periods.get())["inputs"]["recipients"]["Works"]["EG"]
    assert stored == {
        "add": [{"name": "Export", "parts": [], "meter": "Main"}],
        "subtract": [{"name": "Import", "parts": [], "meter": "Main"}],
    }


def test_registration_fixes_a_factor_and_a_change_spares_earlier_periods(cast):
    project = registered(cast, imported(cast.owner, CEMENT))
    url = f"{url_of('parameters', project)}?group=general"
    change = {"in-Q_WG:times": "0.5 GJ/t"}

    assert "changes what was fixed" in resave(cast.owner, url, change).text
    dated = change | {"changed_on": "2020-01-01", "reason": "A new heat balance."}
    assert resave(cast.owner, url, dated).status_code == 302

    open_period(cast.owner, fresh(project), date(2019, 8, 3), date(2020, 8, 2))
    factors = [
        case_for(period)["inputs"]["Q_WG"]["times"] for period in fresh(project).periods.all()
    ]
    assert factors == ["0.62 GJ/t", "0.5 GJ/t"]
    assert not unrecorded_changes(fresh(project))


def test_the_design_and_a_renewal_keep_the_parts(cast, project, export):
    meter = save_entry(cast.owner, project, "meters", None, "M2", METER)
    part = NewPart("Auxiliary", "subtract", meter_ids=[meter.pk])
    add_parts(cast.owner, export, [part], "Generation")
    project = update_project(cast.owner, fresh(project), {"crediting_end": date(2016, 12, 31)})

    answers = renewal_answers("2017-01-01", "2023-12-31")
    successor = fresh(renew(cast.owner, registered(cast, project), answers))

    planned = design_of(successor)["inputs"]["recipients"]["grid_export"]["EG"]
    assert planned["subtract"] == [{"name": "Auxiliary", "meters": ["M2"]}]
    assert {each.whole.project for each in successor.series.exclude(whole=None)} == {successor}


def test_a_case_has_the_file_of_the_last_test_before_its_period(cast):
    project = imported(cast.owner, FILE_CASES / "events-efficiency-tests")
    mapping = {"eff": ("Efficiency", "%")}
    for year in (2010, 2011, 2013):
        text = f"start,eff\n{year}-06-15,89\n{year}-11-15,88\n"
        upload = examined(cast.owner, project, text, mapping, f"{year}.csv", every="event")
        readings.confirm(cast.owner, upload)

    assert set(case_for(project.periods.get())["sha256"]) == {"m.csv", "t.csv", "2011.csv"}


def test_a_program_makes_a_series_from_parts(cast, project, export):
    api = api_of(cast.owner).at(project.pk)
    parts = [
        {"id": export.pk, "name": "Generation", "operation": "add"},
        {"name": "Auxiliary", "operation": "subtract", "factor": "2", "source": "Two like fans"},
    ]

    whole = api.post(f"series/{export.pk}/parts/", {"parts": parts})

    listed = {series["id"]: series for series in api.all("series/")}
    assert whole["is_calculated"]
    assert [(listed[key]["operation"], listed[key]["factor"]) for key in whole["parts"]] == [
        ("add", ""),
        ("subtract", "2"),
    ]


def test_the_cement_case_imports_and_exports_with_the_same_result(cast):
    project = imported(cast.owner, CEMENT)
    period = project.periods.get()

    summary = calculated(cast.owner, period).run.summary
    exported = calculate(open_case(ZipFiles(zipped(case_for(period)), "case.zip"), "case.yaml"))

    assert summary["ER"] == pytest.approx(56804.357, abs=0.01)
    assert exported.summary() == summary
    formulas = [each.formula for each in monitored_in(project, with_wholes=True).values()]
    assert formulas == ["Readings × 0.62 GJ/t", "Export − Import", "", ""]


@pytest.mark.sweep
@pytest.mark.parametrize(
    "name",
    [
        "bills-read-date",
        "day-rows",
        "events-deliveries",
        "events-efficiency-tests",
        "format-nem12",
        "format-toa5",
        "header-none",
        "long-two-keys",
        "months-across",
        "quality-column",
        "rows-irregular",
        "stamp-year-and-month",
        "tariffs-added",
        "unit-column",
    ],
)
def test_a_case_with_any_shape_of_table_gives_the_same_result_in_the_portal(cast, name):
    project = imported(cast.owner, FILE_CASES / name)

    summary = calculated(cast.owner, project.periods.get()).run.summary

    expected = calculate_folder(FILE_CASES / name).summary()["ER"]
    assert summary["ER"] == pytest.approx(expected, rel=1e-12)
    assert all(len(table_of(upload).starts) for upload in project.uploads.all())
