"""Importing and exporting family trees: the part of GEDCOM that needs the database.

Start with `importer.py` or `exporter.py`. `collector.py` loads the records for an export. The file
format itself is in `kb.exchange.formats.gedcom`.
"""

from kb.exchange.gedcom.exporter import export_gedcom
from kb.exchange.gedcom.importer import read_gedcom

__all__ = ["export_gedcom", "read_gedcom"]
