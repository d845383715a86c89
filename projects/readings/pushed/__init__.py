"""Readings that a program pushes in batches.

A batch is checked and stored as it comes. Before any readings are used, waiting batches are rolled
up into CSV files, which are then imports like any other.
"""
