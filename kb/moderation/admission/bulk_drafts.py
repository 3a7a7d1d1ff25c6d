"""Admitting a file's new claims without making an object of each.

The rules are those of `Admission`, asked once for each kind of claim: two are of a kind if their
ends have the same owners and access, and they bear alike on inference.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from operator import add, itemgetter
from typing import Any, NamedTuple

from kb.ledger.new_arcs import NewArcs, store_submitted
from kb.models import Arc, Node, Review, Version
from kb.models.graph import LITERAL_FIELDS
from kb.moderation.admission.drafts import LITERAL, Draft, DraftTable
from kb.moderation.admission.gate import Admission
from kb.moderation.admission.hidden_predecessors import Statement
from kb.moderation.admission.term_nodes import Access, TermNodes
from kb.moderation.ownership import Ends, Needed
from kb.moderation.review import reviews
from kb.moderation.review.terms_in_use import GUARDED_PREDICATES, relied_on
from kb.storage.bulk import refresh_statistics
from kb.terms import Term, drives_inference

_WORTH_ANALYSING = 2_000
_TEXT = LITERAL_FIELDS.index("text")


class _Decision(NamedTuple):
    review_id: int
    write_id: int
    read_id: int


def _distinct(positions: Iterable[int]) -> Iterator[int]:
    """Yield each position once. It is lazy because a first import never reads the result."""
    yield from set(positions)


class TableAdmission:
    """Admits and submits the claims of one `DraftTable`. Call `nodes.settle` first."""

    def __init__(
        self, admission: Admission, table: DraftTable, nodes: TermNodes, access: Access
    ) -> None:
        self._admission, self._table, self._nodes, self._access = admission, table, nodes, access
        self._reviews: dict[tuple[Needed, bool], Review] = {}

    def submit(
        self, document: Node, on_stored: Callable[[int], None], assigned: Sequence[Review] = ()
    ) -> None:
        """Send the table's claims for review, with the proposal's other drafts and reviews."""
        if not self._table:
            self._admission.submit(opened=assigned)
            return
        decisions = self._decide()
        sizes = Counter(map(itemgetter(0), decisions))
        opened = list(self._reviews.values())
        for review in opened:
            review.size = sizes[review.pk]
        Review.objects.bulk_update(opened, ["size"], batch_size=500)
        new = self._new_arcs(document, decisions, on_stored)
        opened += assigned
        if any(review.about_arcs for review in opened) or self._renames_terms_in_use():
            store_submitted(new)  # Such versions are looked at one by one before they activate.
            self._admission.submit(opened=opened)
        else:
            self._admission.submit(opened=opened, new=new)
        if len(self._table) >= _WORTH_ANALYSING:
            refresh_statistics(Node, Arc, Version)

    def _new_arcs(
        self, document: Node, decisions: list[_Decision], on_stored: Callable[[int], None]
    ) -> NewArcs:
        table, nodes = self._table, self._nodes

        def for_ends(by_term: list[Any]) -> Iterator[tuple[Any, Any]]:
            ends = (table.subjects, table.objects)
            return zip(*(map(by_term.__getitem__, end) for end in ends), strict=True)

        def literals() -> Iterator[list[tuple[Any, ...]]]:
            for batch in table.literals():
                on_stored(len(batch))
                yield batch

        def rows() -> Iterator[tuple[Any, ...]]:
            judged = map(add, for_ends(nodes.keys), decisions)
            if table.sources:
                origins = map(table.sources.get, range(len(table)))
                cited = ((document.pk if at is None else nodes.keys[at],) for at in origins)
                judged = map(add, judged, cited)
            return map(add, judged, chain.from_iterable(literals()))

        own = ("source_id",) if table.sources else ()
        return NewArcs(
            proposal=self._admission.proposal.pk,
            document=document.pk,
            predicates=list(map(nodes.keys.__getitem__, table.predicates)),
            columns=("subject_id", "object_id", *_Decision._fields, *own, *LITERAL_FIELDS),
            rows=rows,
            revisions=lambda: for_ends(nodes.revisions),
            unpublished=[document.pk, *nodes.unpublished],
            nodes=nodes.held,
            shared={"in_document": True, **({} if own else {"source_id": document.pk})},
        )

    def _decide(self) -> list[_Decision]:
        table, keys, profiles = self._table, self._nodes.keys, self._nodes.profiles
        # Typing and matching have rules of their own, so each is a kind of its own.
        bearing = {
            link: keys[link]
            if keys[link] in (Term.TYPE, Term.MATCH)
            else drives_inference(keys[link], None)
            for link in set(table.predicates)
        }
        by_kind: dict[tuple[int, int, int], _Decision] = {}
        decisions = []
        for start, link, end in self._triples():
            kind = (profiles[start], bearing[link], profiles[end])
            if (decision := by_kind.get(kind)) is None:
                decision = by_kind[kind] = self._judge(Ends(keys[start], keys[link], keys[end]))
            decisions.append(decision)
        for place, read in chain(self._under_patterns(), self._after_hidden_claims(decisions)):
            decisions[place] = decisions[place]._replace(read_id=read)
        for place in table.private:
            decisions[place] = decisions[place]._replace(read_id=self._access.private)
        return decisions

    def _triples(self) -> Iterator[tuple[int, int, int]]:
        table = self._table
        return zip(table.subjects, table.predicates, table.objects, strict=True)

    def _judge(self, ends: Ends) -> _Decision:
        admission, ownership = self._admission, self._admission.ownership
        ownership.nodes |= {node.pk: node for node in self._nodes.as_held(*ends)}
        sample = Version(
            subject_id=ends.subject, predicate_id=ends.predicate, object_id=ends.object
        )
        admission.judge(Draft(sample, self._access.wishes))
        about_arcs = any(ownership.node(e).is_handle for e in (ends.subject, ends.object) if e)
        kind = (ownership.needed(ends), about_arcs)
        if kind not in self._reviews:
            self._reviews[kind] = reviews.open_review(
                admission.proposal.pk, kind[0], size=0, about_arcs=about_arcs
            )
        return _Decision(self._reviews[kind].pk, sample.write_id, sample.read_id)

    def _under_patterns(self) -> Iterator[tuple[int, int]]:
        """The place and the audience of each claim that a pattern covers."""
        admission, keys = self._admission, self._nodes.keys
        if not admission.patterns.predicates:
            return
        covered, links = {}, []
        for place, (start, link, end) in enumerate(self._triples()):
            if keys[link] in admission.patterns.predicates and place not in self._table.private:
                covered[place] = (keys[start], keys[link])
            if keys[link] in admission.TYPING and end != LITERAL:
                links.append(Ends(keys[start], keys[link], keys[end]))
        if covered:
            self._nodes.store_held()
        admission.load_patterns(covered.values(), links)
        for place, (subject, predicate) in covered.items():
            if shared := admission.patterns.audience(subject, predicate):
                yield place, admission.audiences.new_read(self._access.wishes, shared, shared)

    def _after_hidden_claims(self, decisions: list[_Decision]) -> Iterator[tuple[int, int]]:
        """The place and the audience of each claim that may be replacing a hidden one."""
        admission, keys = self._admission, self._nodes.keys
        subjects = (keys[start] for start in _distinct(self._table.subjects))
        admission.predecessors.load(subjects, self._statements)
        if admission.predecessors.hidden_records:
            self._nodes.store_held()
        for place, said in enumerate(self._statements() if admission.predecessors else ()):
            yield place, admission.behind_predecessors(decisions[place].read_id, said)

    def _statements(self) -> Iterator[Statement]:
        keys = self._nodes.keys
        rows = zip(self._triples(), chain.from_iterable(self._table.literals()), strict=True)
        for (start, link, end), literal in rows:
            yield keys[start], keys[link], keys[end] or literal[_TEXT]

    def _renames_terms_in_use(self) -> bool:
        keys, stored = self._nodes.keys, self._nodes.of_members
        named = {
            keys[start]
            for start, link, _end in (self._triples() if stored else ())
            if start in stored and keys[link] in GUARDED_PREDICATES
        }
        return bool(named and relied_on(named))
