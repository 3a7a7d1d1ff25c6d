"""The node for each term of a file: one that the site has, or a new one."""

import json
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from operator import itemgetter
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import EVERYONE, SYSADMINS_PRINCIPAL
from kb.errors import NotAllowed
from kb.ledger.new_arcs import NODE_COLUMNS, Row, store_unpublished
from kb.models import Arc, Node, NodeKind, Version
from kb.models.fields import hex_ids
from kb.moderation.actor import Actor
from kb.moderation.admission.drafts import DraftTable, Wishes
from kb.moderation.admission.iri_holders import IriHolder, find_holders, holders_by_key, is_id
from kb.moderation.admission.shared_terms import Fate, fates, take_over
from kb.moderation.drafting.digests import digest_of
from kb.moderation.drafting.resolver import Resolver
from kb.storage.bulk import insert_rows, reserve_keys
from kb.terms import Term, digits_for_iri, drives_inference
from kb.values.iris import in_known_vocabulary

BATCH = 20_000
_CITATION = {"kind": NodeKind.CITATION.value, "revision": 0}

Profile = tuple[Any, ...]
_UNUSED: Profile = ()


@dataclass(frozen=True)
class Access:
    """The owner of the nodes that an import makes, and the audience of all that it adds.

    `private` is the audience that nobody but an owner passes. `inherited` says that `read` is the
    document's, and was not asked for.
    """

    owner: int
    read: int | None
    private: int
    inherited: bool = False

    @property
    def wishes(self) -> Wishes:
        return Wishes(import_read=self.read, inherited=self.inherited)


class TermNodes:
    """Finds or makes the node for each term of a file.

    `keys`, `revisions` and `profiles` are lists by a term's position, each with a last entry that
    stands for any literal. Nodes with the same number in `profiles` are alike in all that
    moderation asks about.

    `held` has the rows of new plain nodes, in the order of their keys, until they are stored.
    `of_members` has the positions of published nodes that the sysadmins do not own. `aliases` maps
    the key of any other node with one of the file's IRIs to the one that is meant. `barred` has the
    positions of terms that the actor can neither use nor make a new node for.
    """

    def __init__(self, statements: DraftTable) -> None:
        """Work out the terms' ids. This needs no database, so do it before taking the lock."""
        self._fresh = hex_ids()
        self._terms = list(statements.terms)
        self._ids = [next(self._fresh) if t[0] == "_" else digits_for_iri(t) for t in self._terms]
        self._vocabulary = statements.vocabulary()
        self._private, self._citations = statements.private_terms, statements.citations
        self._described = {*statements.subjects, *statements.sources.values(), *self._citations}
        self._stored: dict[int, IriHolder] = {}
        self.barred: set[int] = set()
        self._looked_up = False
        self.aliases: dict[int, int] = {}
        self.of_members: set[int] = set()
        self.keys: list[Any] = []
        self.revisions: list[Any] = []
        self.profiles: list[int] = []
        self.unpublished: list[int] = []
        self.held: list[Row] = []
        self._recognised: dict[int, str] = {}

    def renew_changed_citations(self) -> None:
        """Give a new IRI to each citation whose content differs from the stored one's.

        A source's content never changes, so such a citation has to be a new node.
        """
        if not (cited := {self._ids[position]: position for position in self._citations}):
            return
        for uuid, content in Node.objects.filter(uuid__among=cited).values_list("uuid", "content"):
            position = cited[uuid.hex]
            if content != (wanted := self._citations[position]):
                self._terms[position] += f"~{citation_digest(wanted)[:16]}"
                self._ids[position] = digits_for_iri(self._terms[position])

    def look_up(self, actor: Actor, document: Node | None = None) -> None:
        """Find the stored node that each IRI means to the actor."""
        self._looked_up = True
        _make_handles(actor, [self._ids[at] for at, term in enumerate(self._terms) if is_id(term)])
        for start in range(0, len(self._terms), BATCH):
            chunk = enumerate(self._terms[start : start + BATCH], start)
            positions = {term: position for position, term in chunk if term[0] != "_"}
            holders = find_holders(actor, positions, document)
            self._stored |= {positions[iri]: holder for iri, holder in holders.found.items()}
            self.barred.update(map(positions.__getitem__, holders.barred))
            self.aliases |= holders.aliases
            for iri in holders.taken - holders.found.keys():
                self._ids[positions[iri]] = next(self._fresh)

    def stored_keys(self) -> Iterator[int | None]:
        """For each term, the key of the node that `look_up` found."""
        found = map(self._stored.get, range(len(self._terms)))
        return (holder.key if holder else None for holder in found)

    def identify(self, position: int, uuid: UUID) -> None:
        """Say that a blank term is this stored node."""
        self._recognised[position] = uuid.hex

    def settle(self, actor: Actor, access: Access, *, only: set[int] | None = None) -> None:
        """Give each term its node's key, old or new. Terms outside `only` get none."""
        if not self._looked_up:
            self.look_up(actor)
        for position in sorted(self.barred if only is None else self.barred & only):
            message = _("The file speaks of a record that you may not use: %(iri)s")
            raise NotAllowed(message % {"iri": self._terms[position]})
        self._load_recognised()
        self._claim_described_terms(actor, access, only)
        numbered: dict[Profile, int] = {}
        free, cited = reserve_keys(Node, len(self._terms)), []
        for index, term in enumerate(self._terms):
            if only is not None and index not in only:
                key, revision, profile = 0, 1, _UNUSED
            elif holder := self._stored.get(index):
                key, revision, profile = holder.key, holder.revision, _profile_of(holder)
                if not revision:
                    self.unpublished.append(key)
                elif holder.owner != SYSADMINS_PRINCIPAL:
                    self.of_members.add(index)
            else:
                key, revision, free = free, 0, free + 1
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
        """Store the held nodes now, for steps that query them, instead of with their arcs."""
        store_unpublished(self.held)
        self.unpublished += [row[0] for row in self.held]
        self.held = []

    def holds_a_namesake(self) -> bool:
        """Whether a node that is held has the IRI of one that is stored."""
        iris = [row[2] for row in self.held if row[2]]
        return bool(iris) and Node.objects.filter(iri__among=iris).exists()

    def as_held(self, *keys: int | None) -> Iterator[Node]:
        """Yield an unsaved `Node` for each of these keys whose row is still in `held`."""
        for key in filter(None, keys):
            place = bisect_left(self.held, key, key=itemgetter(0))
            if place < len(self.held) and self.held[place][0] == key:
                node = Node(**dict(zip(NODE_COLUMNS, self.held[place], strict=True)))
                node.uuid = UUID(str(node.uuid))
                yield node

    def _load_recognised(self) -> None:
        if positions := {id: position for position, id in self._recognised.items()}:
            keys = dict(Node.objects.filter(uuid__among=positions).values_list("pk", "uuid"))
            self._stored |= {positions[keys[one.key].hex]: one for one in holders_by_key(keys)}

    def _claim_described_terms(self, actor: Actor, access: Access, only: set[int] | None) -> None:
        positions = {
            holder.key: position
            for position, holder in self._stored.items()
            if holder.is_common
            and position in self._described
            and (only is None or position in only)
            and not in_known_vocabulary(self._terms[position])
        }
        found = fates(actor, positions)
        if access.read not in (None, EVERYONE) and not actor.identity.is_sysadmin:
            # What is said in private of a term that others use is no business of its keepers.
            found |= {key: Fate.SET_APART for key, fate in found.items() if fate == Fate.KEPT}
        for key in (key for key, fate in found.items() if fate == Fate.SET_APART):
            del self._stored[positions[key]]
            self._ids[positions[key]] = next(self._fresh)
        if free := [key for key, fate in found.items() if fate == Fate.TAKEN_OVER]:
            terms = {key for key in free if positions[key] in self._vocabulary}
            take_over(actor, free, owner=access.owner, read=access.read, vocabulary=terms)
            self._stored |= {positions[holder.key]: holder for holder in holders_by_key(free)}

    def _new_access(self, index: int, access: Access) -> Profile:
        """The last four `NODE_COLUMNS`. An IRI that the file does not describe is a shared term."""
        if index in self._private:
            return access.owner, access.private, False, False
        term = self._terms[index]
        # A blank node, or an id, names nothing outside the file's own world.
        borrowed = index not in self._described and not term.startswith(("_:", "urn:uuid:"))
        if borrowed or in_known_vocabulary(term):
            return SYSADMINS_PRINCIPAL, None, True, True
        return access.owner, access.read, index in self._vocabulary, False


def _profile_of(holder: IriHolder) -> Profile:
    special = holder.owner is None or drives_inference(Term.TYPE, holder.key)
    access = (holder.owner, holder.read, holder.write, holder.open_to_links)
    return (holder.key if special else None, not holder.revision, *access)


def _make_handles(actor: Actor, ids: list[str]) -> None:
    """Make handles for those ids in a file that name an arc or a version on this site."""
    found: list[UUID] = []
    for model in (Arc, Version) if ids else ():
        found += model.objects.filter(uuid__among=ids).values_list("uuid", flat=True)
    if found:
        Resolver(actor, map(str, found)).statements  # noqa: B018 - reading it makes them


def citation_digest(content: dict[str, str] | None) -> str:
    if content is None:
        return ""
    return digest_of(NodeKind.CITATION, content)
