"""Importing and exporting Polygenea: mapping its nodes to the site's records and claims.

Start with `view.py`, which translates stored records and claims into Polygenea nodes. `exporter.py`
writes such a view. `importer.py` compares a file with one, and `merger.py` drafts what the site
lacks. The file format itself is in `kb.exchange.formats.polygenea`.
"""

from kb.exchange.polygenea.exporter import export_polygenea
from kb.exchange.polygenea.importer import import_polygenea

__all__ = ["export_polygenea", "import_polygenea"]
