"""A project's inputs at one moment. Records are listed under their ids, as text."""

from typing import Any, TypedDict


class MeterState(TypedDict):
    name: str
    inputs: dict[str, Any]


class SeriesState(TypedDict):
    options: dict[str, Any]
    meters: list[str]
    # For a part of another series: that series' id, and the part's operation and factor.
    whole: str
    operation: str
    stated: dict[str, Any]


class Inputs(TypedDict):
    # The methodology's inputs, with the facilities and recipients.
    inputs: dict[str, Any]
    # The keys of a case's frame that bear on the claim.
    frame: dict[str, Any]
    meters: dict[str, MeterState]
    series: dict[str, SeriesState]
    # The `inputs` and `files` of each grid factor that the inputs name.
    grid_factors: dict[str, dict[str, Any]]
