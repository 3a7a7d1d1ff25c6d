"""Parsing and writing Polygenea, Luther Tychonievich's model of research data.

Start with `model.py`, which defines its nodes. `reader.py` and `writer.py` handle its six styles of
spelling them. No database is used: `kb.exchange.polygenea` maps the nodes to records.
"""

from kb.exchange.formats.polygenea.model import Nodes, PolygeneaNode, merge, node
from kb.exchange.formats.polygenea.reader import (
    looks_like_polygenea,
    parse_polygenea,
    read_polygenea,
)
from kb.exchange.formats.polygenea.writer import STYLES, spell, write_polygenea

__all__ = [
    "STYLES",
    "Nodes",
    "PolygeneaNode",
    "looks_like_polygenea",
    "merge",
    "node",
    "parse_polygenea",
    "read_polygenea",
    "spell",
    "write_polygenea",
]
