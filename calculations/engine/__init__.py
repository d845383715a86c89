"""From a case to its result, with every open choice made so that the reductions are lowest."""

from calculations.engine.calculation import calculate

__all__ = ["calculate"]
