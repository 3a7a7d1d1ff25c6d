"""Parsing and writing spreadsheets: CSV, TSV and XLSX. No database is used.

Start with `grid.py`, which finds the headings and rows in a file. `plan.py` then decides what each
column means. `cells.py` finds a column's kind, and `column_reader.py` reads its values and tells of
doubts. `writer.py` writes a table.
"""

from kb.exchange.formats.tables.writer import MEDIA_TYPES, write_table

__all__ = ["MEDIA_TYPES", "write_table"]
