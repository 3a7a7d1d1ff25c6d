"""The versions by which a put changes and removes statements that its document had."""

from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from kb.errors import NotAllowed, Refusal
from kb.exchange.difference import Difference
from kb.exchange.statements import Statements
from kb.models import Proposal, State, Version
from kb.models.fields import hex_ids
from kb.moderation import wording
from kb.moderation.actor import Actor
from kb.moderation.drafting import BATCH
from kb.moderation.owners import Ownership
from kb.moderation.rights import check_audience_change, check_write
from kb.storage.bulk import insert_rows

_KEPT = ("arc_id", "subject_id", "object_id", "read_id", "write_id")


class Replacement(NamedTuple):
    """What a version is to say instead, with terms by position. `narrows` changes no wording."""

    version: int
    target: int
    literal: tuple[Any, ...]
    source: int | None
    private: bool
    narrows: bool


def replacements(statements: Statements, difference: Difference) -> list[Replacement]:
    if not (replaced := difference.changed | difference.narrowed):
        return []
    return [
        Replacement(
            replaced[place],
            statements.objects[place],
            literal,
            statements.sources.get(place),
            place in statements.private,
            place in difference.narrowed,
        )
        for place, literal in enumerate(chain.from_iterable(statements.literals()))
        if place in replaced
    ]


class Replacer:
    """Stores drafts, under the same rights as any change or removal."""

    def __init__(self, actor: Actor, proposal: Proposal) -> None:
        self._actor, self._proposal = actor, proposal
        self.ownership = Ownership()

    def remove(self, versions: list[int]) -> None:
        shared: dict[str, int | str | None] = {
            "proposal_id": self._proposal.pk,
            "state": State.DRAFT.value,
        }
        for batch in _batches(versions):
            heads = Version.objects.filter(pk__among=batch).order_by("pk")
            rows = list(heads.values_list("id", *_KEPT))
            closed = [row for row in rows if not self._actor.passes(row[-1])]
            self.ownership.load(end for row in closed for end in row[2:4])
            for row in closed:
                if not self._actor.speaks_for(*self.ownership.owners(*row[2:4])):
                    raise self._refusal(row[2], _("You may not propose changes to this claim."))
            made = ((uuid, *row) for uuid, row in zip(hex_ids(), rows, strict=False))
            insert_rows(Version, ("uuid", "replaces_id", *_KEPT), made, shared=shared)

    def change(
        self, wanted: list[Replacement], keys: list[Any], *, document: int, private: int
    ) -> None:
        for batch in _batches(wanted):
            found = Version.objects.filter(pk__among=[one.version for one in batch])
            heads = {head.pk: head for head in found}
            drafts = []
            for one in batch:
                head = heads[one.version]
                draft = Version(proposal=self._proposal, arc_id=head.arc_id, replaces=head)
                draft.predicate_id, draft.in_document = head.predicate_id, True
                wording.copy_parts(head, draft, (*wording.WORDING, *wording.AUDIENCES))
                if not one.narrows:
                    wording.set_part(draft, wording.TARGET, (keys[one.target], *one.literal))
                    draft.source_id = document if one.source is None else keys[one.source]
                if one.private:
                    draft.read_id = private
                drafts.append(draft)
            self._check(drafts)
            Version.objects.bulk_create(drafts)

    def _check(self, drafts: list[Version]) -> None:
        self.ownership.load(key for draft in drafts for key in (draft.subject_id, draft.object_id))
        for draft in drafts:
            assert draft.replaces is not None
            try:
                wording.check_no_move_onto_claim(draft, draft.replaces, self.ownership.node)
                check_write(self._actor, draft, self.ownership)
                check_audience_change(self._actor, draft, "read", self.ownership)
            except Refusal as refusal:
                raise self._refusal(draft.subject_id, refusal) from None

    def _refusal(self, subject: int, cause: object) -> NotAllowed:
        node = self.ownership.node(subject)
        return NotAllowed(f"{node.iri or node.uuid}: {cause}")


def _batches(items: list[Any]) -> Iterator[list[Any]]:
    return (items[start : start + BATCH] for start in range(0, len(items), BATCH))
