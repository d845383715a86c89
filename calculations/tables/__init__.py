"""Reads meter files as plants really save them."""

from calculations.tables.interval import Interval
from calculations.tables.layout import Layout
from calculations.tables.reader import read_table
from calculations.tables.table import Column, Floats, Ints, Table

__all__ = ["Column", "Floats", "Interval", "Ints", "Layout", "Table", "read_table"]
