"""Spreadsheets in and out of the site: a row is a record and a column a predicate."""

from kb.exchange.tables.exporter import export_table
from kb.exchange.tables.importer import read_table

__all__ = ["export_table", "read_table"]
