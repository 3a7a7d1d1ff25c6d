"""An id, an IRI or a record's address, typed where a name is asked for. It is never a new name."""

import re

from django.utils.translation import gettext as _

from kb.lens import Lens
from kb.lens.records.author_aids import usable_node
from kb.lens.records.names import Named, describe
from kb.lens.records.references import as_uuid
from kb.values.iris import expand

_ADDRESS = re.compile(r"\S*/nodes/([0-9a-f-]{36})(?:[/?#]\S*)?", re.IGNORECASE)
_IRI = re.compile(r"(?:[a-z][a-z0-9+.-]*://|urn:)\S+", re.IGNORECASE)


def references_in(text: str, kind: str) -> list[str]:
    """What `text` may refer to, best first. Empty if it is a name.

    Only for a record does any IRI count: a source may have a web address as its title, and a type
    or field may be a standard one that the site lacks so far.
    """
    text = text.strip().removeprefix("<").removesuffix(">")
    is_reference = as_uuid(text) or (kind == "record" and _IRI.fullmatch(expand(text)))
    address = _ADDRESS.fullmatch(text)
    return [*([text] if is_reference else []), *([address[1]] if address else [])]


def referred_to(lens: Lens, references: list[str]) -> Named | None:
    for reference in references:
        if node := usable_node(lens, reference):
            return describe(lens, [node.pk])[node.pk]
    return None


def nothing_there() -> str:
    """The same for a hidden record as for an absent one."""
    return _("No record that you can see has this id or address. Check it, or type a name.")
