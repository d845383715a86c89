from itertools import combinations, pairwise, product

import pytest

from calculations.design.results import Flow
from reports.design.boundary_diagram import boundary_diagram

PLANTS = ("North plant", "South plant")
CUSTOMERS = ("Mill", "Dairy", "District heating", "The grid")
PARK = [
    *(Flow("Natural gas", plant, "Fuel") for plant in PLANTS),
    *(Flow(*flow) for flow in product(PLANTS, CUSTOMERS, ("Electricity", "Steam", "Hot water"))),
]
TURBINE = [
    Flow("Coal", "Boiler", "Fuel"),
    Flow("Boiler", "Turbine", "Steam"),
    Flow("Turbine", "Process", "Exhaust steam"),
    Flow("Power supply", "Process", "Electricity"),
]


def extent(text):
    """Left, top, right and bottom of a label, at 5 pixels a letter."""
    return text.x - 5 * len(text.words), text.y - 8, text.x, text.y + 2


def points_along(arrow):
    for (x1, y1), (x2, y2) in pairwise(arrow.points):
        yield from ((x1 + (x2 - x1) * n / 200, y1 + (y2 - y1) * n / 200) for n in range(201))


@pytest.mark.parametrize("flows", [PARK, TURBINE])
def test_no_line_or_label_runs_through_a_label(flows):
    diagram = boundary_diagram(flows)
    labels = [extent(text) for arrow in diagram.arrows for text in arrow.texts]
    points = [point for arrow in diagram.arrows for point in points_along(arrow)]

    for left, top, right, bottom in labels:
        assert 0 < top < bottom < diagram.height
        assert not any(left < x < right and top < y < bottom for x, y in points)
    for one, other in combinations(labels, 2):
        assert one[2] <= other[0] or other[2] <= one[0] or one[3] <= other[1] or other[3] <= one[1]


def test_an_arrow_names_all_that_it_carries():
    labels = [" ".join(t.words for t in arrow.texts) for arrow in boundary_diagram(PARK).arrows]
    assert labels == ["Fuel"] * 2 + ["Electricity, Steam, Hot water"] * 8


def test_two_sites_of_one_name_still_give_a_diagram():
    diagram = boundary_diagram([Flow("Mill", "Plant", "Gas"), Flow("Plant", "Mill", "Steam")])
    assert [box.name for box in diagram.boxes] == ["Mill", "Plant"]
