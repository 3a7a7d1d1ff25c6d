"""Finds the stored node that an author means by an IRI, since several nodes may have it.

A node that the author may not see does not block its IRI: a draft, a declined proposal, a private
record or what is left of a deleted document. The author then gets a separate node with that IRI.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.models import SYSADMINS_PRINCIPAL
from kb.lens.records.iris import preference
from kb.models import PUBLISHED, Node, NodeKind, ProposalKind, Version
from kb.models.fields import new_id
from kb.moderation.actor import Actor
from kb.terms import id_for_iri
from kb.values.iris import in_known_vocabulary

REFERENCES = ("subject", "predicate", "object", "source")


def used_by(versions: QuerySet[Version]) -> Q:
    """A filter for the nodes that any of these versions refers to."""
    uses = (Exists(versions.filter(**{part: OuterRef("pk")})) for part in REFERENCES)
    return Q(*uses, _connector=Q.OR)


def is_id(iri: str) -> bool:
    """Whether the IRI spells an id, as that of a record without an IRI does in an export."""
    return iri.startswith("urn:uuid:") and "#" not in iri


class IriHolder(NamedTuple):
    """A node's row, without the cost of a model. Its revision is 0 until it is published."""

    key: int
    kind: int
    revision: int
    owner: int | None
    read: int | None
    write: int | None
    open_to_links: bool
    implied: bool

    @property
    def is_common(self) -> bool:
        """Whether this is a shared term that anyone may use, even without having seen it used."""
        kept = self.owner == SYSADMINS_PRINCIPAL and self.open_to_links
        return kept and (self.implied or not self.revision)


_COLUMNS = ("pk", *IriHolder._fields[1:])


@dataclass
class IriHolders:
    """The result of `find_holders`.

    `found` has the node that each IRI means, and `dormant` the nodes that a deleted import left.
    `taken` has the IRIs that some node has, and `barred` those that can be neither used nor given
    to a new node. `aliases` maps the other usable nodes with an IRI to the one in `found`.
    """

    found: dict[str, IriHolder] = field(default_factory=dict)
    dormant: dict[str, IriHolder] = field(default_factory=dict)
    taken: set[str] = field(default_factory=set)
    barred: set[str] = field(default_factory=set)
    aliases: dict[int, int] = field(default_factory=dict)

    def id_for_new(self, iri: str) -> UUID:
        return new_id() if iri in self.taken else id_for_iri(iri)


def find_holders(actor: Actor, iris: Collection[str], document: Node | None = None) -> IriHolders:
    """Find the node that each IRI means to the actor.

    In a write to a `document`, its own records come first, and a hidden one bars its IRI.
    """
    holders, usable, hidden = IriHolders(), defaultdict[str, dict[int, IriHolder]](dict), {}
    for iri, readable, holder in _rows(actor, iris):
        holders.taken.add(iri)
        if readable:
            usable[iri][holder.key] = holder
        else:
            hidden[holder.key] = iri
    seen = {key: (iri, one) for iri, some in usable.items() for key, one in some.items()}
    stated = None
    if document and document.created_id:
        stated = Version.objects.filter(PUBLISHED, arc__document=document)
    for key in _unknown(actor, [one for _iri, one in seen.values()]) - {document and document.pk}:
        del usable[seen.pop(key)[0]][key]
    for key in _dormant(actor, seen.values(), stated):
        iri, holders.dormant[seen[key][0]] = seen[key]
        del usable[iri][key]
    own = _keys(hidden, used_by(stated)) if stated is not None else set()
    barred = {iri for key, iri in hidden.items() if key in own or in_known_vocabulary(iri)}
    _pass_over_unseen_terms(actor, usable, barred)
    _choose(actor, holders, usable, stated)
    holders.barred = barred - holders.found.keys()
    return holders


def holders_by_key(keys: Iterable[int]) -> Iterable[IriHolder]:
    return map(IriHolder._make, Node.objects.filter(pk__among=keys).values_list(*_COLUMNS))


def _rows(actor: Actor, iris: Collection[str]) -> Iterable[tuple[str, bool, IriHolder]]:
    nodes = Node.objects.annotate(readable=actor.lens.can_read("id"))
    named = nodes.filter(iri__among=iris).values_list("iri", "readable", *_COLUMNS)
    for iri, readable, *row in named if iris else ():
        yield iri, readable, IriHolder(*row)
    if ids := {id_for_iri(iri): iri for iri in iris if is_id(iri)}:
        for id, readable, *row in nodes.filter(uuid__among=ids).values_list(
            "uuid", "readable", *_COLUMNS
        ):
            yield ids[id], readable, IriHolder(*row)


def _unknown(actor: Actor, holders: Iterable[IriHolder]) -> set[int]:
    """The keys of nodes that the actor cannot know of, though their audience admits them.

    These exist only in others' proposals, or only for readers who see them in use.
    """
    made_by_the_site = (NodeKind.ARC, NodeKind.VERSION, NodeKind.USER, NodeKind.GROUP)
    unsure = {
        one.key
        for one in holders
        if (one.implied or not one.revision)
        and not one.is_common
        and one.kind not in made_by_the_site
    }
    return unsure - known_to(actor, unsure)


def known_to(actor: Actor, keys: Collection[int]) -> set[int]:
    """The keys of those readable nodes that the actor can find, or has used in a draft."""
    mine = Version.objects.filter(proposal__author=actor.user, opened=None)
    findable = Q(created__isnull=False) & Q(actor.lens.knows_of("id"))
    return _keys(keys, findable | used_by(mine))


def _dormant(
    actor: Actor, holders: Iterable[tuple[str, IriHolder]], stated: QuerySet[Version] | None
) -> set[int]:
    """Other people's records that an import made, and that no claim in sight uses any more."""
    theirs = [
        one.key
        for iri, one in holders
        if one.kind == NodeKind.OBJECT
        and not (one.is_common or actor.speaks_for(one.owner) or in_known_vocabulary(iri))
    ]
    if not theirs:
        return set()
    idle = Q(created__proposal__kind=ProposalKind.IMPORT) & ~used_by(actor.lens.arcs())
    return _keys(theirs, idle if stated is None else idle & ~used_by(stated))


def _pass_over_unseen_terms(
    actor: Actor, usable: dict[str, dict[int, IriHolder]], barred: set[str]
) -> None:
    """Drop from `usable` the contested shared terms that only others' hidden claims use.

    Such a term must neither outrank a record with its IRI nor make a barred IRI usable.
    """
    disputed = {iri: some for iri, some in usable.items() if len(some) > 1 or iri in barred}
    common = {key for some in disputed.values() for key, one in some.items() if one.is_common}
    unseen = common - known_to(actor, common) if common else set()
    for iri, some in disputed.items():
        seen = {key: one for key, one in some.items() if key not in unseen}
        if seen or iri in barred:
            usable[iri] = seen


def _choose(
    actor: Actor,
    holders: IriHolders,
    usable: dict[str, dict[int, IriHolder]],
    stated: QuerySet[Version] | None,
) -> None:
    rivals = [key for some in usable.values() if len(some) > 1 for key in some]
    ranks = preference(actor.lens, rivals) if rivals else {}
    described: set[int] = set()
    if rivals and stated is not None:
        described = _keys(rivals, Q(Exists(stated.filter(subject=OuterRef("pk")))))
    for iri, some in usable.items():
        if len(some) == 1:
            [holders.found[iri]] = some.values()
        elif some:
            best = min(some, key=lambda key: (key not in described, ranks[key]))
            holders.found[iri] = some[best]
            holders.aliases |= {key: best for key in some if key != best}


def _keys(among: Collection[int], test: Q) -> set[int]:
    if not among:
        return set()
    return set(Node.objects.filter(test, pk__among=among).values_list("pk", flat=True))
