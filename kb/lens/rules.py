"""Rule nodes, and the mode that each is in."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any
from uuid import UUID

from django.db.models import BooleanField, ExpressionWrapper, Q

from kb.lens.lens import Lens
from kb.models import Node, NodeKind
from kb.terms import Term


class Mode(StrEnum):
    AUTOMATIC = "automatic"
    ADVISORY = "advisory"
    OFF = "off"


@dataclass(frozen=True)
class RuleNode:
    """`setting` is the key of the version that set its mode, if one did."""

    key: int
    id: UUID
    content: dict[str, Any]
    mode: Mode
    setting: int | None
    readable: bool


def every_rule(lens: Lens) -> dict[int, RuleNode]:
    """Also those that the reader cannot read, which callers must not show: see `rules`.

    The latest active `cb:ruleMode` arc sets a rule's mode. Without one, a rule is off, unless it
    is a built-in one with another default.
    """
    nodes = Node.objects.filter(kind=NodeKind.RULE, content__isnull=False, created__isnull=False)
    if lens.as_of is not None:
        nodes = nodes.filter(created__lte=lens.as_of)
    rows = list(
        nodes.annotate(readable=lens.can_read("id"))
        .order_by("pk")
        .values_list("pk", "uuid", "content", "readable")
    )
    # Naming a rule in an "only these" set is enough: its mode need not be named too.
    judge = lens.unsliced() if lens.beliefs and lens.beliefs.only else lens
    settings = (
        Lens.operator(as_of=lens.as_of)
        .arcs()
        .filter(subject__among=[row[0] for row in rows], predicate=Term.RULE_MODE)
        .annotate(readable=ExpressionWrapper(Q(judge.can_read_version()), BooleanField()))
    )
    latest = {
        row[0]: row[1:]
        for row in settings.order_by("opened", "pk").values_list(
            "subject", "folded", "pk", "readable"
        )
    }
    found = {}
    for key, id, content, readable in rows:
        assert content is not None
        mode, setting, seen = latest.get(key, (content.get("default"), None, True))
        mode = Mode(mode) if mode in list(Mode) else Mode.OFF
        found[key] = RuleNode(key, id, content, mode, setting, bool(readable and seen))
    return found


def rules(lens: Lens) -> dict[int, RuleNode]:
    return {key: rule for key, rule in every_rule(lens).items() if rule.readable}
