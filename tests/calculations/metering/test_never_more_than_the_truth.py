import zlib

import numpy as np
import pytest

from calculations.cases.case import load_case
from calculations.engine.least_favourable import least_favourable
from calculations.problems import InputError
from tests.calculations.metering.blanked_readings import series_in_use, with_blanked_rows
from tests.support import WORKED_CASES

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("folder", WORKED_CASES, ids=lambda folder: folder.name)
def test_the_conservative_treatment_gives_no_more_than_the_true_readings(folder):
    case = load_case(folder / "case.yaml")
    true = least_favourable(case).reductions()
    for path, use in series_in_use(case).items():
        random = np.random.default_rng(zlib.crc32(".".join(path).encode()))
        treated = []
        for holed in with_blanked_rows(case, path, use, random):
            try:
                treated.append(least_favourable(holed).reductions())
            except InputError:
                continue
        assert treated, path
        assert all(reductions <= true + 1e-6 for reductions in treated), path
