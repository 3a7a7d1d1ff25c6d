"""A file's statements as the versions of one proposal.

The rules are those of any proposal. They are asked once for each kind of statement: two are of a
kind if their ends have the same owners and access, and they bear alike on inference.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain
from operator import add, itemgetter
from typing import Any, NamedTuple

from kb.errors import NotAllowed, Refusal
from kb.exchange.statements import LITERAL, Statements
from kb.exchange.term_nodes import Access, TermNodes
from kb.ledger.new_arcs import NewArcs, store_submitted
from kb.models import Node, Proposal, Review, Version
from kb.models.graph import LITERAL_FIELDS
from kb.moderation import reviews
from kb.moderation.actor import Actor
from kb.moderation.defaults import Patterns
from kb.moderation.drafting import default_audiences
from kb.moderation.owners import Ends, Needed, Ownership
from kb.moderation.proposals import send
from kb.moderation.rights import check_audience_change, check_write
from kb.terms import Term, drives_inference


class _Verdict(NamedTuple):
    review_id: int
    write_id: int
    read_id: int


class Stager:
    def __init__(
        self,
        actor: Actor,
        proposal: Proposal,
        statements: Statements,
        nodes: TermNodes,
        access: Access,
    ) -> None:
        self._actor, self._proposal, self._access = actor, proposal, access
        self._statements, self._nodes = statements, nodes
        self._ownership = Ownership()
        self._reviews: dict[tuple[Needed, bool], Review] = {}

    def send(
        self, document: Node, on_stored: Callable[[int], None], replacing: list[Review]
    ) -> None:
        """Submit the statements, and with them the reviews of what the put changes or removes."""
        if not self._statements:
            send(self._actor, self._proposal, replacing)
            return
        verdicts = self._verdicts()
        sizes = Counter(map(itemgetter(0), verdicts))
        opened = list(self._reviews.values())
        for review in opened:
            review.size = sizes[review.pk]
        Review.objects.bulk_update(opened, ["size"], batch_size=500)
        new = self._new_arcs(document, verdicts, on_stored)
        opened += replacing
        if any(review.about_arcs for review in opened):
            store_submitted(new)
            send(self._actor, self._proposal, opened)
        else:
            send(self._actor, self._proposal, opened, new)

    def _new_arcs(
        self, document: Node, verdicts: list[_Verdict], on_stored: Callable[[int], None]
    ) -> NewArcs:
        statements, nodes = self._statements, self._nodes

        def for_ends(table: list[Any]) -> Iterator[tuple[Any, Any]]:
            ends = (statements.subjects, statements.objects)
            return zip(*(map(table.__getitem__, end) for end in ends), strict=True)

        def literals() -> Iterator[list[tuple[Any, ...]]]:
            for batch in statements.literals():
                on_stored(len(batch))
                yield batch

        def rows() -> Iterator[tuple[Any, ...]]:
            judged = map(add, for_ends(nodes.keys), verdicts)
            if statements.sources:
                origins = map(statements.sources.get, range(len(statements)))
                cited = ((document.pk if at is None else nodes.keys[at],) for at in origins)
                judged = map(add, judged, cited)
            return map(add, judged, chain.from_iterable(literals()))

        own = ("source_id",) if statements.sources else ()

        return NewArcs(
            proposal=self._proposal.pk,
            document=document.pk,
            predicates=list(map(nodes.keys.__getitem__, statements.predicates)),
            columns=("subject_id", "object_id", *_Verdict._fields, *own, *LITERAL_FIELDS),
            rows=rows,
            revisions=lambda: for_ends(nodes.revisions),
            unpublished=[document.pk, *nodes.unpublished],
            nodes=nodes.held,
            shared={"in_document": True, **({} if own else {"source_id": document.pk})},
        )

    def _verdicts(self) -> list[_Verdict]:
        statements, keys, profiles = self._statements, self._nodes.keys, self._nodes.profiles
        # Typing and matching have rules of their own, so each is a kind of its own.
        bearing = {
            link: keys[link]
            if keys[link] in (Term.TYPE, Term.MATCH)
            else drives_inference(keys[link], None)
            for link in set(statements.predicates)
        }
        by_kind: dict[tuple[int, int, int], _Verdict] = {}
        verdicts = []
        for start, link, end in self._triples():
            kind = (profiles[start], bearing[link], profiles[end])
            if (verdict := by_kind.get(kind)) is None:
                verdict = by_kind[kind] = self._judge(Ends(keys[start], keys[link], keys[end]))
            verdicts.append(verdict)
        if self._access.read is None:
            self._apply_patterns(verdicts)
        for place in statements.private:
            verdicts[place] = verdicts[place]._replace(read_id=self._access.private)
        return verdicts

    def _triples(self) -> Iterator[tuple[int, int, int]]:
        statements = self._statements
        return zip(statements.subjects, statements.predicates, statements.objects, strict=True)

    def _judge(self, ends: Ends) -> _Verdict:
        self._ownership.nodes |= {node.pk: node for node in self._nodes.as_held(*ends)}
        sample = Version(
            subject_id=ends.subject, predicate_id=ends.predicate, object_id=ends.object
        )
        read, write = default_audiences(sample, self._ownership, None)
        try:
            check_write(self._actor, sample, self._ownership)
            if self._access.read and not self._access.inherited:
                check_audience_change(self._actor, sample, "read", self._ownership)
        except Refusal as refusal:
            at_fault = self._ownership.node(
                getattr(ends, refusal.field or "", None) or ends.subject
            )
            raise NotAllowed(f"{at_fault.iri or at_fault.uuid}: {refusal}") from None
        about_arcs = any(
            self._ownership.node(e).is_handle for e in (ends.subject, ends.object) if e
        )
        kind = (self._ownership.needed(ends), about_arcs)
        if kind not in self._reviews:
            self._reviews[kind] = reviews.open_review(
                self._proposal.pk, kind[0], size=0, about_arcs=about_arcs
            )
        return _Verdict(self._reviews[kind].pk, write, self._access.read or read)

    def _apply_patterns(self, verdicts: list[_Verdict]) -> None:
        patterns, keys = Patterns(), self._nodes.keys
        if not patterns.predicates:
            return
        covered, types = {}, set()
        for place, (start, link, end) in enumerate(self._triples()):
            if keys[link] in patterns.predicates:
                covered[place] = (keys[start], keys[link])
            if keys[link] == Term.TYPE and end != LITERAL:
                types.add((keys[start], keys[end]))
        if covered:
            self._nodes.store_held()
        patterns.load((subject for subject, _predicate in covered.values()), types)
        for place, (subject, predicate) in covered.items():
            if shared := patterns.audience(subject, predicate):
                verdicts[place] = verdicts[place]._replace(read_id=shared)
