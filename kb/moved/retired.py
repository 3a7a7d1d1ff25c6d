"""Released names that the site itself no longer uses. Each hands its work to its successor."""

from collections.abc import Callable
from typing import Any

from django.conf import settings

from kb.exchange.documents.replacements import Replacement, draft_replacements
from kb.exchange.statements import Statements
from kb.inference.programs import Program
from kb.models import Node, Proposal, Review, Version
from kb.moderation.actor import Actor
from kb.moderation.admission.bulk_drafts import TableAdmission
from kb.moderation.admission.gate import Admission, restatement_of
from kb.moderation.admission.term_nodes import Access, TermNodes
from kb.moderation.drafting import version_fields


class Stager:
    """Use `TableAdmission`."""

    def __init__(
        self,
        actor: Actor,
        proposal: Proposal,
        statements: Statements,
        nodes: TermNodes,
        access: Access,
    ) -> None:
        self._table = TableAdmission(Admission(actor, proposal), statements, nodes, access)

    def send(
        self, document: Node, on_stored: Callable[[int], None], replacing: list[Review]
    ) -> None:
        self._table.submit(document, on_stored, replacing)


class Replacer:
    """Use `Admission.remove` and `draft_replacements`."""

    def __init__(self, actor: Actor, proposal: Proposal) -> None:
        self._admission = Admission(actor, proposal)
        self.ownership = self._admission.ownership

    def remove(self, versions: list[int]) -> None:
        self._admission.remove(versions)

    def change(
        self, wanted: list[Replacement], keys: list[Any], *, document: int, private: int
    ) -> None:
        access = Access(owner=0, read=None, private=private)
        draft_replacements(self._admission, wanted, keys, document, access)


def restatement(said: Version, *, replaces: Version, proposal: Proposal) -> Version:
    """Use `restatement_of`, and let admission give the audiences."""
    version = restatement_of(said, replaces=replaces)
    version.proposal = proposal
    version_fields.copy_parts(replaces, version, version_fields.AUDIENCES)
    return version


def budget_of(program: Program) -> int:
    """Use `kb.inference.budgets.budget_of`, which knows whose claims the rule is working on."""
    return min(settings.CLAIMBOOK_RULE_BUDGET, program.rule.budget or 2**62)
