"""The node for each term of a file: one that the site has, or a new one."""

import json
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from operator import itemgetter
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import SYSADMINS_PRINCIPAL
from kb.errors import NotAllowed
from kb.exchange.statements import BATCH, Statements
from kb.ledger.new_arcs import NODE_COLUMNS, Row, store_unpublished
from kb.models import Arc, Node, NodeKind, Version
from kb.models.fields import hex_ids
from kb.moderation.actor import Actor
from kb.moderation.digests import digest_of
from kb.moderation.resolver import Resolver, in_known_vocabulary
from kb.storage.bulk import insert_rows, reserve_keys
from kb.terms import Term, digits_for_iri, drives_inference

_CITATION = {"kind": NodeKind.CITATION.value, "revision": 0}

Profile = tuple[Any, ...]
_UNUSED: Profile = ()


@dataclass(frozen=True)
class Access:
    """The owner of the nodes that an import makes, and the audience of all that it adds.

    `private` is the audience that nobody but an owner passes.
    """

    owner: int
    read: int | None
    private: int
    inherited: bool = False


class TermNodes:
    """Lists by a term's position, each with a last entry that stands for any literal.

    Nodes with the same number in `profiles` are alike in all that moderation asks about.
    `held` has the rows of new plain nodes, in the order of their keys, until they are stored.
    """

    def __init__(self, statements: Statements) -> None:
        """This part needs no database, so it is done before the lock is taken."""
        fresh = hex_ids()
        self._terms = list(statements.terms)
        self._ids = [next(fresh) if t[0] == "_" else digits_for_iri(t) for t in self._terms]
        self._vocabulary = statements.vocabulary()
        self._borrowed = self._vocabulary.difference(statements.subjects)
        self._private, self._citations = statements.private_terms, statements.citations
        self._recognised: set[int] = set()
        self.keys: list[Any] = []
        self.revisions: list[Any] = []
        self.profiles: list[int] = []
        self.unpublished: list[int] = []
        self.held: list[Row] = []

    def identify(self, position: int, uuid: UUID) -> None:
        """Say that a blank term is this stored node."""
        self._ids[position] = uuid.hex
        self._recognised.add(position)

    def stored_keys(self) -> Iterator[int | None]:
        """For each term, the key of the node that has its IRI."""
        for start in range(0, len(self._ids), BATCH):
            ids = self._ids[start : start + BATCH]
            found = Node.objects.filter(uuid__among=ids).values_list("uuid", "pk")
            yield from map({uuid.hex: key for uuid, key in found}.get, ids)

    def renew_changed_citations(self) -> None:
        """A source's content never changes, so a citation that now reads otherwise is a new one."""
        if not (cited := {self._ids[position]: position for position in self._citations}):
            return
        for uuid, content in Node.objects.filter(uuid__among=cited).values_list("uuid", "content"):
            position = cited[uuid.hex]
            if content != (wanted := self._citations[position]):
                self._terms[position] += f"~{citation_digest(wanted)[:16]}"
                self._ids[position] = digits_for_iri(self._terms[position])

    def settle(self, actor: Actor, access: Access, *, only: set[int] | None = None) -> None:
        """Find the nodes, or give them keys. Terms outside `only` get none."""
        numbered: dict[Profile, int] = {}
        pairs = zip(self._ids, self._terms, strict=True)
        _make_handles(actor, [uuid for uuid, term in pairs if _is_id(term)])
        free = reserve_keys(Node, len(self._terms))
        for start in range(0, len(self._terms), BATCH):
            chunk = range(start, min(start + BATCH, len(self._terms)))
            used = chunk if only is None else only.intersection(chunk)
            named = {
                self._ids[i]: self._terms[i]
                for i in used
                if self._terms[i][0] != "_" or i in self._recognised
            }
            known, cited = _existing(actor, named), []
            for index in chunk:
                if index not in used:
                    key, revision, profile = 0, 1, _UNUSED
                elif found := known.get(self._ids[index]):
                    key, revision, profile = found
                    if not revision:
                        self.unpublished.append(key)
                else:
                    term, key, revision, free = self._terms[index], free, 0, free + 1
                    profile = self._new_access(index, access)
                    iri = None if term[0] == "_" else term
                    row = (key, self._ids[index], iri, not iri, *profile)
                    if content := self._citations.get(index):
                        cited.append((*row, json.dumps(content), citation_digest(content)))
                        self.unpublished.append(key)
                    else:
                        self.held.append(row)
                self.keys.append(key)
                self.revisions.append(revision or 1)
                self.profiles.append(numbered.setdefault(profile, len(numbered)))
            if cited:
                insert_rows(Node, (*NODE_COLUMNS, "content", "digest"), cited, shared=_CITATION)
        self.keys.append(None)
        self.revisions.append(None)
        self.profiles.append(-1)

    def store_held(self) -> None:
        """For steps that look the nodes up. Otherwise they are stored with their arcs."""
        store_unpublished(self.held)
        self.unpublished += [row[0] for row in self.held]
        self.held = []

    def as_held(self, *keys: int | None) -> Iterator[Node]:
        """Those of these nodes that are held, as they will be stored."""
        for key in filter(None, keys):
            place = bisect_left(self.held, key, key=itemgetter(0))
            if place < len(self.held) and self.held[place][0] == key:
                node = Node(**dict(zip(NODE_COLUMNS, self.held[place], strict=True)))
                node.uuid = UUID(str(node.uuid))
                yield node

    def _new_access(self, index: int, access: Access) -> Profile:
        """The last four `NODE_COLUMNS`. Anyone may use vocabulary that the file only uses."""
        if index in self._private:
            return access.owner, access.private, False, False
        borrowed = index in self._borrowed
        if in_known_vocabulary(self._terms[index]) or (borrowed and access.read is None):
            return SYSADMINS_PRINCIPAL, None, True, True
        return access.owner, None if borrowed else access.read, index in self._vocabulary, borrowed


def _existing(actor: Actor, terms: dict[str, str]) -> dict[str, tuple[int, int, Profile]]:
    """Key, revision and profile of the nodes that the site has already, by id."""
    rows = Node.objects.filter(uuid__among=terms).annotate(readable=actor.lens.can_read("id"))
    known = {}
    for uuid, readable, key, arc, revision, *access in rows.values_list(
        "uuid", "readable", "id", "arc", "revision", "owner", "read", "write", "open_to_links"
    ):
        if not readable:
            message = _("The file speaks of a record that you may not use: %(iri)s")
            raise NotAllowed(message % {"iri": terms[uuid.hex]})
        special = arc is not None or drives_inference(Term.TYPE, key)
        known[uuid.hex] = key, revision, (key if special else None, not revision, *access)
    return known


def _make_handles(actor: Actor, ids: list[str]) -> None:
    """An id in a file may be that of an arc or a version here."""
    if ids:
        found: list[UUID] = []
        for model in (Arc, Version):
            found += model.objects.filter(uuid__among=ids).values_list("uuid", flat=True)
        resolver = Resolver(actor, map(str, found))
        for uuid in found:
            resolver.end(str(uuid))


def _is_id(term: str) -> bool:
    return term.startswith("urn:uuid:") and "#" not in term


def citation_digest(content: dict[str, str] | None) -> str:
    if content is None:
        return ""
    return digest_of(NodeKind.CITATION, content)
