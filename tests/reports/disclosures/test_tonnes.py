"""Changes whose tonnes can't be found just by undoing them."""

from datetime import date

import pytest

from projects.adjustments.services import configure_series
from projects.plant.services import save_entry
from projects.readings import services as readings
from tests.cdmportal.api.support import api_of
from tests.helpers.portal import examined, series_named
from tests.reports.disclosures import plant
from tests.reports.disclosures.plant import OWN_USE, POWER, calculated_list, period_of
from tests.reports.disclosures.test_later_periods import SECOND_HALF, WHY, after, first_half

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(("is_replaced", "month_count"), [(True, 12), (False, 3)])
def test_invoices_that_are_replaced_or_withdrawn_show_the_meters_excess(
    cast, is_replaced, month_count
):
    period = period_of(cast)
    main = series_named(period.project, "EG")
    api_of(cast.owner, period.project).post(
        f"series/{main.pk}/companions/", {"purpose": "invoices"}
    )

    def invoiced(values):
        text, mapping = plant.table(billed=values), {"billed": ("[invoices]", "MWh")}
        upload = examined(cast.editor, plant.present(period), text, mapping)
        return readings.confirm(cast.editor, upload, "replace")

    first = invoiced([value - 300 for value in POWER[:month_count]])
    if is_replaced:
        invoiced(POWER)
    else:
        readings.withdraw(cast.editor, first, "Not needed.")
    (disclosure,) = calculated_list(cast, period)
    assert disclosure["code"] == "replaced_readings"
    assert disclosure["tonnes"] == pytest.approx(0.9 * 300 * month_count)


def test_a_new_series_shows_what_its_multiplier_adds(cast):
    period = after(cast, first_half(cast), date(2012, 11, 30))
    meter_ids = series_named(period.project, "EG").meter_ids
    mill, raw = plant.mill_of(period)
    raw["EG"] = {"series": "new"}
    save_entry(cast.editor, period.project, "recipients", mill.pk, mill.name, raw, **WHY)
    series = series_named(plant.present(period), "EG")
    configure_series(cast.editor, series, {"multiplier": "1.04"}, meter_ids, reason="New CTs.")
    plant.loaded(cast, period, 7, **SECOND_HALF)
    (disclosure,) = calculated_list(cast, period)
    assert disclosure["code"] == "replaced_readings"
    assert disclosure["tonnes"] == pytest.approx(0.9 * 0.04 * sum(POWER[6:11]))


def test_one_low_month_of_own_use_is_one_disclosure_with_that_months_tonnes(cast):
    own_use = [*OWN_USE[:7], 60, *OWN_USE[8:]]
    period = after(cast, period_of(cast, end="2012-06-30", own_use=own_use))
    (disclosure,) = calculated_list(cast, period)
    assert "ratio" not in disclosure["title"]
    assert "Out of line: 08/2012" in disclosure["text"]
    usual = 31 * plant.daily_average(OWN_USE[:6])
    assert disclosure["tonnes"] == pytest.approx(1.3 * (usual - 60))
