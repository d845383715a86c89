"""Reads xlsx, xls and ods sheets into grids."""
