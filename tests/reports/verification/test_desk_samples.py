"""Values found at source, and their errors in tonnes. The worked case is acm0012-power."""

import pytest

from calculations.analysis.misreadings import CorrectedCases, Misreading, ResultReadings
from calculations.analysis.sampling import draw
from calculations.cases.case import load_case
from calculations.engine.calculation import calculate
from calculations.problems import InputError
from projects.readings.services import confirm
from reports.verification.opinions import decisions
from reports.verification.review import analyses
from reports.verification.review.source_checks import (
    SourceValue,
    record_source_values,
    sample_lines,
)
from tests.cdmportal.api.support import refused
from tests.cdmportal.api.test_verification import in_period
from tests.helpers.portal import client_of, examined, work
from tests.helpers.workflow import State, brought_to, concluded, corrected, page, staffed
from tests.reports.verification.test_desk_analyses import EXPORT_FACTOR, F_CAP
from tests.support import CASES

pytestmark = pytest.mark.slow

TONNES_A_KWH = F_CAP * EXPORT_FACTOR / 1000
# The export of January and March 2012, in kWh.
JANUARY, MARCH = 3_821_800, 4_217_100


class Sampled:
    def __init__(self, cast):
        self.cast = cast
        self.period = brought_to(cast, staffed(cast), State.UNDER_REVIEW)
        self.sample = analyses.request_sample(cast.lead, self.period, "all", 12)
        work()
        self.sample.refresh_from_db()
        self.positions = {line.reading["cell"]: line.position for line in sample_lines(self.sample)}

    def find(self, **cells):
        values = [SourceValue(self.positions[cell], found) for cell, found in cells.items()]
        record_source_values(self.cast.lead, self.period, self.sample.pk, values)

    def errors(self):
        work()
        *_earlier, latest = analyses.sample_errors_of(self.sample.appointment).values()
        return latest.outcome.content


@pytest.fixture
def sampled(cast):
    return Sampled(cast)


def test_errors_add_up_net_gross_and_projected(sampled):
    sampled.find(D2=JANUARY + 100_000, D4=MARCH - 900_000, D3=3_637_200)

    errors = sampled.errors()
    assert [error["overstatement"] for error in errors["errors"]] == pytest.approx(
        [900_000 * TONNES_A_KWH, -100_000 * TONNES_A_KWH]
    )
    assert errors["overstatement"] == pytest.approx(800_000 * TONNES_A_KWH)
    assert errors["gross"] == pytest.approx(900_000 * TONNES_A_KWH)
    assert errors["projected"] == pytest.approx(800_000 * TONNES_A_KWH * 12 / 3)
    assert (errors["checked"], errors["is_material"], errors["may_be_material"]) == (3, False, True)
    concluded(sampled.cast, sampled.period)
    decisions.propose(sampled.cast.lead, sampled.period, True, "Not material.")
    shown = page(sampled.cast.reviewer, "verification", sampled.period).text
    assert "overstate the reductions by 693.4 t" in shown


def test_material_errors_stop_a_positive_opinion_until_a_version_corrects_them(cast, sampled):
    period = sampled.period
    # Each is about 1,700 t, and the threshold is about 2,700 t.
    sampled.find(D2=JANUARY - 2_000_000, D4=MARCH - 2_000_000)
    concluded(cast, period)
    with pytest.raises(InputError, match="still being added up"):
        decisions.propose(cast.lead, period, True, "Fine.")
    assert sampled.errors()["is_material"]
    with pytest.raises(InputError, match="That is material"):
        decisions.propose(cast.lead, period, True, "Fine.")

    # Another file with the same wrong number, in another unit, corrects nothing.
    brought_to(cast, period, State.CHANGES_REQUESTED)
    mapping = {"export": ("grid_export", "MWh")}
    upload = examined(cast.editor, period.project, "start,export\n2012-01,3821.7\n", mapping)
    confirm(cast.editor, upload, "replace")
    corrected(cast, period, "2217100 kWh", "grid_export")
    brought_to(cast, period, State.UNDER_REVIEW)

    errors = sampled.errors()
    assert errors["overstatement"] == pytest.approx(1_999_900 * TONNES_A_KWH)
    assert not errors["is_material"]
    brought_to(cast, period, State.VERIFIED)


def test_the_page_saves_changed_rows_and_shows_a_conflict(cast, sampled):
    url, position = sampled.sample.sample_url, sampled.positions["D4"]
    form = client_of(cast.lead).get(url).context["form"].initial

    def send(user, found, source=""):
        typed = {f"found-{position}": found, f"source-{position}": source}
        return client_of(user).post(url, form | typed)

    assert "Enter a number" in send(cast.lead, "4,2 million").text
    assert "value at source is missing" in send(cast.lead, "", "Log book").text
    assert send(cast.reviewer, "1").status_code == 403
    assert send(cast.lead, "4117100", "<b>Invoice</b> 3").status_code == 302
    assert "Someone else changed this" in send(cast.verifier, "4000000").text

    assert sampled.errors()["overstatement"] == pytest.approx(100_000 * TONNES_A_KWH)
    shown = client_of(cast.reviewer).get(url).text
    assert "&lt;b&gt;Invoice" in shown
    assert "+86.7" in shown


def test_a_value_that_is_impossible_is_never_taken_as_no_error(sampled):
    sampled.find(B2=-5)

    errors = sampled.errors()
    assert (errors["overstatement"], errors["may_be_material"]) == (None, True)
    assert errors["errors"][0]["obstacle"]


@pytest.mark.parametrize(
    "name", sorted(path.parent.name for path in CASES.glob("*/expected.json"))[::4]
)
def test_every_drawn_reading_is_found_again_and_its_own_value_changes_nothing(name):
    case = load_case(CASES / name / "case.yaml")
    result = calculate(case)
    readings, cases = ResultReadings(result), CorrectedCases(case)
    drawn = [reading for stratum in draw(result, "seed", 1) for reading in stratum.drawn]

    for reading in drawn:
        key, _located = readings.in_cell(reading.table, reading.cell)
        assert readings.with_key(key).value == reading.value
    assert cases.outcome([Misreading(each, each.value) for each in drawn]) == cases.outcome([])


def test_the_api_takes_values_at_source_and_gives_their_sum(cast, sampled):
    lead = in_period(cast.lead, sampled.period)
    route = f"analyses/{sampled.sample.pk}/source-values/"
    (line,) = (line for line in lead.all(route) if line["cell"] == "D4")
    assert (line["reported"], line["found"]) == (MARCH, None)

    refused(lead.send("POST", route, {"lines": [{"position": 61, "found": 1}]}), 400)
    lead.post(route, {"lines": [line | {"found": MARCH - 1000}]})
    work()

    (errors,) = lead.all("sample-errors/")
    assert errors["outcome"]["overstatement"] == pytest.approx(1000 * TONNES_A_KWH)
