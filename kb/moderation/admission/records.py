"""Records that an import or a peer makes or closes. They claim nothing, so they need no review."""

from collections.abc import Collection, Iterable

from accounts.algebra import AudienceAlgebra
from accounts.models import User
from kb.ledger.commit import Revised, commit
from kb.models import Changeset, ChangesetKind, Node, Proposal, Version
from kb.moderation.actor import Actor
from kb.moderation.review.terms_in_use import release_shared_sources, relied_on


def publish_records(
    nodes: Iterable[Node], *, by: User | None, comment: str = "", proposal: Proposal | None = None
) -> Changeset:
    """Commit one changeset with the owner and access that are set on these node objects."""
    revised = [Revised(node) for node in nodes]
    return commit(
        kind=ChangesetKind.NODE, author=by, comment=comment, nodes=revised, proposal=proposal
    )


def close_records(actor: Actor, nodes: Collection[Node], read: int) -> tuple[int, int]:
    """Narrow each node's read audience to stay within `read`, where the actor may.

    Returns how many were narrowed, and how many were left too open.
    """
    audiences = AudienceAlgebra()
    too_open = [node for node in nodes if not audiences.within(node.read_id, read)]
    own = [node for node in too_open if actor.speaks_for(node.owner_id)]
    needed = set() if actor.identity.is_sysadmin else relied_on(node.pk for node in own)
    if closing := [node for node in own if node.pk not in needed]:
        release_shared_sources(closing, by=actor.user)
        for node in closing:
            node.read_id = audiences.both(node.read_id, read)
        publish_records(closing, by=actor.user)
    return len(closing), len(too_open) - len(closing)


def close_waiting(versions: Iterable[tuple[int, int]]) -> None:
    """Keep unpublished versions within an audience. Each pair is a version's key and the limit."""
    limits, audiences = dict(versions), AudienceAlgebra()
    waiting = Version.objects.filter(pk__among=limits, opened=None)
    for key, read in waiting.values_list("pk", "read"):
        Version.objects.filter(pk=key).update(read=audiences.both(read, limits[key]))
