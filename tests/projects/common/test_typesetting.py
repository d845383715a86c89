from html import unescape

import pytest

from calculations.inputs import kinds
from calculations.inputs.scalars import read_quantity
from calculations.units import unit
from projects.common.typesetting import as_typed, in_ascii, lines_to_keep, typeset, typeset_page


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("<p>5 tCO2e, 9 Nm3/h at 80 degC.</p>", "<p>5 tCO₂e, 9 Nm³/h at 80 °C.</p>"),
        ("<td>Gas, Q_WG, July</td>", "<td>Gas, <var>Q<sub>WG</sub></var>, July</td>"),
        ("<p>Give EF_CO2,is.</p>", "<p>Give <var>EF<sub>CO₂,is</sub></var>.</p>"),
        ("<p>Gas, ε_project</p>", "<p>Gas, <var>ε<sub>project</sub></var></p>"),
        ("<title>Gas, Q_WG</title>", "<title>Gas, QWG</title>"),
        ("<title>ER_claim, tN2O</title>", "<title>ER (claim), tN₂O</title>"),
        ("<svg><svg></svg>Q_WG</svg>Q_WG", "<svg><svg></svg>QWG</svg><var>Q<sub>WG</sub></var>"),
        ("<svg><text>η_BL</text></svg>", "<svg><text>ηBL</text></svg>"),
        ("<option selected>Nm3</option>", '<option selected value="Nm3">Nm³</option>'),
        ('<option value="7">Q_WG</option>', '<option value="7">QWG</option>'),
        ('<input value="1 m3" title="In m3">', '<input value="1 m3" title="In m³">'),
        ("<p>“Gas, Q_WG”</p>", "<p>“Gas, <var>Q<sub>WG</sub></var>”</p>"),
    ],
)
def test_what_a_page_shows_is_set(written, shown):
    assert typeset_page(written) == shown


@pytest.mark.parametrize(
    "html",
    [
        '<a href="/x/?name=Q_WG" id="in-Q_WG">Open</a>',
        "<textarea>Q_WG in Nm3</textarea><code>degC</code>",
        '<script type="application/json">{"unit": "<b>Nm3"}</script>',
        "<p>Q_WG.csv, CO2-2012.xlsx, https://example.org/E_x and t_m@example.org</p>",
        "<p>Column “Q_WG” has “Nm3”.</p>",
        "<p>FT_101, T_101, WHRB_A, gas_Nm3, steel_mill, Sao_Tome, M3 and Q_WG_total</p>",
    ],
)
def test_values_addresses_and_names_stay(html):
    assert typeset_page(html) == html


def test_a_users_text_is_escaped_and_not_set():
    typed = "<b> Q_WG & CO2 in Nm3 at 5 degC"

    page = typeset_page(f"<p>{as_typed(typed)}</p>")

    assert "<b>" not in page
    assert unescape(page) == f"<p>{typed}</p>"


@pytest.mark.parametrize(
    ("typed", "written", "shown"),
    [
        ("CO2 plant", "<p>CO2 plant: CO2 in m3</p>", "<p>CO2 plant: CO₂ in m³</p>"),
        ("CO2", "<p>CO2 has 5 tCO2</p>", "<p>CO2 has 5 tCO₂</p>"),
        ("CO2", "<title>CO2, EF_NG,CO2</title>", "<title>CO2, EFNG,CO₂</title>"),
        ("Ann's Q_WG", '<a title="Ann&#x27;s Q_WG, m3">', '<a title="Ann\'s Q_WG, m³">'),
        ("In Nm3\r\nAt 0 degC", "<p>In Nm3<br>At 0 degC</p>", "<p>In Nm3<br>At 0 degC</p>"),
    ],
)
def test_a_known_text_of_a_users_stays_inside_a_sentence(typed, written, shown):
    assert unescape(typeset_page(written, lines_to_keep([typed]))) == shown


def test_each_offered_unit_means_the_same_as_it_is_shown():
    every_kind = [kind for kind in vars(kinds).values() if isinstance(kind, kinds.Kind)]
    offered = {name for kind in every_kind for flag in (True, False) for name in kind.offered(flag)}
    assert {"Nm3", "degC", "tCO2/MWh"} <= offered

    for name in sorted(offered):
        value, pasted = read_quantity(typeset(f"12 {name}"))
        assert (value, pasted.conversion_to(unit(name))) == (12, (1, 0)), name
        assert in_ascii(typeset(name)) == name
