"""Walks through the XML files inside a workbook, keeping none in memory."""

from collections.abc import Callable
from xml.parsers import expat
from zipfile import ZipFile

from kb.exchange.formats import FormatError
from kb.exchange.formats.zips import member_chunks
from kb.values.translation import gettext as _

Attributes = dict[str, str]


def walk(
    archive: ZipFile,
    name: str,
    opened: Callable[[str, Attributes], None],
    closed: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Call these for each tag, prefix and all. They raise `ValueError` for what makes no sense."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.CharacterDataHandler = text
    parser.EntityDeclHandler = parser.AttlistDeclHandler = _refuse
    try:
        for chunk in member_chunks(archive, name):
            parser.Parse(chunk)
    except (expat.ExpatError, LookupError, ValueError, OverflowError):
        raise FormatError(
            _("“%(name)s” in the workbook is damaged. Save it again.") % {"name": name}
        ) from None


def local(name: str) -> str:
    return name.rpartition(":")[2]


def without_prefixes(attributes: Attributes) -> Attributes:
    return {local(name): value for name, value in attributes.items()}


def _refuse(*declaration: object) -> None:
    """No spreadsheet program declares anything, and a declaration can multiply a file's size."""
    raise ValueError(declaration)
