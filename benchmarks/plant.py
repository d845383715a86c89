"""The reference plant: 20 series at 15 minutes. Its readings are invented, from a seed."""

import tempfile
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property
from pathlib import Path

import numpy as np
import polars as pl

from calculations.cases.case import Case, load_case
from calculations.engine import calculate

STEP = timedelta(minutes=15)
_FIRST_DAY = date(2010, 1, 1)
# In the units that plant.yaml gives. Each reading lies within 3 % of its level.
_LEVELS = {
    "waste_gas": 19_000,
    "recovery_steam": 13,
    "recovery_pressure": 6.5,
    "recovery_temperature": 480,
    "recovery_feedwater": 122,
    "recovery_vented": 0.2,
    "coal_steam": 5.5,
    "coal_pressure": 6.5,
    "coal_temperature": 485,
    "coal_feedwater": 128,
    "refinery_power": 1300,
    "refinery_steam": 4,
    "refinery_pressure": 10,
    "refinery_temperature": 235,
    "condensate": 2.5,
    "condensate_temperature": 85,
    "mill_power": 1000,
    "mill_heat": 8,
    "dye_power": 400,
    "dye_heat": 5,
}


@dataclass(frozen=True)
class Plant:
    days: int
    seed: int = 0
    first_day: date = _FIRST_DAY

    @property
    def last_day(self) -> date:
        return self.first_day + timedelta(days=self.days - 1)

    @property
    def reading_count(self) -> int:
        return len(self.readings) * len(_LEVELS)

    @cached_property
    def readings(self) -> pl.DataFrame:
        first = datetime.combine(self.first_day, time())
        starts = pl.datetime_range(first, first + timedelta(self.days) - STEP, STEP, eager=True)
        random = np.random.default_rng(self.seed)
        columns = {
            name: (level * random.uniform(0.97, 1.03, len(starts))).round(4 if level < 100 else 2)
            for name, level in _LEVELS.items()
        }
        return pl.DataFrame({"start": starts, **columns})

    @cached_property
    def csv(self) -> bytes:
        return self.readings.write_csv(datetime_format="%Y-%m-%d %H:%M").encode()

    def write(self, folder: Path, readings: "Plant | None" = None) -> Path:
        """Write the plant's case to a new folder inside `folder`, and return the case file."""
        path = Path(tempfile.mkdtemp(dir=folder)) / "case.yaml"
        period = f"monitoring_period: {{start: {self.first_day}, end: {self.last_day}}}\n"
        path.write_text(Path(__file__).with_name("plant.yaml").read_text() + period)
        path.with_name("log.csv").write_bytes((readings or self).csv)
        return path

    def case(self, folder: Path) -> Case:
        return load_case(self.write(folder))

    def case_before_readings(self, folder: Path) -> Case:
        """The case with only one day of readings, long before the period, to set up the series."""
        return load_case(self.write(folder, Plant(1, first_day=date(2008, 1, 1))))

    def reductions(self, folder: Path) -> float:
        """ER straight from the file, with no portal in between."""
        return calculate(self.case(folder)).totals["ER"].value
