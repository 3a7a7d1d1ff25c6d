"""Family trees in and out of the site."""

from kb.exchange.gedcom.exporting import export_gedcom
from kb.exchange.gedcom.importing import read_gedcom

__all__ = ["export_gedcom", "read_gedcom"]
