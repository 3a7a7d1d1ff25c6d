"""Cells that hold more than one value."""

import re

from kb.exchange.formats.tables.typed_cells import ExactDate
from kb.exchange.formats.tables.workbook import Exact

_SCHEME = r"(?:(?:https?|ftp)://|mailto:)"
_NEXT_ADDRESS = re.compile(rf"[|;,\s](?={_SCHEME}|www\.)", re.IGNORECASE)
_ADDRESS = re.compile(rf"(?:{_SCHEME}|www\.)\S+", re.IGNORECASE)
_NUMBERS = re.compile(r"\d+(?:, ?\d+)+")
_MOST_WORDS = 4


def split_cell(cell: str, separator: str) -> list[str]:
    """A cell's values, trimmed. Addresses are parted whatever stands between them."""
    if not separator or isinstance(cell, Exact | ExactDate):
        return [cell]
    pieces = filter(None, map(str.strip, cell.split(separator)))
    return [value for piece in pieces for value in addresses_in(piece) or [piece]]


def addresses_in(cell: str) -> list[str]:
    """The addresses in a cell that is a list of several, or else nothing."""
    if not _ADDRESS.match(cell):
        return []
    pieces = [piece.strip("|;, \n\t") for piece in _NEXT_ADDRESS.split(cell)]
    # An address may pass a list of others to its server.
    passes_on = re.search(f"={_SCHEME}", pieces[0])
    several = len(pieces) > 1 and all(map(_ADDRESS.fullmatch, pieces)) and not passes_on
    return pieces if several else []


def looks_like_several(cell: str) -> bool:
    if addresses_in(cell):
        return True
    if "|" in cell:
        return sum(bool(piece.strip()) for piece in cell.split("|")) > 1
    if ";" in cell and not _ADDRESS.fullmatch(cell) and not re.search(r"&#?\w+;", cell):
        lengths = [len(piece.split()) for piece in cell.split(";") if piece.strip()]
        return len(lengths) > 1 and max(lengths) <= _MOST_WORDS  # Longer ones are clauses.
    return bool(_NUMBERS.fullmatch(cell))
