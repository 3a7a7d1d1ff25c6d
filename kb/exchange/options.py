"""Options for a format's reader or writer, as the command line gives them."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid

MAX_MAPPING_BYTES = 2**20


def options_from(
    pairs: Iterable[str], *, encoding: str | None = None, mapping: Path | None = None
) -> dict[str, Any]:
    """A mapping file's JSON object becomes the option `mapping`."""
    options: dict[str, Any] = {}
    for pair in pairs:
        key, equals, value = pair.partition("=")
        if not (equals and key.strip()):
            raise Invalid(_("Write an option as KEY=VALUE, not “%(given)s”.") % {"given": pair})
        options[key.strip()] = value
    if encoding:
        options["encoding"] = encoding
    if mapping:
        try:
            with Path(mapping).open("rb") as file:
                options["mapping"] = read_mapping(file.read(MAX_MAPPING_BYTES + 1))
        except OSError as error:
            raise Invalid(f"{mapping}: {error.strerror}.") from None
    return options


def read_mapping(text: str | bytes) -> dict[str, Any]:
    if len(text) > MAX_MAPPING_BYTES:
        raise Invalid(_("A mapping can be at most 1 MB."), field="mapping")
    try:
        mapping = json.loads(text)
    except (ValueError, RecursionError) as error:
        message = _("The mapping is not JSON: %(cause)s.") % {"cause": error}
        raise Invalid(message, field="mapping") from None
    if not isinstance(mapping, dict):
        raise Invalid(_("A mapping is a JSON object."), field="mapping")
    return mapping
