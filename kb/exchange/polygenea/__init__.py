"""Between Polygenea's nodes and the site's records and claims."""

from kb.exchange.polygenea.exporter import export_polygenea
from kb.exchange.polygenea.importer import import_polygenea

__all__ = ["export_polygenea", "import_polygenea"]
