import re
from datetime import date

import numpy as np
import pytest

from calculations.equations import Span
from projects.plant.models import Meter
from projects.project.models import Project
from projects.readings.sparkline_panel import sparkline_panel
from projects.readings.sparklines import step_means
from projects.shutdowns.models import Shutdown
from tests.helpers.portal import imported, series_named

DAY = 86_400
# A leap year, so that a step of the drawing is a day.
YEAR = Span.of_days(date(2012, 1, 1), date(2012, 12, 31), "UTC")


def drawn(project, series, span=YEAR):
    return sparkline_panel(project.pk, [series.pk], span).html


def path_of(html, kind):
    return re.search(f'<path class="shape-{kind}"\\s+d="([^"]*)"', html)[1]


def test_a_step_is_the_mean_of_its_readings_by_time():
    starts = YEAR.start + DAY * np.array([0, 0.25, 2])
    ends = YEAR.start + DAY * np.array([0.25, 1, 2.5])

    means = step_means((starts, ends, np.array([8.0, 4, 3])), YEAR)

    assert means[:4] == pytest.approx([5, np.nan, 3, np.nan], nan_ok=True)


def test_ten_years_of_quarter_hours_make_as_many_steps_as_one_year():
    starts = np.arange(3660 * 96) * 900.0
    span = Span(0, 3660 * DAY, "UTC")

    means = step_means((starts, starts + 900, starts // (10 * DAY)), span)

    assert means == pytest.approx(np.arange(366))


def test_a_shutdown_and_a_late_calibration_are_marked_on_their_days(cast):
    project = imported(cast.owner)
    power = series_named(project, "steel_mill")
    calibrations = [{"date": "2011-02-01"}, {"date": "2012-02-11", "error_found": "1 %"}]
    inputs = {"max_error": "1 %", "calibration_interval": "12 months", "calibrations": calibrations}
    power.meters.add(Meter.objects.create(project=project, name="EM-1", inputs=inputs))
    stop = {"start": "2012-01-11 00:00", "end": "2012-01-14 00:00", "reason": "Overhaul"}
    Shutdown.objects.create(project=project, inputs=stop, author=cast.owner)

    html = drawn(project, power)

    assert path_of(html, "shutdown") == "M10 0H13V40H10z"
    assert path_of(html, "late") == "M31 0H41V40H31z"
    assert "Shutdown: 3 days" in html
    assert "No valid calibration: 10 days" in html
    assert '<path class="shape-gap"' not in html


def test_a_gap_is_marked_and_breaks_the_line(cast):
    project = imported(cast.owner)
    power = series_named(project, "steel_mill")
    # The readings end with 2012, after 184 of these 366 days.
    span = Span.of_days(date(2012, 7, 1), date(2013, 7, 1), "UTC")

    html = drawn(project, power, span)

    assert path_of(html, "gap") == "M184 0H366V40H184z"
    assert sum(map(int, re.findall("h([0-9]+)", path_of(html, "line")))) == 184
    assert "Jan 2013: 0% complete\nGap: 31 days" in html
    assert (
        f'href="{power.get_absolute_url()}?from={span.start}&amp;to={span.start + 31 * DAY}"'
        in html
    )


def test_blanks_in_a_shutdown_leave_a_series_complete(cast):
    project = imported(cast.owner)
    power = series_named(project, "steel_mill")
    # The readings end with 2012.
    span = Span.of_days(date(2012, 4, 1), date(2013, 1, 31), "UTC")
    assert "89% complete ·" in drawn(project, power, span)

    stop = {"start": "2013-01-01 00:00", "end": "2013-02-01 00:00", "reason": "Overhaul"}
    Shutdown.objects.create(project=project, inputs=stop, author=cast.owner)

    html = drawn(project, power, span)
    assert "100% complete ·" in html
    assert "Jan 2013: 100% complete\nShutdown: 31 days" in html


def test_days_after_the_crediting_period_need_no_readings(cast):
    project = imported(cast.owner)
    Project.objects.filter(pk=project.pk).update(crediting_end=date(2012, 12, 31))
    # The readings end with 2012.
    span = Span.of_days(date(2012, 7, 1), date(2013, 6, 30), "UTC")

    assert "100% complete ·" in drawn(project, series_named(project, "steel_mill"), span)
