"""Family trees in and out of the site."""

from kb.exchange.gedcom.exporter import export_gedcom
from kb.exchange.gedcom.importer import read_gedcom

__all__ = ["export_gedcom", "read_gedcom"]
