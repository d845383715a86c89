"""How a checklist shows what was stated."""

import pytest

from reports.verification.review.checklist_sections import shown_detail
from reports.verification.review.items import ChecklistItem


@pytest.mark.parametrize(
    ("section", "stated", "shown"),
    [
        ("fixed", "21800 MWh; 20300.25 MWh", "21,800 MWh; 20,300.25 MWh"),
        ("fixed", "28970 Nm3 (source: log 2009 p. 4)", "28,970 Nm3 (source: log 2009 p. 4)"),
        ("fixed", "0.00125 t", "0.00125 t"),
        ("fixed", "2018: 0.92 tCO2/MWh", "2018: 0.92 tCO2/MWh"),
        ("options", "2009 audit", "2009 audit"),
    ],
)
def test_only_a_stated_number_has_its_digits_grouped(section, stated, shown):
    assert shown_detail(ChecklistItem("key", section, "Title", stated, "")) == shown


def test_each_calibration_of_a_meter_has_a_short_line():
    stated = "Type: Vortex\nCalibrations: (2) Date: 14/10/2024; Error found: 0.2 %"

    shown = shown_detail(ChecklistItem("key", "meters", "Title", stated, ""))

    assert shown == "Type: Vortex\nCalibration 2: 14/10/2024; Error found: 0.2 %"
