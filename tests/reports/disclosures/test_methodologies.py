"""Disclosures know no methodology, and work for each."""

from copy import deepcopy

import pytest

from calculations.inputs.conditions import prune
from projects.adjustments.services import configure_series
from projects.cases.build import case_for
from projects.grid_factors.models import GridFactor
from projects.grid_factors.services import save_grid_factor
from projects.history.recording import present_inputs
from projects.inputs.monitored import monitored_in
from projects.inputs.stored import top_scope
from reports.disclosures.input_changes import changes_between
from reports.disclosures.timeline import state_of_case
from tests.helpers.portal import imported
from tests.helpers.workflow import ready
from tests.reports.disclosures.plant import listed, with_code
from tests.support import WORKED_CASES

pytestmark = pytest.mark.slow


@pytest.mark.sweep
def test_a_verified_case_shows_no_change_from_the_inputs_that_it_was_made_from(cast):
    for folder in WORKED_CASES:
        project = imported(cast.owner, folder)
        now = present_inputs(project)
        then = state_of_case(case_for(project.periods.get()), project, now)
        inputs = (prune(top_scope(project, state["inputs"])) for state in (then, now))
        assert not list(changes_between(project.methodology.inputs, *inputs)), folder.name
        for key in ("meters", "series", "grid_factors", "frame"):
            assert then[key] == now[key], folder.name


@pytest.mark.parametrize("case", ["acm0009-oil", "am0018-direct", "am0048-steam"])
def test_a_changes_tonnes_are_the_difference_between_two_calculations(cast, case):
    period = imported(cast.owner, case).periods.get()
    before = ready(cast, period).run.summary["ER"]
    series = next(each.series for each in monitored_in(period.project).values() if each.is_amount)
    configure_series(cast.owner, series, {"multiplier": "1.002"}, series.meter_ids)
    gain = ready(cast, period).run.summary["ER"] - before
    assert gain
    disclosure = with_code("meter_changed", listed(cast.owner, period))
    assert disclosure["tonnes"] == pytest.approx(gain, abs=1e-5)
    assert period.calculations.first().profile.series


def test_a_shared_grid_factor_that_is_edited_is_disclosed(cast):
    period = imported(cast.owner, "acm0012-options-grid").periods.get()
    before = ready(cast, period).run.summary["ER"]
    factor = GridFactor.objects.get(name="Published margins")
    raw = deepcopy(factor.inputs)
    raw["OM"]["value"] = "0.98 tCO2/MWh"
    save_grid_factor(cast.owner, factor.pk, factor.name, raw, {})
    gain = ready(cast, period).run.summary["ER"] - before
    assert gain
    disclosure = with_code("parameter_changed", listed(cast.owner, period))
    assert disclosure["tonnes"] == pytest.approx(gain, abs=1e-5)
    assert "Changed by owner" in disclosure["text"]
