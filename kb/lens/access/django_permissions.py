"""An authentication backend that answers Django's object permissions through a lens."""

from typing import Any

from django.contrib.auth.backends import BaseBackend

from kb.lens.lens import Lens
from kb.models import Arc, Node, Version


class LensBackend(BaseBackend):
    """Answers `user.has_perm("kb.view_node", node)` and its like as the Lens would."""

    def has_perm(self, user_obj: Any, perm: str, obj: Any = None) -> bool:
        match perm, obj:
            case "kb.view_node", Node():
                return Lens.of(user_obj).nodes().filter(pk=obj.pk).exists()
            case "kb.view_version", Version():
                return Lens.of(user_obj).versions().filter(pk=obj.pk).exists()
            case "kb.view_arc", Arc():
                return Lens.of(user_obj).versions().filter(arc=obj.pk).exists()
            case "kb.change_node", Node():
                lens = Lens.of(user_obj)
                return lens.nodes().filter(pk=obj.pk).exists() and may_propose_on(lens, obj)
        return False


def may_propose_on(lens: Lens, node: Node) -> bool:
    """Whether the reader may propose changes to a node. The caller checks that they can read it."""
    return lens.policy.may_write_node(node)
