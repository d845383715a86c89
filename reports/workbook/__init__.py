"""The emission-reduction workbook: a result's expression graph as live spreadsheet formulas."""

from reports.workbook.book import build_workbook

__all__ = ["build_workbook"]
