"""Where a cell leads: the address of its link, or of its HYPERLINK formula."""

import re
from collections.abc import Callable

from kb.exchange.formats.tables.extents import column_number
from kb.exchange.formats.tables.sheets.remarks import Place
from kb.exchange.formats.tables.typed_cells import Hyperlink
from kb.values import is_safe_url

MAX_ADDRESS_LENGTH = 8192
_CALL = re.compile(r"(?:\w+:)?=?\s*HYPERLINK\s*\(", re.IGNORECASE)
_TERM = re.compile(
    r'\s*(?:"(?P<text>(?:[^"]|"")*)"'
    r"|(?:\[\.)?(?P<fixed_column>\$?)(?P<column>[A-Z]{1,3})(?P<fixed_row>\$?)(?P<row>\d{1,7})\]?)"
    r"\s*(?P<next>[&,;)])"
)


def linked(text: str, address: str) -> str | None:
    """Return the cell with its link, or None if no page may link there."""
    address = address.strip().replace(" ", "%20")
    if len(address) > MAX_ADDRESS_LENGTH or not is_safe_url(address):
        return None
    # Spreadsheets link by themselves whatever looks like an address. That adds nothing.
    same = (scheme + text.removesuffix("/") for scheme in ("", "mailto:", "http://", "https://"))
    return text if address.removesuffix("/") in same else Hyperlink(text, address)


def link_arguments(formula: str, shift: Place, text_at: Callable[[Place], str]) -> list[str]:
    """Return a HYPERLINK formula's address and text, as far as they can be worked out.

    They may join quoted text and cells with `&`. `shift` is how far the formula was copied.
    """
    call = _CALL.match(formula)
    if not call:
        return []
    arguments, current, position = [], "", call.end()
    while len(current) <= MAX_ADDRESS_LENGTH and (term := _TERM.match(formula, position)):
        if term["column"]:
            row = int(term["row"]) - 1 + (0 if term["fixed_row"] else shift[0])
            column = column_number(term["column"].encode()) - 1
            current += text_at((row, column + (0 if term["fixed_column"] else shift[1])))
        else:
            current += term["text"].replace('""', '"')
        position = term.end()
        if term["next"] != "&":
            arguments.append(current)
            current = ""
        if term["next"] == ")" or len(arguments) == 2:
            break
    return arguments
