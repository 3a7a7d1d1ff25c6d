"""Importing and exporting spreadsheets, where a row is a record and a column is a predicate.

Start with `importer.py` or `exporter.py`. `row_statements.py` turns rows into statements, and
`row_identity.py` finds their records at a later put. The file formats themselves are in
`kb.exchange.formats.tables`.
"""

from kb.exchange.tables.exporter import export_table
from kb.exchange.tables.importer import read_table

__all__ = ["export_table", "read_table"]
