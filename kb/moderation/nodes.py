"""Making a node, and what its owner can do with it. These are no claims, so need no review."""

import copy
from collections.abc import Mapping
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.models import Audience, User
from kb.errors import Invalid, NotAllowed, blame
from kb.ledger.commit import Revised, commit
from kb.lens.references import find_node
from kb.models import ChangesetKind, Node, NodeKind, PatternAudience, State, Version
from kb.moderation import reviews
from kb.moderation.activation import reconsider
from kb.moderation.actor import Actor, acting
from kb.moderation.changes import Fields, clean_comment, read_node
from kb.moderation.creators import credit, stored_twin
from kb.moderation.digests import digest_of
from kb.moderation.new_nodes import (
    ACCESS,
    check_opening,
    grounds_named,
    inference_content,
    new_node,
    set_access,
)
from kb.moderation.resolver import Resolver

_REVISABLE = (*ACCESS, "open_to_links")


def create_node(*, by: User, fields: Mapping[str, Any] | None = None) -> Node:
    """`fields` may give owner, read, write, open_to_links, iri, source and one kind of content.

    Content that is stored already, for the same readers, gives that node instead of a new one.
    """
    parsed = read_node(fields or {})
    with acting(by) as actor:
        node = new_node(actor, parsed)
        check_opening(actor, node)
        if parsed.get("source"):
            with blame("source"):
                node.source = find_node(actor.lens, parsed["source"])
        if "inference" in parsed:
            with blame("inference"):
                node.content = _published_inference(actor, parsed)
            node.digest = digest_of(node.kind, node.content)
        if twin := stored_twin(actor, node):
            credit(actor, [twin])
            return twin
        commit(kind=ChangesetKind.NODE, author=by, nodes=[Revised(node)])
    return node


def _published_inference(actor: Actor, fields: Fields) -> Fields:
    resolver = Resolver(actor, grounds_named(fields))

    def published(reference: str) -> Node:
        if reference.startswith("_:") or not (node := resolver.end(reference)).created_id:
            raise Invalid(_("An inference from what is only proposed belongs in that proposal."))
        return node

    return inference_content(fields["inference"], published)


def update_node(
    *, node: Node, by: User, fields: Mapping[str, Any], comment: str = "", override: bool = False
) -> Node:
    """Hand a node on, change its audiences (None for the site's default), or open it to links."""
    parsed, comment = read_node(fields), clean_comment(comment)
    for name in parsed.keys() - set(_REVISABLE):
        raise Invalid(_("This cannot be changed once a record exists."), field=name)
    if "owner" in parsed and not parsed["owner"]:
        raise Invalid(_("A record always has an owner."), field="owner")
    with acting(by, override=override) as actor:
        node = find_node(actor.lens, node.uuid)
        if not actor.speaks_for(node.owner_id):
            raise NotAllowed(_("Only the owner of a record can do this."))
        before = copy.copy(node)
        set_access(node, parsed)
        changed = {name for name in _REVISABLE if getattr(node, name) != getattr(before, name)}
        if not changed:
            return node
        node.implied = False
        companions = _hand_on_audiences(node) if "owner" in changed else []
        commit(
            kind=ChangesetKind.NODE,
            author=by,
            comment=comment,
            nodes=[Revised(node), *companions],
            override=not actor.owns_any(before.owner_id),
        )
        if changed & {"owner", "open_to_links"}:
            _reconsider_waiting(node, by)
    return node


def _hand_on_audiences(node: Node) -> list[Revised]:
    """The audiences that patterns made for a node go with it."""
    made = [entry.node for entry in PatternAudience.objects.filter(subject=node)]
    ids = [each.uuid for each in (*made, node) if each.kind == NodeKind.AUDIENCE]
    Audience.objects.filter(uuid__in=ids).update(owner=node.owner_id)
    Node.objects.filter(pk__in=[each.pk for each in made], created=None).update(owner=node.owner_id)
    for each in made:
        each.owner_id = node.owner_id
    return [Revised(each) for each in made if each.created_id]


def _reconsider_waiting(node: Node, by: User) -> None:
    touching = Version.objects.filter(Q(subject=node) | Q(object=node))
    affected = Version.objects.filter(arc__in=touching.values("arc"), state=State.SUBMITTED)
    reconsider(affected, reviews.submitted_about_arcs(), by=by)
