"""A design's investment analyses as a workbook of live formulas. Plain Python."""

from reports.investment.book import build_investment_workbook

__all__ = ["build_investment_workbook"]
