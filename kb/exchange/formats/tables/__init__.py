"""Spreadsheets: CSV, TSV and XLSX."""

from kb.exchange.formats.tables.writer import MEDIA_TYPES, write_table

__all__ = ["MEDIA_TYPES", "write_table"]
