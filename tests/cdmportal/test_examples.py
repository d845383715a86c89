import pytest

from cdmportal.examples import load
from projects.periods.balance import effective_calculation
from projects.project.models import Project
from reports.documents.services import unwritten_of
from reports.verification.findings.models import Finding
from reports.verification.opinions.models import VerificationReport
from tests.helpers.portal import work

pytestmark = pytest.mark.slow


def test_the_demo_shows_each_methodology_and_three_stages_of_a_period(db, settings):
    settings.DEMO = True

    load.load()
    work()

    projects = Project.objects.order_by("pk")
    codes = [project.methodology.code for project in projects]
    assert codes == ["ACM0009", "ACM0012", "AM0018", "AM0048", "ACM0012"]
    for project in projects:
        assert project.title.endswith("(invented example)")
        assert all(effective_calculation(p).run.summary["claim"] > 0 for p in project.periods.all())
    for project in projects[:4]:
        assert unwritten_of(project.periods.first()) == []
    audit = VerificationReport.objects.get().content["audit"]
    assert {point["code"] for point in audit["limitations"]} == {"checklist", "registered_design"}
    periods = list(projects[1].periods.all())
    assert [period.state for period in periods] == ["verified", "under_review", "draft"]
    assert Finding.objects.filter(period=periods[1]).count() == 2
    draft = effective_calculation(periods[2]).run
    assert [change.kind for change in draft.result.adjustments] == ["gap"]
    assert any("no valid calibration" in warning for warning in draft.summary["warnings"])


def test_the_examples_load_only_in_demo_mode(db):
    with pytest.raises(RuntimeError, match="demo mode only"):
        load.load()
