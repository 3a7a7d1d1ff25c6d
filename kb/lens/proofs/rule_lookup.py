"""Finding a rule or a named set of rules, and the changes of mode that wait for review."""

from dataclasses import dataclass
from uuid import UUID

from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.proofs.rules import Mode, RuleNode, rules
from kb.lens.records.names import Named, describe
from kb.lens.records.references import id_named_by
from kb.models import NodeKind
from kb.terms import Term

MAX_PROPOSED = 200


@dataclass(frozen=True)
class ProposedMode:
    """A draft or submission that would put a rule, perhaps a new one, into a mode."""

    rule: Named
    mode: str
    proposal: UUID


def proposed_modes(lens: Lens, rule_id: UUID | None = None) -> list[ProposedMode]:
    waiting = lens.waiting().filter(predicate=Term.RULE_MODE).order_by("-pk")
    if rule_id:
        waiting = waiting.filter(subject__uuid=rule_id)
    rows = list(waiting.values_list("subject", "folded", "proposal__uuid")[:MAX_PROPOSED])
    named = describe(lens, (row[0] for row in rows))
    found = (ProposedMode(named[key], mode, proposal) for key, mode, proposal in rows)
    return [each for each in found if each.rule.kind == NodeKind.RULE]


def find_rule(lens: Lens, reference: str | UUID, *, or_proposed: bool = False) -> RuleNode:
    """Find a rule that the reader can read, or raise `NotFound`.

    With `or_proposed`, a rule that exists only in a proposal is found too, and counts as off.
    """
    if id := id_named_by(reference):
        for rule in rules(lens).values():
            if rule.id == id:
                return rule
        for new in (p.rule for p in proposed_modes(lens, id) if or_proposed):
            if not new.published:
                return RuleNode(new.key or 0, id, new.content, Mode.OFF, None, True)
    raise NotFound(_("There is no such rule."))


def rule_set(lens: Lens, name: str) -> list[RuleNode]:
    if found := [rule for rule in rules(lens).values() if rule.content.get("set") == name]:
        return found
    raise NotFound(_("There is no such set of rules."))
