"""Proposing a new rule, or a new mode for existing rules. The sysadmins decide on both."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Conflict, blame
from kb.lens import Lens
from kb.lens.proofs.rules import Mode, RuleNode, rules
from kb.models import Proposal
from kb.moderation.drafting.proposals import propose
from kb.moderation.drafting.rule_checks import check_ends, check_rule, mode_changes
from kb.moderation.drafting.typed_changes import ClaimAddition, NodeAddition
from kb.storage.lock import write_lock
from kb.terms import Term
from kb.values.rules import read_rule


def propose_rule(*, by: User, rule: Mapping[str, Any], mode: Mode, comment: str = "") -> Proposal:
    """Propose a rule. The sysadmins will own it, and any member may propose another mode for it."""
    with blame("rule"):
        check_rule(Lens.of(by), rule)
    change = ClaimAddition(
        subject="_:rule", predicate=Term.RULE_MODE.prefixed, value={"text": mode.value}
    )
    return propose(
        by=by,
        changes=[change],
        nodes={"_:rule": NodeAddition(rule=rule, owner="group:sysadmins")},
        comment=comment,
    )


def propose_mode(
    *, by: User, chosen: Sequence[RuleNode], mode: Mode, comment: str = ""
) -> Proposal:
    """Propose a mode for the chosen rules, in one atomic proposal."""
    with write_lock():
        lens = Lens.of(by)
        if not (changes := mode_changes(lens, (rule.key for rule in chosen), mode)):
            raise Conflict(_("That is the mode already."), field="mode")
        if mode == Mode.AUTOMATIC:
            running = [rule for rule in rules(lens).values() if rule.mode == mode]
            for rule in (rule for rule in chosen if "set" not in rule.content):
                check_ends(read_rule(rule.content), running)
        return propose(by=by, changes=changes, comment=comment, atomic=True)
