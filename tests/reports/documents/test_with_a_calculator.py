"""A reader with only the report and a calculator reaches its reductions."""

import json
import re
from datetime import date
from statistics import mean

import pytest

from tests.helpers.pdf_text import material_of
from tests.helpers.report_reader import (
    figure,
    figures,
    parts_in,
    section,
    stored_report,
    tables_in,
    text_in,
    values_under,
)
from tests.support import CEMENT_PLANT, ROOT

pytestmark = pytest.mark.slow

EXAMPLES = ROOT / "cdmportal" / "examples"


@pytest.fixture(scope="module")
def cement():
    return stored_report(material_of(CEMENT_PLANT))


@pytest.fixture(scope="module")
def gas():
    return stored_report(material_of(EXAMPLES / "acm0009"))


@pytest.fixture(scope="module")
def steam():
    return stored_report(material_of(EXAMPLES / "am0018"))


def days_in(text):
    found = re.findall(r"([0-9]{2})/([0-9]{2})/([0-9]{4})", text)
    return [date(int(year), int(month), int(day)) for day, month, year in found]


def shared_days(one, other):
    return max((min(one[1], other[1]) - max(one[0], other[0])).days + 1, 0)


def reductions_by_vintage(html):
    (table,) = (t for t in tables_in(section(html, "reductions")) if t[0][0] == "Vintage")
    return {row[0]: figure(row[4]) for row in table[1:-1]}


def test_the_cement_plants_bills_give_each_vintage(cement):
    bills = [t for t in tables_in(section(cement, "monitored")) if "Opening" in t[0]]
    _, late = tables_in(section(cement, "deviations"))[0]
    delay, error = days_in(late[0]), figure(late[2]) / 100
    (factor,) = (
        row[1] for row in tables_in(section(cement, "fixed"))[0] if row[0].startswith("EFElec")
    )

    def reductions(vintage, error):
        net = 0
        for table, sign in zip(bills, (1, -1), strict=True):
            for time, opening, closing, multiplier, _ in table[1:-1]:
                bill = days_in(time)
                amount = (figure(closing) - figure(opening)) * figure(multiplier)
                amount *= 1 - sign * error * bool(shared_days(bill, delay))
                net += sign * amount * shared_days(bill, vintage) / shared_days(bill, bill)
        return net / 1000 * figure(factor)

    printed = reductions_by_vintage(cement)
    assert len(printed) == 2
    for vintage, tonnes in printed.items():
        assert reductions(days_in(vintage), error) == pytest.approx(tonnes, abs=0.06)
    period = (date(2018, 3, 13), date(2019, 8, 2))
    expected = json.loads((CEMENT_PLANT / "expected.json").read_text())["ER"]
    assert reductions(period, error) == pytest.approx(expected, abs=0.01)
    effect = expected - reductions(period, 0)
    assert figure(late[3]) == pytest.approx(effect, abs=0.06)
    assert figure(late[4]) == pytest.approx(100 * effect / expected, abs=0.006)


def test_a_bill_on_the_edge_of_a_vintage_shows_its_days(cement):
    assert "26/12/2018 to 25/01/2019 3,901,320 0.005 9,240 3,872.527 6/31 days" in text_in(cement)


def test_a_waste_heat_project_is_never_said_to_use_waste_gas(cement):
    text = text_in(cement).replace("Energy from waste gas, waste heat or waste pressure", "")
    assert "Waste heat of a baseline year" in text
    assert "waste gas" not in text.lower()


def test_the_file_readers_notes_are_left_out(cement):
    text = text_in(cement)
    for words in ("Left out row", "end date", "only partly counted in", "garbled"):
        assert words not in text


def test_the_monthly_values_give_a_fuel_switchs_reductions(gas):
    monthly = {}
    for table in (t for t in tables_in(section(gas, "monitored")) if t[0][0] == "Month"):
        for heading, *cells in list(zip(*table, strict=True))[1:]:
            monthly[heading] = [figure(cell) for cell in cells[:12]]

    def columns(symbol):
        return [values for heading, values in monthly.items() if symbol in heading]

    def by_month(*factors):
        return sum(a * b * c for a, b, c in zip(*factors, strict=True))

    (ncv,), (co2,), burnt = columns("NCVNG"), columns("EFNG"), columns("FFproject")
    gigajoules = sum(by_month(own, ncv, [1e-3] * 12) for own in burnt)
    project = sum(by_month(own, ncv, co2) for own in burnt) / 1e6
    mean_ncv = gigajoules / sum(map(sum, burnt))
    boiler, high_fire, low_fire = map(mean, columns("εproject"))
    shares = map(figure, values_under(gas, "Efficiency on gas")["wm"])
    on_gas = [boiler, sum(w * e for w, e in zip(shares, (high_fire, low_fire), strict=True)), 100]
    on_oil = [*map(figure, values_under(gas, "Equation (4)")["εbaseline,i"]), 1]
    replaced = [
        sum(own) * mean_ncv * new / 100 / old
        for own, new, old in zip(burnt, on_gas, on_oil, strict=True)
    ]
    factors = map(figure, values_under(gas, "Equation (3)")["EFFF,CO2,i"])
    baseline = sum(energy * factor for energy, factor in zip(replaced, factors, strict=True))
    methane = values_under(gas, "Equation (6)")
    oil, coal = map(figure, methane["EFk,upstream,CH4"])
    avoided = (replaced[0] + replaced[2]) * oil + replaced[1] * coal
    released = gigajoules * figure(methane["EFNG,upstream,CH4"][0])
    leakage = (released - avoided) * figure(methane["GWPCH4"][0])

    (printed,) = reductions_by_vintage(gas).values()
    assert baseline - project - leakage == pytest.approx(printed, abs=0.1)


def test_one_days_shifts_give_that_days_reductions(steam):
    def value(heading, symbol):
        return values_under(steam, heading)[symbol][0]

    output, used = figures(value("Equation (5)", "PPR")), figures(value("Equation (6)", "SPR"))
    assert value("Equation (5)", "normalPR") == "yes; yes; yes"
    fall = figure(value("Equation (9)", "SSCRavg,BL")) - sum(used) / sum(output)
    feedwater = figure(value("Enthalpy of the feedwater", "Tfw")) * 4.1868
    enthalpy = figure(value("Equation (13)", "Etot,d")) - feedwater
    efficiency = max(figure(value("Boiler efficiency", symbol)) for symbol in ("ηBL", "ηPR"))
    mix = values_under(steam, "fuel mix")
    factor = sum(figure(c) * figure(h) for c, h in zip(mix["CEFfuel"], mix["Hfuel,d"], strict=True))

    reductions = fall * sum(output) * enthalpy / efficiency * factor / 1e6

    assert reductions == pytest.approx(figure(value("Equation (15)", "ERD")), rel=1e-5)


def test_the_rules_are_sentences_with_their_counts(steam):
    text = text_in(section(steam, "baseline"))
    assert (
        "by more than 5%. This applies to none of the 93 shifts or batches from 01/03/2015" in text
    )
    for engines_words in ("round(", "not(", "if(", "one of(", "yes in", " rows"):
        assert engines_words not in text + " ".join(re.findall('alt="([^"]*)"', steam))


def test_the_table_that_an_equation_adds_up_is_named_and_ends_in_that_sum(steam):
    parts = dict(parts_in(section(steam, "baseline")))
    assert "in the table “Baseline days”" in text_in(steam)
    for title in ("Baseline days", "From the steam saved to CO₂"):
        ((_, *lines, total),) = tables_in(parts[title])
        assert total[0] == "Sum"
        assert figure(total[-1]) == pytest.approx(sum(figure(row[-1]) for row in lines), rel=1e-6)


def test_the_step_from_gauge_to_absolute_pressure_is_said_where_it_is_taken(steam, gas):
    assert "a gauge reading has 0.101325 MPa added" in text_in(steam)
    assert "gauge" not in text_in(gas)


def test_no_correction_is_denied_above_a_late_calibration(cement):
    assert "No gap treatment, correction" not in text_in(section(cement, "deviations"))


def test_no_symbol_or_unit_is_printed_as_it_is_typed(cement, gas):
    assert not re.findall(r"\w+_\w+|GJ·tCO₂/TJ", text_in(cement) + text_in(gas))


def test_the_equations_stand_in_the_order_of_the_text(steam, cement):
    def numbers(html):
        return re.findall(r"Equation \(([^)]*)\)\. ", text_in(section(html, "baseline")))

    assert numbers(steam) == [str(number) for number in range(1, 16) if number != 8]
    assert numbers(cement) == ["1", "1a", "1a-1", "1a-1", "1a-2", "1c", "1f", "1f-1"]


@pytest.mark.parametrize(
    "case", ["acm0009-coal", "acm0012-cofired", "am0018-turbine", "am0048-hot-water"]
)
def test_every_symbol_has_a_value_a_unit_and_an_origin_that_is_printed(case):
    html = stored_report(material_of(case))
    parts = [part for part in parts_in(html) if re.match("Equation|Step|TOOL", part[0])]
    headings = {title.partition(". ")[0] for title, _ in parts}
    elsewhere = ("D.", "Result", "Rule", "Rows", "Table", "Counted", "Calendar", "Set-up", "Not ap")
    for title, body in parts:
        rows = [row for t in tables_in(body) if t[0][0] == "Symbol" for row in t[1:]]
        equation = "".join(re.findall('alt="([^"]*)"', body)[:1])
        for symbol in re.findall(r"\w+_[\w,]+", equation) if rows else ():
            base, _, subscript = symbol.partition("_")
            is_listed = base + subscript.replace("_", ",") in {row[0] for row in rows}
            assert is_listed or symbol.startswith("h_IF97"), (title, symbol)
        for _, _, unit, origin, *values in rows:
            assert unit
            assert set(values) != {"–"}, title
            assert origin.partition(", as")[0] in headings or origin.startswith(elsewhere), origin
    assert not re.search(
        r"[0-9]e[-−+][0-9]+\b(?![0-9a-f])", text_in(html.partition('id="files"')[0])
    )
