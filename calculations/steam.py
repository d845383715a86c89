"""Water and steam by IAPWS-IF97, in MPa, °C and kJ/kg. A state out of range gives NaN."""

from collections.abc import Callable

import numpy as np
import seuif97
from numpy.typing import NDArray

Floats = NDArray[np.float64]

CRITICAL_PRESSURE_MPA = 22.064
CRITICAL_TEMPERATURE_C = 373.946


def _look_up(function: Callable[[float, float], float], first: Floats, second: Floats) -> Floats:
    first, second = np.broadcast_arrays(first, second)
    values = map(function, first.ravel().tolist(), second.ravel().tolist())
    properties = np.fromiter(values, np.float64, first.size).reshape(first.shape)
    # seuif97 answers with a negative code, not an error. Water at 0 °C is a true -0.04 kJ/kg.
    return np.where(properties < -0.1, np.nan, properties)


def _saturated(function: Callable[[float, float], float], state: Floats, dryness: float) -> Floats:
    """A meter repeats its readings, so each distinct value is looked up only once."""
    distinct, positions = np.unique(np.ravel(state), return_inverse=True)
    return _look_up(function, distinct, np.array(dryness))[positions].reshape(np.shape(state))


def enthalpy(pressure: Floats, temperature: Floats) -> Floats:
    return _look_up(seuif97.pt2h, pressure, temperature)


def saturated_steam_enthalpy(pressure: Floats) -> Floats:
    return _saturated(seuif97.px2h, pressure, 1.0)


def saturated_water_enthalpy(temperature: Floats) -> Floats:
    return _saturated(seuif97.tx2h, temperature, 0.0)


def saturation_temperature(pressure: Floats) -> Floats:
    """Above the critical pressure, the critical temperature separates water from steam."""
    below = _saturated(seuif97.px2t, np.minimum(pressure, CRITICAL_PRESSURE_MPA), 1.0)
    return np.where(pressure >= CRITICAL_PRESSURE_MPA, CRITICAL_TEMPERATURE_C, below)
