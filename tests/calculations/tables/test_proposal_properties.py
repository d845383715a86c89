"""Random readings are written in each shape, and the proposal finds their total with no options."""

import random
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from itertools import pairwise

import pytest

from calculations.tables import Layout, TableFile, propose, read_table

SEEDS = range(3)


def amounts(rng, count):
    """Two decimals, so that no number could be read in two ways."""
    return [Decimal(rng.randint(1, 900_000)).scaleb(-2) for _ in range(count)]


def first_day(rng):
    """Its day is above 12, which settles the order of day and month."""
    return date(rng.randint(2005, 2024), rng.randint(1, 12), rng.randint(13, 20))


def days(rng, fewest=3, most=9):
    first = first_day(rng)
    return [first + timedelta(days=n) for n in range(rng.randint(fewest, most))]


def moments(rng, minutes):
    first = datetime.combine(first_day(rng), datetime.min.time(), UTC)
    return [first + timedelta(minutes=minutes * n) for n in range(rng.randint(3, 60))]


def months(rng):
    first = rng.randint(2005 * 12, 2024 * 12)
    return [date(n // 12, n % 12 + 1, 1) for n in range(first, first + rng.randint(3, 20))]


def date_format(rng):
    return rng.choice(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d-%b-%y", "%d.%m.%Y"])


def clock(minutes):
    return f"{minutes // 60:02}:{minutes % 60:02}"


def one_series(rng, header, stamps, name="Export (kWh)"):
    readings = amounts(rng, len(stamps))
    rows = [[*stamp, reading] for stamp, reading in zip(stamps, readings, strict=True)]
    return [[*header, name], *rows], {name: sum(readings)}


def plain(rng):
    spelling = date_format(rng)
    return one_series(rng, ["Date"], [[day.strftime(spelling)] for day in days(rng)])


def rates(rng):
    minutes = rng.choice([5, 15, 30, 60])
    stamps = [[f"{moment:%Y-%m-%d %H:%M}"] for moment in moments(rng, minutes)]
    rows, totals = one_series(rng, ["Time"], stamps, "Power (kW)")
    return rows, {"Power (kW)": totals["Power (kW)"] * minutes / 60}


def months_across(rng):
    spelling = rng.choice(["%b-%y", "%Y-%m", "%B %Y"])
    header = [month.strftime(spelling) for month in months(rng)]
    series = {name: amounts(rng, len(header)) for name in ("Export", "Import")}
    rows = [[name, "MWh", *readings, sum(readings)] for name, readings in series.items()]
    totals = {name: sum(readings) for name, readings in series.items()}
    return [["Meter", "Unit", *header, "Total"], *rows], totals


def years_by_months(rng):
    names = [date(2000, month, 1).strftime("%b") for month in range(1, 13)]
    years = {year: amounts(rng, 12) for year in range(2012, 2012 + rng.randint(1, 4))}
    rows = [[year, *readings] for year, readings in years.items()]
    return [["Year", *names], *rows], {"value": sum(map(sum, years.values()))}


def day_rows(rng):
    count = rng.choice([24, 48, 96])
    step = 1440 // count
    label = rng.choice(
        [
            lambda n: clock(n * step),
            lambda n: clock((n + 1) * step),
            lambda n: f"{clock(n * step)}-{clock((n + 1) * step)}",
            lambda n: str(n + 1),
            lambda n: f"H{n + 1}",
        ]
    )
    spelling = date_format(rng)
    by_day = {day.strftime(spelling): amounts(rng, count) for day in days(rng, 2, 4)}
    rows = [[day, *readings, sum(readings)] for day, readings in by_day.items()]
    header = ["Date", *map(label, range(count)), "Total"]
    return [header, *rows], {"value": sum(map(sum, by_day.values()))}


def long_table(rng):
    stamps = moments(rng, 60)
    series = {name: amounts(rng, len(stamps)) for name in ("gas", "steam", "power")}
    rows = [
        [f"{stamp:%Y-%m-%dT%H:%M}", name, readings[n]]
        for n, stamp in enumerate(stamps)
        for name, readings in series.items()
    ]
    return [["Time", "Tag", "Value"], *rows], {name: sum(each) for name, each in series.items()}


def split_stamps(rng):
    stamps = [[m.year, m.month, m.day, m.hour, m.minute] for m in moments(rng, 30)]
    return one_series(rng, ["Year", "Month", "Day", "Hour", "Minute"], stamps)


def epoch(rng):
    scale = rng.choice([1, 1000])
    return one_series(rng, ["time"], [[int(m.timestamp()) * scale] for m in moments(rng, 15)])


def block_numbers(rng):
    count = rng.choice([48, 96])
    stamps = [[day, block] for day in days(rng, 1, 2) for block in range(1, count + 1)]
    return one_series(rng, ["Date", "Block"], stamps)


def time_ranges(rng):
    dash = rng.choice(["-", " - ", " to "])
    hours = [f"{clock(hour * 60)}{dash}{clock(hour * 60 + 60)}" for hour in range(24)]
    return one_series(rng, ["Date", "Time"], [[d, hour] for d in days(rng, 1, 2) for hour in hours])


def read_dates(rng):
    ends = [first_day(rng)]
    for _ in range(rng.randint(3, 12)):
        ends.append(ends[-1] + timedelta(days=rng.randint(27, 34)))
    return list(pairwise(ends))


def date_ranges(rng):
    spelling = date_format(rng)
    periods = [
        [f"{(start + timedelta(days=1)).strftime(spelling)} to {end.strftime(spelling)}"]
        for start, end in read_dates(rng)
    ]
    return one_series(rng, ["Period"], periods)


def bills(rng):
    stamps = [[end, (end - start).days] for start, end in read_dates(rng)]
    return one_series(rng, ["Read date", "Days"], stamps)


def deliveries(rng):
    dates = sorted(rng.choices(days(rng), k=12))
    return one_series(
        rng, ["Date", "Ticket"], [[d, f"T{n}"] for n, d in enumerate(dates)], "Coal (t)"
    )


def historian(rng):
    gaps = [rng.randint(7, 4000) for _ in range(rng.randint(4, 30))]
    first = datetime.combine(first_day(rng), datetime.min.time())
    stamps = [first + timedelta(seconds=sum(gaps[:n])) for n in range(len(gaps) + 1)]
    readings = amounts(rng, len(stamps))
    readings[1] = "I/O Timeout"
    pairs = zip(readings, gaps, strict=False)
    total = sum(value * gap / 3600 for value, gap in pairs if isinstance(value, Decimal))
    return [["Time", "MW"], *map(list, zip(stamps, readings, strict=True))], {"MW": total}


def quality_flags(rng):
    rows, _ = plain(rng)
    flags = ["Quality", "Good", "Bad", *rng.choices(["Good", "Bad"], k=len(rows))]
    rows = [[*row, flag] for row, flag in zip(rows, flags, strict=False)]
    return rows, {"Export (kWh)": sum(row[1] for row in rows if row[2] == "Good")}


def changing_units(rng):
    rows, totals = one_series(rng, ["Month"], [[f"{m:%Y-%m}"] for m in months(rng)], "Export")
    later = [[month, value * 1000, "kWh"] for month, value in rows[2:]]
    return [[*rows[0], "Unit"], [*rows[1], "MWh"], *later], totals


def no_header(rng):
    rows, totals = plain(rng)
    return rows[1:], {"$B": totals["Export (kWh)"]}


def repeated_name(rng):
    rows, totals = plain(rng)
    doubled = [[day, value, value * 2] for day, value in rows[1:]]
    total = totals["Export (kWh)"]
    return [["Date", "Usage", "Usage"], *doubled], {"$B": total, "$C": 2 * total}


def joined_downloads(rng):
    rows, totals = one_series(rng, ["Date"], [[day] for day in days(rng, 6, 20)])
    return rows[:5] + rows[3:], totals


def nem12(rng):
    minutes = rng.choice([5, 15, 30])
    rows, totals = [["100", "NEM12", "201201030000", "FROM", "TO"]], {}
    dates = days(rng, 1, 3)
    for channel in ("E1", "B1"):
        rows.append(["200", "NMI1", "E1B1", 1, channel, "", "S1", "kWh", minutes, ""])
        by_day = {day: amounts(rng, 1440 // minutes) for day in dates}
        rows += [["300", f"{day:%Y%m%d}", *each, "A", "", ""] for day, each in by_day.items()]
        totals[channel] = sum(map(sum, by_day.values()))
    return [*rows, ["900"]], totals


def toa5(rng):
    stamps = [[f"{m:%Y-%m-%d %H:%M:%S}", n] for n, m in enumerate(moments(rng, 10))]
    (names, *rows), totals = one_series(rng, ["TIMESTAMP", "RECORD"], stamps, "Power_Avg")
    top = [["TOA5", "Plant", "CR1000", 1], names, ["TS", "RN", "kW"], ["", "", "Avg"]]
    return top + rows, {"Power_Avg": totals["Power_Avg"] / 6}


def green_button(rng):
    last_minute = timedelta(minutes=14)
    stamps = [
        ["Electric usage", f"{m:%Y-%m-%d}", f"{m:%H:%M}", f"{m + last_minute:%H:%M}"]
        for m in moments(rng, 15)
    ]
    (names, *rows), totals = one_series(
        rng, ["TYPE", "DATE", "START TIME", "END TIME"], stamps, "USAGE"
    )
    top = [["Name", "Mill"], ["Account Number", 12345], [], [*names, "UNITS", "COST", "NOTES"]]
    return top + [[*row, "kWh", "$0.10", ""] for row in rows], totals


WRITERS = [
    *(plain, rates, months_across, years_by_months, day_rows, long_table, split_stamps, epoch),
    *(block_numbers, time_ranges, date_ranges, bills, deliveries, historian, quality_flags),
    *(changing_units, no_header, repeated_name, joined_downloads, nem12, toa5, green_button),
]


def as_csv(rows, rng):
    separator, mark = rng.choice([(",", "."), (";", ","), ("\t", ".")])

    def text(cell):
        return str(cell).replace(".", mark) if isinstance(cell, Decimal) else str(cell)

    return "".join(separator.join(map(text, row)) + "\r\n" for row in rows).encode()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("write", WRITERS)
def test_the_proposal_finds_the_true_total(write, seed):
    rng = random.Random(f"{write.__name__} {seed}")
    rows, true_totals = write(rng)
    data = as_csv(rows, rng)
    proposal = propose(TableFile(data, "meter.csv"))

    assert (proposal.questions, proposal.problems) == ([], [])
    totals = {each.column: each.total for each in proposal.columns if each.column != "Days"}
    assert totals == pytest.approx({name: float(total) for name, total in true_totals.items()})
    table = read_table(data, "meter.csv", Layout.from_mapping(proposal.options), list(totals))
    assert table.warnings == ()
    assert table.is_events or table.starts[1:].tolist() == table.ends[:-1].tolist()
