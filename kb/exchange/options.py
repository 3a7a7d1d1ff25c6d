"""Options for a format's reader or writer, as the command line and the API give them."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid, blame
from kb.moderation.drafting.changes import plain_text

MAX_MAPPING_BYTES = 2**20


def options_from(
    pairs: Iterable[str], *, encoding: str | None = None, mapping: Path | None = None
) -> dict[str, Any]:
    """Build options from KEY=VALUE pairs. A mapping file's JSON becomes the option `mapping`."""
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
    return _checked(mapping)


def with_mapping_applied(options: dict[str, Any]) -> dict[str, Any]:
    """Return the options with the entries of `mapping` merged in as options of their own.

    An entry replaces an option of the same name. Options with empty values are dropped.
    """
    merged = options | _checked(options.get("mapping", {})) | {"mapping": None}
    return {name: value for name, value in merged.items() if value not in ("", None)}


def _checked(mapping: object) -> dict[str, Any]:
    if not isinstance(mapping, dict):
        raise Invalid(_("A mapping is a JSON object."), field="mapping")
    for name, value in mapping.items():
        if isinstance(value, dict | list):
            message = _(
                "“%(name)s” in the mapping must be one value. Write each option by itself, as in "
                '{"kind.born": "date"}.'
            )
            raise Invalid(message % {"name": name[:80]}, field="mapping")
        with blame("mapping"):
            plain_text(f"{name}={value}", MAX_MAPPING_BYTES)
    return mapping
