"""Putting a file that speaks of its own claims, as a caption speaks of a record's picture.

A claim that the document holds is named by its id, like any node. A new one has no id yet, so it
is drafted together with what is said of it.
"""

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

from kb.exchange.documents.difference import compare
from kb.exchange.statements import Statements
from kb.models import Arc, Node, NodeKind, Version
from kb.moderation.actor import Actor
from kb.moderation.admission.drafts import Draft
from kb.moderation.admission.gate import BATCH, Admission
from kb.moderation.admission.term_nodes import Access, TermNodes
from kb.moderation.drafting import version_fields


class _Addition(NamedTuple):
    """A statement by its place, with terms by position."""

    place: int
    subject: int
    predicate: int
    target: int
    literal: tuple[Any, ...]
    source: int | None
    private: bool


def name_held_claims(actor: Actor, document: Node, statements: Statements, private: int) -> None:
    """Replace the terms for the file's claims by the ids of those that the document holds."""
    nodes = TermNodes(statements)
    nodes.look_up(actor, document)
    held = compare(actor.lens, document, statements, nodes, private=private).spoken_of
    arcs = dict(Version.objects.filter(pk__among=held.values()).values_list("pk", "arc__uuid"))
    terms = {statements.claim_terms.pop(place): arcs[key].urn for place, key in held.items()}
    statements.rename(terms)


class NewClaimsSpokenOf:
    """Takes all of a put's additions out of `statements`, if some speak of others among them.

    They are then admitted as drafts, in one batch, so that each sees the types that others give.
    """

    def __init__(self, statements: Statements, added: Sequence[int]) -> None:
        spoken_of = {statements.terms[term]: at for at, term in statements.claim_terms.items()}
        wanted = set(added)
        # What is said of a claim that was left out is left out with it.
        self.places = [at for at in added if spoken_of.get(statements.subjects[at], at) in wanted]
        self._spoken_of, wanted = spoken_of, set(self.places)
        self._rows = [
            _Addition(
                at,
                statements.subjects[at],
                statements.predicates[at],
                statements.objects[at],
                literal,
                statements.sources.get(at),
                at in statements.private,
            )
            for at, literal in enumerate(chain.from_iterable(statements.literals()))
            if at in wanted
        ]

    def needed_terms(self) -> set[int]:
        ends = (end for row in self._rows for end in (*row[1:4], row.source) if end is not None)
        return set(ends) - self._spoken_of.keys()

    def admit(self, admission: Admission, nodes: TermNodes, document: Node, access: Access) -> None:
        """Call it once the new nodes are stored."""
        keys = nodes.keys
        arcs = {
            row.place: Arc(predicate_id=keys[row.predicate], document_id=document.pk)
            for row in self._rows
        }
        Arc.objects.bulk_create(arcs.values(), batch_size=BATCH)
        handles = {
            at: Node(uuid=arcs[at].uuid, kind=NodeKind.ARC, arc=arcs[at])
            for at in self._spoken_of.values()
            if at in arcs
        }
        Node.objects.bulk_create(handles.values(), batch_size=BATCH)
        private, drafts = access.wishes._replace(at_most=access.private), []
        for row in self._rows:
            about = self._spoken_of.get(row.subject)
            version = Version(
                arc=arcs[row.place],
                subject_id=keys[row.subject] if about is None else handles[about].pk,
                predicate_id=keys[row.predicate],
                source_id=document.pk if row.source is None else keys[row.source],
                in_document=True,
            )
            version_fields.set_part(
                version, version_fields.TARGET, (keys[row.target], *row.literal)
            )
            if row.place in handles:
                admission.ownership.stand_for(handles[row.place], version)
            drafts.append(Draft(version, private if row.private else access.wishes))
        admission.admit(drafts)
