"""Reading a lens's slices from query parameters, the same for pages and the API."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid, blame
from kb.ledger.moments import changeset_at
from kb.lens.beliefs.sets import beliefs_named
from kb.values import parse_date, parse_price, parse_quality

_LANGUAGE = re.compile(r"[a-z]{1,8}(-[a-z0-9]{1,8}){0,8}")


def _language(text: str) -> str:
    if not _LANGUAGE.fullmatch(tag := text.lower()):
        raise Invalid(_("Give a language tag, such as en or pt-BR."))
    return tag


def _flag(text: str) -> bool:
    if text.lower() not in ("true", "false", "1", "0"):
        raise Invalid(_("Give true or false."))
    return text.lower() in ("true", "1")


_READERS: dict[str, tuple[str, Callable[[str], Any]]] = {
    "as_of": ("as_of", changeset_at),
    "valid_at": ("valid", parse_date),
    "min_quality": ("min_quality", parse_quality),
    "max_price": ("max_price", parse_price),
    "lang": ("lang", _language),
    "beliefs": ("beliefs", beliefs_named),
    "inferred": ("inferred", _flag),
}
PARAMETERS = tuple(_READERS)


def slices_from(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """Keyword arguments for `Lens.of`. A parameter that is absent or empty leaves nothing out."""
    slices = {}
    for parameter, (attribute, read) in _READERS.items():
        given = parameters.get(parameter)
        if given is not None and (text := str(given).strip()):
            with blame(parameter):
                slices[attribute] = read(text)
    return slices
