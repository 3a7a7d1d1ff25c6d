"""Importing and exporting spreadsheets, where a row is a record and a column is a predicate.

Start with `importer.py` or `exporter.py`. The file formats themselves are in
`kb.exchange.formats.tables`.
"""

from kb.exchange.tables.exporter import export_table
from kb.exchange.tables.importer import read_table

__all__ = ["export_table", "read_table"]
