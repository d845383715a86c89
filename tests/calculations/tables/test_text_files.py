import pytest

from calculations.tables import MAX_FILE_BYTES, MAX_ROWS, Table
from tests.calculations.tables.samples import read, readings, refusal, refusals, utc, values

CLEAN = "start,gas,steam\n2012-01-01,1.5,10\n2012-01-02,2.5,20\n"


def test_a_clean_file():
    table = read(CLEAN, ["steam", "gas"])
    assert utc(table.starts) == ["2012-01-01 00:00", "2012-01-02 00:00"]
    assert utc(table.ends) == ["2012-01-02 00:00", "2012-01-03 00:00"]
    assert (values(table), values(table, "steam")) == ([1.5, 2.5], [10, 20])
    assert (table.cell("steam", 1), table.sheet, table.notes) == ("C3", None, ())


FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "DOS end mark": CLEAN + "\x1a",
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "declared separator": "sep=~\n" + CLEAN.replace(",", "~"),
    "spaces after separators": CLEAN.replace(",", ", "),
    "all quoted": '"' + CLEAN.strip().replace(",", '","').replace("\n", '"\n"') + '"',
    "spaces round quotes": CLEAN.replace("1.5", ' "1.5" '),
    "inch mark": CLEAN.replace("10", '10" pipe'),
    "line break in a cell": CLEAN.replace("10", '"a,\nb"'),
    "separator ends each row": CLEAN.replace("\n", ",\n"),
    "separator ends each data row": CLEAN.replace("0\n", "0,\n"),
    "header in capitals with spaces": CLEAN.replace("start,gas", " START ,\u00a0Gas "),
    "rows of bare separators": CLEAN + ",,\n,,\n\n",
    "export details": "Start,2011-12-01\nSite,Mill 2\n\n" + CLEAN,
    "group names": "start,Boiler,\n" + CLEAN.replace("start", ""),
    "code fence": f"```csv\n{CLEAN}```\n",
    "footer": CLEAN + "\nPrinted 2012-02-01 by the shift engineer\n",
    "two files joined": CLEAN.replace("2012-01-02", "start,gas,steam\n2012-01-02"),
    "subtotal": CLEAN.replace("2012-01-02", "Week 52 total,1.5,10\n2012-01-02"),
    "total labelled in another column": CLEAN + ",4,Total\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_file_reads_like_the_clean_one(form):
    table = read(FORMS[form])
    assert utc(table.starts) == ["2012-01-01 00:00", "2012-01-02 00:00"]
    assert values(table) == [1.5, 2.5]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Gás °C", "cp1252"), ("Расход газа", "cp1251"), ("煤气流量", "gb18030"), ("गैस", "utf-8")],
)
def test_names_in_any_script_and_code_page(name, encoding):
    assert values(read(CLEAN.replace("gas", name).encode(encoding), [name]), name) == [1.5, 2.5]


def test_a_code_page_that_was_worked_out_is_noted():
    table = read(readings("1\u00a0234,5").encode("cp1252"))
    assert values(table) == [1234.5]
    assert "cp1252" in table.notes[0]


def test_a_wrong_encoding_marks_its_option():
    assert refusal((CLEAN + "é").encode("cp1252"), encoding="utf-8").path == ("encoding",)


def test_rows_left_out_are_noted_and_the_others_keep_their_numbers():
    table = read("Gas log\n\nstart,gas\n,Nm3\n2012-01-01,1\n\n2012-01-02,2\nTotal,3\n")
    assert table.rows.tolist() == [5, 7]
    assert table.notes == (
        "Left out row 1, above the header.",
        "Left out row 4, which gives units: gas in Nm3.",
        "Left out empty row 6.",
        "Left out row 8 (“Total”): a total or other summary.",
    )


def test_a_repeated_name_takes_the_group_above_it():
    text = ",Kiln,,Dryer,\nstart,gas,oil,gas,oil\n2012-01-01,1,2,3,4\n"
    assert values(read(text, ["dryer_oil"]), "dryer_oil") == [4]


def test_missing_last_cells_are_blank_with_a_note():
    table = read(CLEAN + "2012-01-03\n")
    assert values(table) == [1.5, 2.5, None]
    assert "row 4" in table.notes[0]


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        (CLEAN.replace("1.5", "1,001.5"), "log.csv, row 2", "more cells than the header"),
        (CLEAN.replace("1.5,10", "1,001.5,"), "log.csv, row 2", "more cells than the header"),
        (CLEAN.replace("1.5", '"1.5'), "log.csv, row 2", "quotation mark"),
        (CLEAN + ",4,30\n", "log.csv, cell A4", "no date"),
        (CLEAN + "2012-02-30,,\n", "log.csv, cell A4", "not a date"),
        (CLEAN.replace("steam", "gas"), "log.csv, row 1", "Columns B and C"),
        (CLEAN.replace("gas", "gas (t)"), "log.csv, row 1", "Did you mean “gas (t)”"),
        ("start,gas\n", "log.csv", "no rows"),
        ("", "log.csv", "no table"),
        ("<html><table>", "log.csv", "web page"),
        (b"%PDF-1.7", "log.csv", "not a table"),
        (bytes(range(256)), "log.csv", "not a table"),
    ],
)
def test_a_faulty_file_is_refused_with_place_and_cause(text, place, words):
    problem = refusal(text)
    assert problem.place == place
    assert words in str(problem)


def test_a_remark_that_may_hold_a_reading_is_not_left_out():
    found = refusals(CLEAN + "later,about 4,\n")
    assert [each.place for each in found] == ["log.csv, cell A4", "log.csv, cell B4"]


@pytest.mark.parametrize("row", ["start,steam,gas", "start,Total,gas", ",MWh,MWh"])
def test_a_new_header_or_unit_among_the_rows_is_not_left_out(row):
    assert refusals(f"{CLEAN}{row}\n2012-01-03,30,3.5\n")[0].place == "log.csv, cell A4"


def test_a_missing_time_column_marks_its_option():
    assert refusal(CLEAN, time="date").path == ("time",)


def test_all_problems_come_at_once():
    found = refusals(CLEAN.replace("1.5", "x").replace("01-02", "01-32"), ["gas", "oil"])
    assert {each.place for each in found} == {
        f"log.csv, {p}" for p in ("row 1", "cell A3", "cell B2")
    }


def test_many_problems_are_capped_and_counted():
    found = refusals(readings(*["x"] * 31))
    assert len(found) == 11
    assert found[-1].message == "21 more problems are not listed."


def test_limits():
    assert "larger than 200 MB" in refusal(bytes(MAX_FILE_BYTES + 1)).message
    assert "5,000,000 rows" in refusal(b"1,2\n" * (MAX_ROWS + 2)).message
    assert "10,001 columns" in refusal(b"," * 10_000 + b"\n" * 10_000).message


LONG = "start,tag,value\n2012-01-01,Gas,1\n2012-01-01,oil,7\n2012-01-02,oil,8\n2012-01-02,pump,on\n"
AS_LONG = {"name_column": "tag", "value_column": "value"}


def test_a_long_table_is_blank_where_a_series_lacks_a_stamp():
    table = read(LONG, ["gas", "oil"], **AS_LONG)
    assert utc(table.starts) == ["2012-01-01 00:00", "2012-01-02 00:00"]
    assert (values(table), values(table, "oil")) == ([1, None], [7, 8])


def test_a_stored_long_table_still_knows_each_readings_cell():
    table = Table.from_parquet(read(LONG, ["gas", "oil"], **AS_LONG).to_parquet())
    assert [table.cell("gas", 0), table.cell("oil", 0), table.cell("oil", 1)] == ["C2", "C3", "C4"]
    assert values(table, "oil") == [7, 8]


@pytest.mark.parametrize(
    ("extra", "series", "words"),
    [
        ("2012-01-01,gas,2", "gas", "same time as row 2"),
        ("2012-01-03,,2", "gas", "no name"),
        ("2012-01-01 12:00,coal,2", "coal", "overlaps"),
        ("", "oyl", "Did you mean “oil”"),
    ],
)
def test_faults_in_a_long_table(extra, series, words):
    assert words in str(refusals(LONG + extra, ["oil", series], **AS_LONG)[0])


@pytest.mark.parametrize("padding", [0, 1, 62, 63, 64, 300_000])
def test_a_stray_separator_is_found_wherever_it_falls(padding):
    text = f"start,gas,note\n2012-01,1,{'x' * padding}\n2012-02,1,234,y\n2012-03,3,\n"
    assert [found.place for found in refusals(text, every="month")] == ["log.csv, row 3"]
