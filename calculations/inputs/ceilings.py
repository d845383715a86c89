"""The most that any quantity can be in each working unit, unless its kind sets a lower limit."""

# An amount has no physical limit, so each is more than the whole world makes or uses in a year.
_CEILINGS = {
    "MWh": 1e11,
    "TJ": 1e9,
    "GJ": 1e12,
    "t": 1e13,
    "kt": 1e10,
    "m3": 1e15,
    "Nm3": 1e15,
    "Sm3": 1e15,
    "piece": 1e15,
    "tCO2": 1e11,
    "tCH4": 1e9,
    "h": 1e7,
    # The largest power station has 22,500 MW.
    "MW": 1e5,
    "t/h": 1e6,
    "m3/h": 1e7,
    # Even a poor turbine takes well under 100 t of steam for each MWh.
    "t/MWh": 1e3,
}
# For bare numbers, and for an amount for each unit of a product, which may be of any size.
_OTHER_CEILING = 1e15


def ceiling_in(working_unit: str) -> float:
    return _CEILINGS.get(working_unit, _OTHER_CEILING)
