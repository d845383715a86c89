from datetime import date

import pytest

from calculations.problems import InputError
from calculations.tables import read_sheet

PLANTS = b"""Power plants

Plant,Commissioned,Output (MWh),Emissions
"Hill, unit 1",22/03/2015,"62,000.00",-
Total Energies,,7.66,12

River,01/02/2016,5,3
Total,,"62,012.66",15

Source: the grid company
"""


def test_a_list_with_a_title_a_total_and_a_footer():
    sheet = read_sheet(PLANTS, "plants.csv", placeholders="zero")
    assert sheet.headers == ["Plant", "Commissioned", "Output (MWh)", "Emissions"]
    assert sheet.rows == [4, 5, 7]
    assert sheet.texts("plant") == ["Hill, unit 1", "Total Energies", "River"]
    assert sheet.dates("commissioned") == [date(2015, 3, 22), None, date(2016, 2, 1)]
    assert sheet.numbers("output (mwh)").values.tolist() == [62000, 7.66, 5]
    assert sheet.numbers("emissions").values.tolist() == [0, 12, 3]
    assert sheet.place("emissions", 2) == "plants.csv, cell D7"
    assert (sheet.has(" PLANT"), sheet.has("fuel")) == (True, False)
    assert "Left out row 8 (“Total”): a total or other summary." in sheet.notes


def test_a_longer_total_label_counts_in_the_last_row():
    assert read_sheet(b"plant,mwh\nHill,1\nTotal of all plants,1\n", "a").rows == [2]


def test_a_year_is_its_first_day_with_a_note():
    sheet = read_sheet(b"plant,year\nHill,2019\n", "a")
    assert sheet.dates("year") == [date(2019, 1, 1)]
    assert "first day" in sheet.notes[0]


@pytest.mark.parametrize(
    ("method", "name", "words"),
    [
        ("numbers", "emissions", "cell D4: “-” could mean zero"),
        ("dates", "plant", "cell A4: “Hill, unit 1” is not a date"),
        ("texts", "plants", "Did you mean “Plant”"),
    ],
)
def test_problems_are_placed(method, name, words):
    with pytest.raises(InputError, match=words):
        getattr(read_sheet(PLANTS, "plants.csv"), method)(name)


def test_options_are_checked():
    with pytest.raises(InputError, match="point or comma"):
        read_sheet(PLANTS, "plants.csv", decimal="dot")
