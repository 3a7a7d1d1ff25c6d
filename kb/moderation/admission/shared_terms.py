"""Shared terms: IRIs that were only used or pointed at, and what describing one does to it.

Using a thing gives no rights over it, so the sysadmins keep such a term and anyone may link to it.
"""

from collections.abc import Collection, Container
from enum import Enum, auto

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.models import EVERYONE, SYSADMINS_PRINCIPAL, Audience
from kb.ledger.commit import Revised, commit
from kb.models import (
    ACTIVE,
    Arc,
    ChangesetKind,
    Node,
    PatternAudience,
    RuleTerm,
    State,
    Version,
)
from kb.moderation.actor import Actor
from kb.moderation.admission.iri_holders import REFERENCES, used_by
from kb.moderation.review import four_eyes
from kb.moderation.review.activation import reconsider
from kb.terms import Term
from kb.values.iris import in_known_vocabulary

SHARED_ACCESS = {"owner_id": SYSADMINS_PRINCIPAL, "open_to_links": True, "implied": True}


class Fate(Enum):
    """What happens when a member describes a shared term."""

    TAKEN_OVER = auto()  # Only they have used it, so it becomes their record.
    SET_APART = auto()  # Others use it unseen, so they get a separate record with the same IRI.
    KEPT = auto()  # They can see that others use it, so the sysadmins review what they say.


def is_shared_term(node: Node) -> bool:
    """Whether the node is a shared term that a member could take over by describing it.

    Terms of the known vocabularies are left out, as they stay with the sysadmins.
    """
    kept = node.owner_id == SYSADMINS_PRINCIPAL and node.open_to_links and node.implied
    return kept and not in_known_vocabulary(node.iri or "")


def fates(actor: Actor, keys: Collection[int]) -> dict[int, Fate]:
    """For each of these shared terms, by key, what happens if the actor describes it."""
    if not keys:
        return {}

    def used(
        versions: QuerySet[Version], rules: QuerySet[RuleTerm], among: Collection[int]
    ) -> set[int]:
        by_others = used_by(versions.exclude(proposal__author=actor.user))
        in_rules = Exists(rules.filter(term=OuterRef("pk")))
        nodes = Node.objects.filter(by_others | in_rules, pk__among=among)
        return set(nodes.values_list("pk", flat=True)) if among else set()

    contested = used(Version.objects.all(), RuleTerm.objects.all(), keys)
    seen = used(actor.lens.arcs(), RuleTerm.objects.filter(actor.lens.can_read("rule")), contested)
    return {
        key: Fate.KEPT if key in seen else Fate.SET_APART if key in contested else Fate.TAKEN_OVER
        for key in keys
    }


def take_over(
    actor: Actor,
    keys: Collection[int],
    *,
    owner: int,
    read: int | None = None,
    vocabulary: Container[int] = (),
) -> None:
    """Make these terms records of `owner`. Predicates and types stay open to links.

    One that a public claim uses does not take `read`, which would hide that claim.
    """
    uses = Version.objects.filter(predicate=OuterRef("pk"))
    links = Version.objects.filter(object=OuterRef("pk"))
    is_term = Exists(uses) | Exists(links.filter(predicate=Term.TYPE))
    public = Q(ACTIVE, read=EVERYONE)
    is_public = Exists(uses.filter(public)) | Exists(links.filter(public))
    nodes = list(Node.objects.filter(pk__among=keys).annotate(term=is_term, public=is_public))
    may_be_open = not four_eyes.is_on(owner)
    for node in nodes:
        node.owner_id = owner
        node.open_to_links = may_be_open and (node.term or node.pk in vocabulary)
        node.read_id = None if node.public else read
    unpublished = [node for node in nodes if not node.created_id]
    Node.objects.bulk_update(unpublished, ["owner", "open_to_links", "read"], batch_size=500)
    _hand_on_pattern_audiences({key: key for key in keys}, owner)
    if revised := [Revised(node) for node in nodes if node.created_id]:
        commit(kind=ChangesetKind.NODE, author=actor.user, nodes=revised)
    touching = Q(subject__among=keys) | Q(object__among=keys)
    reconsider(Version.objects.filter(touching, state=State.SUBMITTED), by=actor.user)


def claim_described_terms(
    actor: Actor, drafts: QuerySet[Version], *, owner: int | None = None, read: int | None = None
) -> list[int]:
    """Take over or set apart the shared terms that these drafts describe, as `fates` says.

    Returns the keys of all the described terms, including those that the sysadmins keep.
    """
    if actor.user is None or actor.identity.is_sysadmin:
        return []
    added = drafts.filter(replaces=None)
    subjects = Node.objects.filter(pk__in=added.values("subject"), **SHARED_ACCESS)
    if not (described := {node.pk: node for node in subjects if is_shared_term(node)}):
        return []
    owner, found = owner or actor.user.principal.pk, fates(actor, described)
    if free := [key for key, fate in found.items() if fate == Fate.TAKEN_OVER]:
        take_over(actor, free, owner=owner, read=read)
    for key in (key for key, fate in found.items() if fate == Fate.SET_APART):
        _set_apart(described[key], added, owner, read)
    return list(described)


def _set_apart(term: Node, drafts: QuerySet[Version], owner: int, read: int | None) -> None:
    """Point the drafts at a new record with the term's IRI."""
    mine = Version.objects.filter(proposal__author__in=drafts.values("proposal__author"))
    is_term = mine.filter(Q(predicate=term) | Q(predicate=Term.TYPE, object=term)).exists()
    record = Node.objects.create(
        iri=term.iri,
        owner_id=owner,
        read_id=read,
        open_to_links=is_term and not four_eyes.is_on(owner),
        implied=True,
    )
    Arc.objects.filter(pk__in=drafts.filter(predicate=term).values("arc")).update(predicate=record)
    for part in REFERENCES:
        drafts.filter(**{part: term}).update(**{part: record})
    _hand_on_pattern_audiences({term.pk: record.pk}, owner)


def _hand_on_pattern_audiences(records: dict[int, int], owner: int) -> None:
    """Give `owner` the audiences that patterns made for drafts about these terms.

    `records` maps each term's key to that of the record which it has become.
    """
    for made in PatternAudience.objects.filter(subject__among=records, node__created=None):
        PatternAudience.objects.filter(pk=made.pk).update(subject=records[made.subject_id])
        Audience.objects.filter(pk=made.audience_id).update(owner=owner)
        Node.objects.filter(pk=made.node_id).update(owner=owner)
