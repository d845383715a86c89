from datetime import date, timedelta
from pathlib import Path

import pytest
from django.utils import timezone

from calculations.cases.case import load_case
from calculations.cases.document import dump_document, load_document
from calculations.engine import calculate
from cdmportal.dashboard.portfolio.summary import portfolio_of
from cdmportal.examples import load, redating
from projects.periods.balance import effective_calculation
from projects.project.models import Project
from reports.disclosures.lists import known_disclosures
from reports.documents.services import unwritten_of
from reports.outlook.jobs import last_day_so_far, outlook_in, outlook_job
from reports.verification.findings.models import Finding
from reports.verification.opinions.models import VerificationReport
from tests.helpers.portal import work

pytestmark = pytest.mark.slow

EXAMPLES = Path(load.__file__).parent
# The first day of a year, a leap day, and the last day of a year.
DAYS = [date(2027, 1, 1), date(2028, 2, 29), date(2033, 12, 31)]


def test_the_demo_shows_each_methodology_and_the_stages_of_a_period(db, settings):
    settings.DEMO = True

    load.load()
    work()

    projects = list(Project.objects.order_by("pk"))
    codes = [project.methodology.code for project in projects]
    assert codes == ["ACM0009", "ACM0012", "AM0018", "AM0048", "ACM0012", "ACM0012"]
    _, coke_works, _, _, lime_works, cement_works = projects
    for project in projects:
        assert project.title.endswith("(invented example)")
        assert project.registered_documents.get().kind == "design"
        for period in project.periods.exclude(state="recorded"):
            assert unwritten_of(period) == []
            if project != lime_works:
                assert_claims_without_accidents(period)
    for report in VerificationReport.objects.all():
        assert {point["code"] for point in report.content["audit"]["limitations"]} == {"checklist"}
    assert VerificationReport.objects.count() == 2

    periods = list(coke_works.periods.all())
    assert [period.state for period in periods] == ["verified", "under_review", "draft"]
    assert Finding.objects.filter(period=periods[1]).count() == 2
    draft = effective_calculation(periods[2]).run
    assert [change.kind for change in draft.result.adjustments] == ["gap"]
    assert any("no valid calibration" in warning for warning in draft.summary["warnings"])

    assert [(period.programme, period.state) for period in cement_works.periods.all()] == [
        *[("CDM", "recorded")] * 4,
        ("Article 6.4", "recorded"),
        ("Article 6.4", "issued"),
    ]
    running = lime_works.periods.get()
    assert running.start < timezone.localdate() < running.end
    outlook = outlook_in(outlook_job(running, last_day_so_far(running)))
    assert [loss["kind"] for loss in outlook["figures"]["losses"]] == ["late_calibration"]
    portfolio = portfolio_of(Project.objects.all())
    assert max(due.days_waiting for due in portfolio.periods_due) <= 31
    assert {due.meter.project for due in portfolio.calibrations} == {lime_works}


def assert_claims_without_accidents(period):
    calculation = effective_calculation(period)
    assert calculation.run.summary["claim"] > 0
    codes = {disclosure["code"] for disclosure in known_disclosures(calculation)}
    assert not codes & {"unregistered", "uncovered_days", "future_days", "overlap"}


@pytest.mark.parametrize("today", DAYS, ids=str)
@pytest.mark.parametrize("name", ["acm0009", "am0018", "am0048"])
def test_an_example_calculates_up_to_last_month_on_any_day(name, today, tmp_path):
    redating.copy_up_to_last_month(EXAMPLES / name, tmp_path / name, today)

    case = load_case(tmp_path / name / "case.yaml")
    summary = calculate(case).summary()
    assert 0 < (today - case.span_of("monitoring_period").last_day).days <= 31
    assert summary["claim"] > 0
    assert summary["warnings"] == []


@pytest.mark.parametrize("today", DAYS, ids=str)
def test_the_coke_works_has_a_year_up_to_last_month_on_any_day(today, tmp_path):
    redating.copy_with_three_years(EXAMPLES / "acm0012", tmp_path / "moved", today)
    path = tmp_path / "moved" / "case.yaml"
    document = load_document(path.read_bytes())
    first_day = date(today.year - 1, today.month, 1)
    last_day = today.replace(day=1) - timedelta(days=1)
    path.write_bytes(
        dump_document(document | {"monitoring_period": {"start": first_day, "end": last_day}})
    )

    summary = calculate(load_case(path)).summary()

    assert document["crediting_period"]["start"] == f"{today.year - 3}-{today:%m}-01"
    assert summary["claim"] > 0
    assert summary["warnings"] == []


def test_moving_an_example_to_other_years_keeps_its_result(tmp_path):
    redating.copy_with_three_years(EXAMPLES / "acm0012", tmp_path / "moved", date(2033, 1, 15))

    moved, original = (
        calculate(load_case(folder / "case.yaml")).summary()
        for folder in (tmp_path / "moved", EXAMPLES / "acm0012")
    )
    assert list(moved["vintages"]) == ["2031"]
    assert moved["ER"] == pytest.approx(original["ER"])


def test_the_examples_load_only_in_demo_mode(db):
    with pytest.raises(RuntimeError, match="demo mode only"):
        load.load()
