"""What must hold for any readings, tried on seeded variations of the worked cases."""

import csv
import io
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.cases.case import read_case
from calculations.cases.document import load_document
from calculations.cases.files import MemoryFiles
from calculations.engine import calculate
from tests.support import CASES, WORKED_CASES, step

pytestmark = pytest.mark.slow

seeded = settings(derandomize=True, max_examples=6, deadline=None, database=None)
every_case = pytest.mark.parametrize("name", [folder.name for folder in WORKED_CASES])
randoms = st.randoms(use_true_random=True)

# Each unit as (factor, offset) from the first of its family, from the units' definitions.
FAMILIES = [
    {
        "GJ": (1, 0),
        "TJ": (1e3, 0),
        "MWh": (3.6, 0),
        "kWh": (3.6e-3, 0),
        "GWh": (3600, 0),
        "Gcal": (4.1868, 0),
    },
    {"t": (1, 0), "kg": (1e-3, 0), "kt": (1e3, 0)},
    {"Nm3": (1, 0), "kNm3": (1e3, 0)},
    {"Nm3/h": (1, 0), "Nm3/min": (60, 0)},
    {
        "MPa": (1, 0),
        "bar(a)": (0.1, 0),
        "bar(g)": (0.1, 0.101325),
        "kg/cm2(g)": (0.0980665, 0.101325),
    },
    {"degC": (1, 0), "K": (1, -273.15), "degF": (5 / 9, -160 / 9)},
    {"GJ/Nm3": (1, 0), "MJ/Nm3": (1e-3, 0), "kcal/Nm3": (4.1868e-6, 0)},
    {"GJ/t": (1, 0), "kcal/kg": (4.1868e-3, 0)},
    {"tCO2/TJ": (1, 0), "tCO2/GJ": (1e3, 0), "kgCO2/TJ": (1e-3, 0)},
    {"tCO2/MWh": (1, 0), "kgCO2/MWh": (1e-3, 0)},
    {"MW": (1, 0), "kW": (1e-3, 0)},
]


class Variation:
    """A worked case whose document and cells can be changed."""

    def __init__(self, name):
        self.document = load_document((CASES / name / "case.yaml").read_bytes())
        self.files = {path.name: path.read_bytes() for path in (CASES / name).iterdir()}
        self.tables = {
            key: list(csv.DictReader((CASES / name / spec["file"]).read_text().splitlines()))
            for key, spec in self.document["tables"].items()
        }

    def items(self, raw=None):
        """Every (holder, key) below `inputs`."""
        raw = self.document["inputs"] if raw is None else raw
        for key, value in list(raw.items() if isinstance(raw, dict) else enumerate(raw)):
            yield raw, key
            if isinstance(value, dict | list):
                yield from self.items(value)

    def series(self, *keys):
        values = (holder[key] for holder, key in self.items() if not keys or key in keys)
        all_series = [value for value in values if isinstance(value, dict) and "column" in value]
        # A counter's cells are tied to each other, to its rollover and to its replacements.
        return [series for series in all_series if "counter" not in series]

    def change(self, series, function):
        for position, row in enumerate(self.tables[series["table"]]):
            if cell := row[series["column"]]:
                row[series["column"]] = f"{function(float(cell), position):.15g}"

    def scale(self, keys, factor):
        for series in self.series(*keys):
            self.change(series, lambda value, _: value * factor)

    def result(self):
        files = dict(self.files)
        for key, rows in self.tables.items():
            text = io.StringIO()
            writer = csv.DictWriter(text, rows[0])
            writer.writeheader()
            writer.writerows(rows)
            files[self.document["tables"][key]["file"]] = text.getvalue().encode()
            self.document["tables"][key]["decimal"] = "point"
        return calculate(read_case(self.document, MemoryFiles(files)))

    def total(self, figure):
        return self.result().totals[figure].value


def assert_unchanged(name, variation):
    expected = json.loads((CASES / name / "expected.json").read_text())
    summary = variation.result().summary()
    for figure in ("BE", "PE", "LE", "ER"):
        assert summary[figure] == pytest.approx(expected[figure], abs=1e-9 * expected["BE"])
    assert summary["claim"] == expected["claim"]


def another_unit(unit, random):
    """Another spelling of the same quantity, and the function that converts to it."""
    family = next((family for family in FAMILIES if unit in family), {unit: (1, 0)})
    other = random.choice(list(family))
    (factor, offset), (other_factor, other_offset) = family[unit], family[other]
    return other, lambda value, _=None: (value * factor + offset - other_offset) / other_factor


@every_case
@seeded
@given(random=randoms)
def test_the_choice_of_units_changes_nothing(name, random):
    variation = Variation(name)
    for series in variation.series():
        series["unit"], convert = another_unit(series["unit"], random)
        variation.change(series, convert)
    for holder, key in variation.items():
        if isinstance(holder[key], str) and (
            stated := re.fullmatch(r"([\d.]+) (\S+)", holder[key])
        ):
            unit, convert = another_unit(stated[2], random)
            holder[key] = f"{convert(float(stated[1])):.15g} {unit}"

    assert_unchanged(name, variation)


@every_case
@seeded
@given(random=randoms)
def test_the_order_of_rows_changes_nothing(name, random):
    variation = Variation(name)
    for rows in variation.tables.values():
        random.shuffle(rows)

    assert_unchanged(name, variation)


@every_case
@seeded
@given(random=randoms)
def test_vintages_add_up_to_the_total(name, random):
    variation = Variation(name)
    for series in variation.series("Q_WG", "EG", "S", "FF", "FF_project", "FC"):
        variation.change(series, lambda value, _: value * random.uniform(0.9, 1.1))

    summary = variation.result().summary()

    for figure in ("BE", "PE", "LE", "ER"):
        by_vintage = sum(vintage[figure] for vintage in summary["vintages"].values())
        assert summary[figure] == pytest.approx(by_vintage, abs=1e-6)
    assert summary["ER"] == pytest.approx(summary["BE"] - summary["PE"] - summary["LE"], abs=1e-6)


@pytest.mark.parametrize(
    "name",
    ["acm0012-power", "acm0012-cofired", "am0018-turbine", "am0048-steam", "am0048-hot-water"],
)
@seeded
@given(random=randoms)
def test_more_project_fuel_never_raises_reductions(name, random):
    variation = Variation(name)
    before = variation.total("ER")
    variation.change(
        random.choice(variation.series("FF", "FC")), lambda v, _: v * random.uniform(1, 3)
    )

    assert variation.total("ER") < before


@pytest.mark.parametrize("name", ["acm0009-coal", "acm0009-oil"])
@seeded
@given(factor=st.floats(1.01, 1.5))
def test_more_gas_for_the_same_heat_never_raises_reductions(name, factor):
    """In ACM0009 more gas alone means more heat, and so a larger baseline too."""
    variation = Variation(name)
    before = variation.total("ER")
    for process in variation.document["inputs"]["processes"].values():
        if "efficiency_project" in process:
            variation.change(process["FF_project"], lambda value, _: value * factor)
            variation.change(process["efficiency_project"], lambda value, _: value / factor)

    assert variation.total("ER") < before


@seeded
@given(factor=st.floats(0.2, 20))
def test_acm0012_never_credits_more_gas_than_its_best_earlier_year(factor):
    variation = Variation("acm0012-power")
    variation.scale(["Q_WG"], factor)
    gas = sum(float(row["waste_gas"]) for row in variation.tables["monthly"])

    assert step(variation.result(), "f_cap") * gas == pytest.approx(min(gas, 208_990_000))


@pytest.mark.parametrize("name", ["am0048-steam", "am0048-hot-water"])
@seeded
@given(factor=st.floats(1, 10))
def test_am0048_credits_nothing_for_purchases_beyond_the_caps(name, factor):
    variation = Variation(name)
    facilities = variation.document["inputs"]["facilities"]
    uncapped = variation.total("BE")
    variation.scale(facilities, 100)
    capped = variation.total("BE")
    variation.scale(facilities, factor)

    assert uncapped <= capped == pytest.approx(variation.total("BE"), rel=1e-12)


@seeded
@given(shift=st.integers(0, 1000), output=st.floats(421, 4000))
def test_am0018_counts_a_shift_above_the_normal_range_at_nameplate(shift, output):
    variation = Variation("am0018-direct")
    production = variation.document["inputs"]["P"]
    variation.change(production, lambda value, position: 420.5 if position == shift else value)
    just_above = variation.total("BE")
    variation.change(production, lambda value, position: output if position == shift else value)

    assert variation.total("BE") == pytest.approx(just_above, rel=1e-12)
