"""Rule nodes, and the mode that each is in."""

import json
from dataclasses import dataclass
from enum import StrEnum
from typing import Any
from uuid import UUID

from kb.lens.access.sight import Columns
from kb.lens.lens import Lens
from kb.lens.moment import active_at_sql, happened_by_sql
from kb.models import NodeKind
from kb.storage.lookups import among_sql
from kb.storage.sql import fetch, read_uuid
from kb.terms import Term


class Mode(StrEnum):
    AUTOMATIC = "automatic"
    ADVISORY = "advisory"
    OFF = "off"


@dataclass(frozen=True)
class RuleNode:
    """A rule and its mode. `setting` is the key of the version that set the mode, if one did."""

    key: int
    id: UUID
    content: dict[str, Any]
    mode: Mode
    setting: int | None
    readable: bool


def every_rule(lens: Lens) -> dict[int, RuleNode]:
    """All rules by key, even those hidden from the reader. To show rules, use `rules`.

    The latest active `cb:ruleMode` arc sets a rule's mode. Without one, a rule is off, unless it is
    a built-in one with another default.
    """
    # Plain SQL, as every proof starts here and the ORM took longer to build it than it runs.
    rows = fetch(
        f"SELECT rn.id, rn.uuid, CAST(rn.content AS text), {lens.sight.node_with_key('rn.id')}"
        f" FROM kb_node rn WHERE rn.kind = {NodeKind.RULE:d} AND rn.content IS NOT NULL"
        f" AND {happened_by_sql('rn.created_id', lens.as_of)}"
    )
    settings, found = _settings(lens, [row[0] for row in rows]), {}
    for key, id, written, readable in sorted(rows):
        content = json.loads(written)
        mode, setting, seen = settings.get(key, (content.get("default"), None, True))
        mode = Mode(mode) if mode in list(Mode) else Mode.OFF
        found[key] = RuleNode(key, read_uuid(id), content, mode, setting, bool(readable and seen))
    return found


def _settings(lens: Lens, keys: list[int]) -> dict[int, tuple[Any, ...]]:
    """By rule: what its latest mode claim says, that version's key, and whether it is readable."""
    # Naming a rule in an "only these" set is enough: its mode need not be named too.
    judge = lens.unsliced() if lens.beliefs and lens.beliefs.only else lens
    active = active_at_sql("rv", lens.as_of)
    among, params = among_sql("rv.subject_id", keys)
    rows = fetch(
        f"SELECT rv.subject_id, rv.folded, rv.id, {judge.sight.past(Columns.of('rv'))}"
        f" FROM kb_version rv WHERE {among} AND rv.predicate_id = {Term.RULE_MODE:d} AND {active}"
        " ORDER BY rv.opened_id, rv.id",
        params,
    )
    return {row[0]: row[1:] for row in rows}


def rules(lens: Lens) -> dict[int, RuleNode]:
    """The rules that the reader can read, by key."""
    return {key: rule for key, rule in every_rule(lens).items() if rule.readable}
