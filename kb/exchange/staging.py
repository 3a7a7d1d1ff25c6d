"""Storing a file's statements as the submitted versions of one proposal, a batch at a time.

The rules are those of any proposal. They are asked once for each kind of statement, where two
statements are of a kind if their ends have the same owners and access.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import SYSADMINS_PRINCIPAL
from kb.errors import NotAllowed, Refusal
from kb.exchange.statements import BATCH, Row, Statements
from kb.models import Arc, Node, NodeKind, Proposal, Review, State, Version
from kb.models.fields import new_id
from kb.models.graph import LITERAL_FIELDS
from kb.moderation import reviews
from kb.moderation.actor import Actor
from kb.moderation.defaults import Patterns
from kb.moderation.drafting import default_audiences
from kb.moderation.owners import Ends, Needed, Ownership
from kb.moderation.resolver import Resolver, in_known_vocabulary
from kb.moderation.rights import check_audience_change, check_write
from kb.storage.bulk import insert_rows, reserve_keys
from kb.terms import Term, drives_inference, id_for_iri

_NODE_COLUMNS = (
    *("id", "uuid", "iri", "blank", "owner_id", "read_id"),
    *("open_to_links", "kind", "revision"),
)
_ARC_COLUMNS = ("id", "uuid", "predicate_id", "document_id")
_VERSION_COLUMNS = (
    *("uuid", "arc_id", "proposal_id", "state", "source_id", "subject_id", "predicate_id"),
    *("review_id", "write_id", "read_id", "object_id", *LITERAL_FIELDS),
)
_NO_LITERAL = ("", "", "", "", None, None, "")


@dataclass(frozen=True)
class Access:
    """The owner of the nodes that an import makes, and the audience of all that it adds."""

    owner: int
    read: int | None


class _Verdict(NamedTuple):
    review: int
    write: int
    read: int


def hex_ids() -> Iterator[str]:
    first = new_id().int
    return map("{:032x}".format, range(first, first + 2**30))


def ids_of(statements: Statements) -> list[str]:
    """Each term's id. This is slow work, to be done before taking the lock."""
    fresh = hex_ids()
    return [next(fresh) if t.startswith("_:") else id_for_iri(t).hex for t in statements.terms]


class Stager:
    def __init__(self, actor: Actor, proposal: Proposal, document: Node, access: Access) -> None:
        self._actor, self._proposal, self._document, self._access = (
            actor,
            proposal,
            document,
            access,
        )
        self._ownership = Ownership()
        self._patterns = Patterns()
        self._keys: list[int] = []
        self._profiles: list[int] = []
        self._verdicts: dict[tuple[int, int | None, bool], _Verdict] = {}
        self._reviews: dict[tuple[Needed, bool], Review] = {}

    def stage(
        self, statements: Statements, ids: list[str], on_stored: Callable[[int], None]
    ) -> list[Review]:
        self._store_nodes(statements, ids)
        self._load_patterns(statements)
        sizes: Counter[int] = Counter()
        arc = reserve_keys(Arc, statements.count)
        arc_ids, version_ids = hex_ids(), hex_ids()
        for batch in statements.batches():
            versions = self._versions(batch, arc, version_ids)
            document = self._document.pk
            insert_rows(
                Arc, _ARC_COLUMNS, [(v[1], next(arc_ids), v[6], document) for v in versions]
            )
            insert_rows(Version, _VERSION_COLUMNS, versions)
            sizes.update(version[7] for version in versions)
            arc += len(batch)
            on_stored(len(batch))
        for review in self._reviews.values():
            review.size = sizes[review.pk]
        Review.objects.bulk_update(self._reviews.values(), ["size"], batch_size=500)
        return list(self._reviews.values())

    def _versions(self, batch: list[Row], arc: int, ids: Iterator[str]) -> list[tuple[Any, ...]]:
        keys, profiles, verdicts = self._keys, self._profiles, self._verdicts
        proposal, document, state = self._proposal.pk, self._document.pk, State.SUBMITTED.value
        patterned = self._patterns.predicates if self._access.read is None else frozenset()
        versions = []
        for arc_key, (start, link, end, literal) in enumerate(batch, arc):
            subject, predicate = keys[start], keys[link]
            target, profile = (None, None) if end is None else (keys[end], profiles[end])
            kind = (profiles[start], profile, drives_inference(predicate, target))
            if (verdict := verdicts.get(kind)) is None:
                verdict = verdicts[kind] = self._judge(Ends(subject, predicate, target))
            if predicate in patterned and (shared := self._patterns.audience(subject, predicate)):
                verdict = verdict._replace(read=shared)
            head = (next(ids), arc_key, proposal, state, document, subject, predicate)
            versions.append((*head, *verdict, target, *(literal or _NO_LITERAL)))
        return versions

    def _judge(self, ends: Ends) -> _Verdict:
        sample = Version(
            subject_id=ends.subject, predicate_id=ends.predicate, object_id=ends.object
        )
        read, write = default_audiences(sample, self._ownership, None)
        try:
            check_write(self._actor, sample, self._ownership)
            if self._access.read:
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

    def _store_nodes(self, statements: Statements, ids: list[str]) -> None:
        numbered: dict[tuple[Any, ...], int] = {}
        terms = list(statements.terms)
        key = reserve_keys(Node, len(terms))
        for start in range(0, len(terms), BATCH):
            chunk = range(start, min(start + BATCH, len(terms)))
            known = self._existing({ids[i]: terms[i] for i in chunk if terms[i][0] != "_"})
            new = []
            for index in chunk:
                if found := known.get(ids[index]):
                    node, profile = found
                else:
                    term, node, key = terms[index], key, key + 1
                    profile = self._new_access(term, index, statements)
                    iri = None if term[0] == "_" else term
                    new.append((node, ids[index], iri, not iri, *profile, NodeKind.OBJECT.value, 0))
                self._keys.append(node)
                self._profiles.append(numbered.setdefault(profile, len(numbered)))
            insert_rows(Node, _NODE_COLUMNS, new)

    def _new_access(
        self, term: str, index: int, statements: Statements
    ) -> tuple[int, int | None, bool]:
        """Owner, read audience and openness. Borrowed vocabulary is public."""
        is_vocabulary = index in statements.vocabulary
        borrowed = is_vocabulary and index not in statements.described
        if in_known_vocabulary(term) or (borrowed and self._access.read is None):
            return SYSADMINS_PRINCIPAL, None, True
        return self._access.owner, None if borrowed else self._access.read, is_vocabulary

    def _existing(self, terms: dict[str, str]) -> dict[str, tuple[int, tuple[Any, ...]]]:
        """Key and profile of the nodes that the site has already, by id."""
        self._make_handles([uuid for uuid, term in terms.items() if term.startswith("urn:uuid:")])
        rows = Node.objects.filter(uuid__among=terms).annotate(
            readable=self._actor.lens.can_read("id")
        )
        known = {}
        for uuid, readable, key, arc, created, *access in rows.values_list(
            "uuid", "readable", "id", "arc", "created", "owner", "read", "write", "open_to_links"
        ):
            if not readable:
                message = _("The file speaks of a record that you may not use: %(iri)s")
                raise NotAllowed(message % {"iri": terms[uuid.hex]})
            known[uuid.hex] = key, (key if arc else None, created is None, *access)
        return known

    def _make_handles(self, ids: list[str]) -> None:
        """An id in a file may be that of an arc or a version here."""
        if ids:
            found: list[UUID] = []
            for model in (Arc, Version):
                found += model.objects.filter(uuid__among=ids).values_list("uuid", flat=True)
            resolver = Resolver(self._actor, map(str, found))
            for uuid in found:
                resolver.end(str(uuid))

    def _load_patterns(self, statements: Statements) -> None:
        if not self._patterns.predicates:
            return
        subjects, types = set(), set()
        for batch in statements.batches():
            for start, link, end, _literal in batch:
                if self._keys[link] in self._patterns.predicates:
                    subjects.add(self._keys[start])
                if self._keys[link] == Term.TYPE and end is not None:
                    types.add((self._keys[start], self._keys[end]))
        self._patterns.load(subjects, types)
