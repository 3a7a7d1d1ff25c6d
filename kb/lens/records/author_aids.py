"""Lookups for the editing forms: usable nodes, recent sources, owners and the right to change."""

from collections.abc import Iterator
from uuid import UUID

from django.db.models import Q, QuerySet
from django.db.models.expressions import RawSQL
from django.utils.text import Truncator

from accounts.models import EVERYONE, Audience, Principal
from accounts.site import default_owner
from kb.lens.lens import Lens
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named, describe
from kb.lens.records.references import id_meant_by
from kb.lens.review.proposals import drafts, own_unfinished
from kb.models import Footing, Node, NodeKind, NodeRevision, Proposal, ProposalKind, Version
from kb.terms import NAMING, Term

_LOOK_BACK = 200
_NOT_CITED_AGAIN = (NodeKind.DOCUMENT, NodeKind.INFERENCE)


def own_unpublished(lens: Lens) -> QuerySet[Version]:
    """The reader's own drafts and submissions."""
    return Version.objects.filter(proposal__in=RawSQL(own_unfinished(lens), []), opened=None)


def usable_node(lens: Lens, reference: str | UUID) -> Node | None:
    """A node that the reader may name in a claim: a published one, or a new one of their own."""
    nodes = Node.objects.filter(lens.can_read("id"), owner__isnull=False)
    node = nodes.filter(uuid=id_meant_by(lens, reference)).first()
    if node is None or (node.created_id and not node.implied):
        return node
    if lens.nodes().filter(pk=node.pk).exists():
        return node
    uses = Q(subject=node) | Q(predicate=node) | Q(object=node) | Q(source=node)
    return node if own_unpublished(lens).filter(uses).exists() else None


def own_new_records(lens: Lens, folded: str, *, kind: str, limit: int) -> list[Named]:
    """Records, types or predicates that exist only in the reader's proposals, by part of a name."""
    mine = own_unpublished(lens)
    names = mine.filter(predicate__in=NAMING, subject__created=None, folded__contains=folded)
    if marker := {"type": Term.CLASS, "predicate": Term.PROPERTY}.get(kind):
        marked = mine.filter(predicate=Term.TYPE, object=marker)
        names = names.filter(subject__in=marked.values("subject"))
    found = describe(lens, names.values_list("subject", flat=True)[:limit])
    return [node for node in found.values() if not node.restricted]


def descriptions(lens: Lens, nodes: list[Named]) -> dict[int | None, str]:
    """The start of each node's first description, to tell namesakes apart."""
    keys = [node.key for node in nodes]
    said = lens.arcs().filter(subject__among=keys, predicate=Term.DESCRIPTION).order_by("-pk")
    return {key: Truncator(text).chars(80) for key, text in said.values_list("subject", "text")}


def owner_names(lens: Lens, nodes: list[Named]) -> dict[int | None, str]:
    readable = lens.nodes().filter(pk__among=[node.key for node in nodes])
    return dict(readable.values_list("pk", "owner__name"))


def recent_sources(lens: Lens, *, limit: int) -> list[Named]:
    """The sources that the reader cited most recently, newest first."""
    mine = Proposal.objects.filter(author=lens.reader.user_id or 0, kind=ProposalKind.EDIT)
    latest = list(mine.order_by("-pk").values_list("pk", flat=True)[:_LOOK_BACK])
    cited = lens.versions().filter(proposal__among=latest, source__isnull=False).order_by("-pk")
    found = describe(lens, cited.values_list("source", flat=True)[:_LOOK_BACK]).values()
    return [s for s in found if not s.restricted and s.kind not in _NOT_CITED_AGAIN][:limit]


def open_draft(lens: Lens) -> Proposal | None:
    """The draft that further edits join: the newest one that was never sent."""
    return drafts(lens).filter(round=0, kind=ProposalKind.EDIT).order_by("-pk").first()


def possible_owners(lens: Lens) -> list[Principal]:
    """The owners to offer for a new record: the reader, then their groups and the default one."""
    keys = lens.reader.principal_ids | {default_owner() or 0}
    mine = Principal.objects.filter(pk__in=keys).order_by("key")
    return sorted(mine, key=lambda principal: principal.user_id is None)


def usual_owner(owners: list[Principal]) -> Principal:
    """Which of the `possible_owners` gets a new record unless its author chooses another."""
    default = default_owner()
    return next((each for each in owners if each.pk == default), owners[0])


def ends_of(lens: Lens, claim: Claim) -> list[Node]:
    """The readable nodes that a claim is about, with what they rest on if they are claims."""
    keys = [end.key for end in (claim.subject, claim.object) if end and end.key]
    beneath = Footing.objects.filter(handle__in=keys, is_end=True).values_list("ground", flat=True)
    nodes = Node.objects.filter(lens.can_read("id"), pk__in=[*keys, *beneath])
    return list(nodes.select_related("read", "write").order_by("pk"))


def further_limits(lens: Lens, claim: Claim) -> list[tuple[Named, Audience]]:
    """The records whose own audiences hide a claim from people that its audience admits."""
    predicate = Node.objects.filter(pk=claim.predicate.key or 0).select_related("read")
    harmless = (EVERYONE, claim.read and claim.read.pk)
    limits = {
        node.pk: node.read
        for node in (*ends_of(lens, claim), *predicate)
        if node.read and node.read.pk not in harmless
    }
    return [(node, limits[key]) for key, node in describe(lens, limits).items()]


def owners_of(lens: Lens, claim: Claim) -> Iterator[int | None]:
    yield from (node.owner_id for node in ends_of(lens, claim))


def owners_who_read(claim: Claim) -> set[int | None]:
    """The keys of the owners who may read a claim whatever its audience.

    The owner of an object that was open to links was never asked, and so is not among them.
    """
    version = Version.objects.get(pk=claim.key)
    then = NodeRevision.objects.filter(
        node=version.object_id or 0, revision=version.object_revision or 0
    )
    lent = version.predicate_id != Term.MATCH and then.filter(open_to_links=True).exists()
    ends = [version.subject_id, *([] if lent else [version.object_id])]
    beneath = Footing.objects.filter(handle__in=ends, is_end=True, lent=False).values("ground")
    return set(
        Node.objects.filter(Q(pk__in=ends) | Q(pk__in=beneath)).values_list("owner", flat=True)
    )


def owns_an_end(lens: Lens, claim: Claim) -> bool:
    return lens.policy.owns(owners_of(lens, claim))


def may_change(lens: Lens, claim: Claim, *, or_override: bool = False) -> bool:
    """Whether the reader may propose changes to a claim that they can read."""
    policy = lens.policy.with_override_if_allowed() if or_override else lens.policy
    return claim.write is not None and policy.may_write(claim.write.pk, owners_of(lens, claim))
