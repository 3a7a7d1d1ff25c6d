"""Reusing a stored source when someone brings the same content, and crediting both people."""

from collections.abc import Iterable, Iterator

from accounts.identity import identify
from accounts.models import EVERYONE, MEMBERS, User
from kb.lens.access.policy import Policy
from kb.models import ChangesetKind, Node, Version
from kb.models.graph import SharedSource
from kb.moderation.actor import Actor
from kb.moderation.admission.unreviewed import publish_unreviewed
from kb.moderation.drafting.resolver import node_of_principal
from kb.terms import Term

_MARKS = (Term.PAYWALL_OWNER, Term.QUALITY)


def stored_twin(actor: Actor, node: Node, *, public_will_do: bool = False) -> Node | None:
    """A published node with this content that can stand in for `node`, which is not stored.

    It has the same readers. With `public_will_do`, a public one of the same owner serves too.
    """
    if not node.digest or node.iri or node.open_to_links:
        return None
    alike = actor.lens.nodes().filter(digest=node.digest, source=node.source_id)
    for twin in sorted(alike, key=lambda each: (each.owner_id != node.owner_id, each.pk)):
        same_holding = twin.content.keys() == node.content.keys()  # A hash alone is not the file.
        same_writers = node.write_id in (None, twin.write_id or MEMBERS)
        if (
            same_holding
            and same_writers
            and share(actor, twin, node, public_will_do=public_will_do)
        ):
            return twin
    return None


def share(actor: Actor, stored: Node, wanted: Node, *, public_will_do: bool = False) -> bool:
    """Whether `stored` can be used for the equal source `wanted`. If so, marks it as shared.

    Two owners share a source only if each could see the other's, and if it has no paywall or
    quality mark that would pass to the second one's claims. From then on neither can hide or mark
    it alone. A source of the same owner, or of the actor, is not marked.
    """
    read = stored.read_id or EVERYONE
    same_readers = read == (wanted.read_id or EVERYONE)
    if stored.owner_id == wanted.owner_id or actor.owns_any(stored.owner_id):
        return same_readers or (public_will_do and read == EVERYONE)
    if not (same_readers and _first_author_passes(stored, read)):
        return False
    if actor.lens.arcs().filter(subject=stored, predicate__in=_MARKS).exists():
        return False
    SharedSource.objects.get_or_create(node=stored)
    return True


def _first_author_passes(node: Node, audience: int) -> bool:
    author = node.created.author if node.created and audience not in (EVERYONE, MEMBERS) else None
    return author is None or Policy(identify(author)).passes(audience)


def uncredited(actor: Actor, nodes: Iterable[Node]) -> Iterator[tuple[Node, Node]]:
    """Yield (node, person) for each creator claim that nodes first brought by another lack.

    The people are the node's first author and the actor.
    """
    by_key = {node.pk: node for node in nodes}
    if actor.user is None or not by_key:
        return
    made = Node.objects.filter(pk__among=by_key).exclude(created__kind=ChangesetKind.SETUP)
    firsts = dict(made.values_list("pk", "created__author"))
    users = User.objects.in_bulk({actor.user.pk, *filter(None, firsts.values())})
    said = actor.lens.versions().filter(subject__among=by_key, predicate=Term.CREATOR)
    named = set(said.values_list("subject", "object__uuid"))
    people: dict[int, Node] = {}
    for key, first in firsts.items():
        for user in (users[id] for id in (first, actor.user.pk) if id and first != actor.user.pk):
            if (key, user.uuid) not in named:
                if user.pk not in people:
                    people[user.pk] = node_of_principal(user.principal)
                yield by_key[key], people[user.pk]


def credit(actor: Actor, nodes: Iterable[Node], *, read: int | None = None) -> None:
    """Publish the missing creator claims. The site saw who brought what, so there is no review."""
    if not (pairs := list(uncredited(actor, nodes))):
        return
    versions = [
        Version(
            subject=node,
            predicate_id=Term.CREATOR,
            object=person,
            read_id=read or node.read_id or EVERYONE,
            write_id=node.write_id or MEMBERS,
        )
        for node, person in pairs
    ]
    publish_unreviewed(versions, by=actor.user)
