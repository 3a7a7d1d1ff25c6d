"""Which buttons stand beside a record's name."""

from django.http import HttpRequest

from kb.lens import Lens
from kb.lens.history.watches import is_watching
from kb.models import Node, NodeKind
from kb.presentation.lenses import may_edit

_NOT_THINGS = (NodeKind.RULE, NodeKind.INFERENCE, NodeKind.AUDIENCE, NodeKind.DOCUMENT)


def actions_context(
    request: HttpRequest, lens: Lens, node: Node, *, has_type: bool
) -> dict[str, bool]:
    """What reading/record_actions.html needs, besides `record`."""
    editable = may_edit(request)
    return {
        "may_edit": editable,
        "is_typed": node.kind == NodeKind.OBJECT and has_type,
        "may_share": editable and lens.policy.is_owner_or_sysadmin([node.owner_id]),
        "watching": editable and is_watching(lens.reader.user_id or 0, node.pk),
        "may_match": editable and node.kind not in _NOT_THINGS,
    }
