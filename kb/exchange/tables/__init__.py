"""Spreadsheets in and out of the site: a row is a record and a column a predicate."""

from kb.exchange.tables.exporting import export_table
from kb.exchange.tables.importing import read_table

__all__ = ["export_table", "read_table"]
