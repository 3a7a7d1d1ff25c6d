"""Reading what was typed in a cell as a value."""

from typing import Any

from django.utils.translation import gettext as _

from kb.values import BadValue, Kind, literal_from_json
from kb.web.editing.claim_data import with_datatype_of
from kb.web.grid.cells import Cell

_TRUTHS = {"yes": True, "true": True, "no": False, "false": False}


def value_of(cell: Cell) -> dict[str, Any]:
    """The value in the API's form, with the earlier one's language and datatype, or `BadValue`."""
    value: dict[str, Any] = {str(cell.kind): _given(cell)}
    earlier = cell.claim.value if cell.claim else None
    if earlier and earlier.lang and cell.kind == Kind.TEXT:
        value["lang"] = earlier.lang
    literal_from_json(value)
    return with_datatype_of(earlier, value)


def _given(cell: Cell) -> str | bool:
    text, choices = cell.value, cell.column.choices
    if cell.kind == Kind.BOOLEAN:
        if text.casefold() not in _TRUTHS:
            raise BadValue(_("Type “yes” or “no”."))
        return _TRUTHS[text.casefold()]
    if cell.kind != Kind.TEXT or not choices or text in choices:
        return text
    meant = [choice for choice in choices if choice.casefold() == text.casefold()]
    if len(meant) != 1:
        raise BadValue(_("Type one of: %(choices)s.") % {"choices": ", ".join(choices)})
    return meant[0]
