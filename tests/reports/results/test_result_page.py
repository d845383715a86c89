import csv
import re

import numpy as np
import pytest
from django.urls import reverse

from calculations.equations import Axis, Node, constant
from calculations.results.exhibits import Curve, Plot
from calculations.runs import models as runs
from calculations.units import ONE
from reports.results.page_charts import PlotLayout, comparison_chart
from tests.helpers.portal import calculated, client_of, imported
from tests.support import CASES


def calculation_of(cast, case):
    return calculated(cast.owner, imported(cast.owner, case).periods.get())


def branch_urls(html):
    return re.findall(r'hx-get="([^"]*/branch/[^"]*)"', html)


def test_the_tree_opens_down_to_every_cell_of_the_file(cast):
    client = client_of(cast.owner)
    waiting = branch_urls(client.get(calculation_of(cast, "acm0012-power").get_absolute_url()).text)
    opened = {}
    while waiting:
        if (url := waiting.pop()) not in opened:
            opened[url] = client.get(url).text
            waiting += branch_urls(opened[url])

    words = " ".join(re.sub("<[^>]*>", " ", " ".join(opened.values())).split())
    with (CASES / "acm0012-power" / "monthly.csv").open() as file:
        _header, *rows = csv.reader(file)
    cells = re.findall(r"([0-9,.]+) monthly\.csv › ([A-Z])([0-9]+)", words)
    assert {(letter, int(row)): float(value.replace(",", "")) for value, letter, row in cells} == {
        (letter, number): pytest.approx(float(value), rel=1e-6)
        for number, row in enumerate(rows, 2)
        for letter, value in zip("BCDEF", row[1:], strict=True)
    }


def test_a_long_column_comes_in_parts(cast):
    calculation = calculation_of(cast, "am0018-direct")
    nodes = calculation.run.result.nodes
    position = next(
        n for n, node in enumerate(nodes) if node.op == "readings" and len(node.rows) > 60
    )
    url = reverse("branch", args=[calculation.period.project_id, calculation.pk, position])
    client = client_of(cast.owner)

    first = client.get(url).text
    (more,) = branch_urls(first)
    rows = [int(row) for row in re.findall(r"› [A-Z]([0-9]+)", first + client.get(more).text)]

    assert rows == list(range(rows[0], rows[0] + 48))
    assert client.get(url, {"from": "-1"}).status_code == 404
    assert not client.get(url, {"from": "999999"}).text.strip()


def test_a_run_that_was_shown_is_not_read_again(cast, monkeypatch):
    url = calculation_of(cast, "acm0012-power").get_absolute_url()
    client = client_of(cast.owner)
    for _ in range(2):
        client.get(url)
    monkeypatch.delattr(runs, "stored_result")

    page = client.get(url).text

    assert 'aria-label="Claim: 134,955.0 tCO₂e"' in page
    assert "Project emissions: −2,205.2 tCO₂e, which leaves 134,955.4 tCO₂e" in page


def test_a_plots_bands_give_the_range_of_their_points():
    days = np.arange(52) * 86_400
    ratio = Node("named", (), ONE, np.arange(52.0), Axis(days, days + 86_400, "UTC"))
    curves = [Curve("Ratio", "points", ratio), Curve("Baseline", "dashed", constant(7))]

    bands = PlotLayout(Plot("Ratios", "", "Day", "t/t", curves), "UTC").bands

    assert len(bands) == 26
    assert bands[1].tip == "03/01/1970 to 04/01/1970\nRatio: 2 to 3\nBaseline: 7"
    assert sum(band.width for band in bands) == pytest.approx(100)


def test_a_disclosures_chart_keeps_the_digits_of_small_ratios():
    verified = {"2012-01": 0.012, "2012-02": 0.014}

    chart = comparison_chart({"unit": "t/t", "verified": verified, "claimed": {"2012-03": 0.02}})

    assert chart.decimals == 5
    assert chart.series[1].values == (None, None, 0.02)
    assert chart.series[2].values == pytest.approx((0.013,) * 3)
