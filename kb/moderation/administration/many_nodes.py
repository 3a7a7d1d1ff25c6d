"""Handing on or sharing several records in one step."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Invalid, OverLimit
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.models import Node
from kb.moderation.actor import acting
from kb.moderation.administration.nodes import update_node

MAX_NODES = 200


def find_nodes(lens: Lens, references: Sequence[str]) -> list[Node]:
    if not references:
        raise Invalid(_("Tick at least one record."))
    if len(references) > MAX_NODES:
        raise OverLimit(_("Select at most %(limit)d at a time.") % {"limit": MAX_NODES})
    return list({find_node(lens, reference): None for reference in references})


def update_nodes(
    *, nodes: Sequence[Node], by: User, fields: Mapping[str, Any], override: bool = False
) -> None:
    """As `update_node` for each of them. If one is refused, none changes."""
    with acting(by, override=override):
        for node in nodes:
            update_node(node=node, by=by, fields=fields, override=override)
