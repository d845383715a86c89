import pytest

from tests.calculations.design.demo import EXCLUDED, assessed, failure, remains, reply

ALTERNATIVES = "baseline/alternatives"


@pytest.mark.parametrize("other", ["project", "part", "other_process", "generation"])
def test_only_the_present_practice_may_be_the_baseline(other):
    changes = {f"{ALTERNATIVES}/current": remains(900), f"{ALTERNATIVES}/{other}": remains(800)}
    assert "would have carried on as it is" in failure("am0018", changes)


def test_an_alternative_of_the_users_own_counts():
    changes = {f"{ALTERNATIVES}/current": EXCLUDED, f"{ALTERNATIVES}/others": {"Close": remains()}}
    assert "others.Close" in failure("am0018", changes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"saved_steam": "vented"}, "vented"),
        ({"saved_steam": "replaces_fuel"}, "only fuel served"),
        ({"saved_steam": "used", "supply": "electric_drive"}, "from a turbine"),
        ({"has_leakage": True}, "any leakage"),
    ],
)
def test_the_data_can_rule_it_out(changes, words):
    inputs = {f"inputs/{key}": value for key, value in changes.items()}
    assert words in failure("am0018", {"applicability/boiler_raises_less": reply()}, inputs)


def test_steam_that_is_used_needs_proof():
    used = {"inputs/saved_steam": "used"}
    assert [p.path[-1] for p in assessed("am0018", case=used).missing] == ["saved_steam"]
    assert "raises emissions" in failure("am0018", {"applicability/saved_steam": reply("no")}, used)


def test_barriers_must_leave_an_alternative():
    changes = {f"additionality/barriers/{n}/spares": "no" for n in (0, 1)}
    assert "prevents every alternative" in failure("am0018", changes)


def test_a_plan_outside_the_normal_range():
    # 577,500 t over 350 days of 3 shifts is 550 t, against a nameplate of 500 t.
    assert "110.0% of nameplate" in failure("am0018", {"planned/P": "577500 t"})
    # A plant with some short shifts: 472.5 t is 94.5%.
    assert assessed("am0018", {"planned/P": "496125 t"}).qualifies
