"""A lower bound is known to work only if the tests run on that very version."""

import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = [line for lines in PROJECT["optional-dependencies"].values() for line in lines]
PINS = {
    canonicalize_name(name): version
    for name, _, version in (
        line.partition("==") for line in (ROOT / "constraints.txt").read_text().splitlines()
    )
}


@pytest.mark.parametrize("line", sorted({*PROJECT["dependencies"], *EXTRAS}))
def test_a_lower_bound_is_the_pinned_version(line):
    requirement = Requirement(line)

    bounds = [clause.version for clause in requirement.specifier if clause.operator == ">="]

    assert bounds == [PINS[canonicalize_name(requirement.name)]]
