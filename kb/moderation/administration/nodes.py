"""Creating a node, and changing its owner and access. These are not claims, so need no review."""

import copy
from collections.abc import Mapping
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.algebra import AudienceAlgebra
from accounts.models import MEMBERS, Audience, User
from accounts.site import default_owner
from accounts.standing import standing_of
from kb.errors import Invalid, NotAllowed, blame
from kb.ledger.commit import Revised, commit
from kb.lens.records.references import find_node
from kb.models import (
    ChangesetKind,
    Node,
    NodeKind,
    PatternAudience,
    RequestKind,
    State,
    Version,
    WaitingRequest,
)
from kb.moderation.actor import Actor, acting
from kb.moderation.admission.iri_holders import find_holders, used_by
from kb.moderation.admission.shared_terms import Fate, fates
from kb.moderation.drafting.changes import Fields, clean_comment, read_node
from kb.moderation.drafting.digests import digest_of
from kb.moderation.drafting.equal_sources import credit, stored_twin
from kb.moderation.drafting.new_nodes import (
    ACCESS,
    check_opening,
    grounds_named,
    inference_content,
    new_node,
    set_access,
)
from kb.moderation.drafting.resolver import Resolver
from kb.moderation.review import four_eyes, reviews
from kb.moderation.review.activation import reconsider
from kb.moderation.review.terms_in_use import check_hiding
from kb.moderation.unreviewable import check_may_publish

_REVISABLE = (*ACCESS, "open_to_links")


def create_node(*, by: User, fields: Mapping[str, Any] | None = None) -> Node:
    """Create and publish a node.

    `fields` may give owner, read, write, open_to_links, iri, source and one kind of content. If
    that content is stored already for the same readers, the stored node is returned. A four-eyes
    group's node starts closed to links, and opening it waits for a second member.

    If the author's work is reviewed, others find the node only once an accepted claim uses it.
    """
    parsed = read_node(fields or {})
    with acting(by) as actor:
        node = new_node(actor, parsed, owner=default_owner())
        check_opening(actor, node)
        if parsed.get("source"):
            with blame("source"):
                node.source = find_node(actor.lens, parsed["source"])
        if "inference" in parsed:
            with blame("inference"):
                node.content = _published_inference(actor, parsed)
            node.digest = digest_of(node.kind, node.content)
        if twin := stored_twin(actor, node):
            if not actor.policy.is_screened:
                credit(actor, [twin])
            return twin
        node = _term_in_place_of(actor, node) or node
        if actor.policy.is_screened:
            _keep_to_author(actor, node, by)
        closed = _close_for_four_eyes(node)
        commit(kind=ChangesetKind.NODE, author=by, nodes=[Revised(node)])
        if node.revision > 1:
            _reconsider_waiting(node, by)
        if closed:
            _ask_to_open(node, by)
    return node


def _keep_to_author(actor: Actor, node: Node, author: User) -> None:
    """Make a new node implied, which only its owner finds until a published claim uses it."""
    if node.owner_id == author.principal.pk:
        node.implied = True
    elif node.iri or node.content or node.source_id or actor.policy.is_newcomer:
        # Even an empty one would show the name that a newcomer chose, as its author's.
        instead = _("Keep it as your own, or send it in a proposal with a claim about it.")
        check_may_publish(actor.policy, instead, field="owner")


def _check_nothing_unread(actor: Actor, node: Node, fields: Fields, comment: str) -> None:
    """Refuse a revision that would show others unreviewed words: a comment, or the node's own."""
    if comment:
        check_may_publish(actor.policy, _("You can do it without a comment."), field="comment")
    if "owner" in fields and _is_kept_back(node, actor.identity.user_id):
        wanted = copy.copy(node)
        set_access(wanted, fields)
        if wanted.owner_id != node.owner_id:
            instead = _("You can hand it on once a claim about it has been accepted.")
            check_may_publish(actor.policy, instead, field="owner")


def _is_kept_back(node: Node, reviser: int | None) -> bool:
    """Whether no accepted claim uses an implied node, and its reviser cannot publish it alone."""
    if not (node.implied and standing_of(reviser).is_screened):
        return False
    accepted = used_by(Version.objects.filter(opened__isnull=False))
    return not Node.objects.filter(accepted, pk=node.pk).exists()


def _term_in_place_of(actor: Actor, wanted: Node) -> Node | None:
    """Find a shared term to take over in place of the new node, and give it the wanted access.

    It must be published, have the same IRI, and have been used by the actor alone.
    """
    if not wanted.iri or wanted.content or wanted.source_id:
        return None
    holder = find_holders(actor, [wanted.iri]).found.get(wanted.iri)
    if (
        not (holder and holder.revision)
        or fates(actor, [holder.key])[holder.key] != Fate.TAKEN_OVER
    ):
        return None
    term = Node.objects.get(pk=holder.key)
    for name in _REVISABLE:
        setattr(term, name, getattr(wanted, name))
    term.implied = False
    return term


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
    """Change a node's owner, its audiences (None for the site's default) or `open_to_links`.

    In a four-eyes group only what narrows is done at once. The rest waits for a second member.
    """
    parsed, comment = read_node(fields), clean_comment(comment)
    for name in parsed.keys() - set(_REVISABLE):
        raise Invalid(_("This cannot be changed once a record exists."), field=name)
    if "owner" in parsed and not parsed["owner"]:
        raise Invalid(_("A record always has an owner."), field="owner")
    with acting(by, override=override) as actor:
        node = find_node(actor.lens, node.uuid)
        if not actor.speaks_for(node.owner_id):
            raise NotAllowed(_("Only the owner of a record can do this."))
        _check_nothing_unread(actor, node, parsed, comment)
        owner = node.owner_id
        held = _widening(node, parsed) if four_eyes.binds(actor, owner) else {}
        agreed = four_eyes.same_request(actor, RequestKind.NODE, node, held)
        at_once = {name: value for name, value in parsed.items() if name not in held}
        signatures = four_eyes.signed_alone(by, override=not actor.owns_any(owner))
        _revise(node, at_once, comment, signatures)
        if agreed:
            return grant_request(agreed, actor)
        if held:
            _ask(node, by, held, comment)
    return node


def grant_request(request: WaitingRequest, second: Actor) -> Node:
    """Carry out a request about a node. The caller has checked both people's rights."""
    node, signatures = (
        Node.objects.get(pk=request.node_id),
        four_eyes.signed_by_both(request, second),
    )
    request.delete()
    _revise(node, request.change, request.comment, signatures)
    return node


def _widening(node: Node, fields: Fields) -> Fields:
    """The changes among `fields` that may widen access, spelt as a request stores them."""
    wanted, within = copy.copy(node), AudienceAlgebra().within
    set_access(wanted, fields)
    held: Fields = {}
    if wanted.owner_id != node.owner_id:
        held["owner"] = str(wanted.owner)
    if not within(wanted.read_id, node.read_id):
        held["read"] = wanted.read.reference if wanted.read else None
    if not within(wanted.write_id or MEMBERS, node.write_id or MEMBERS):
        held["write"] = wanted.write.reference if wanted.write else None
    if wanted.open_to_links and not node.open_to_links:
        held["open_to_links"] = True
    return held


def _revise(node: Node, fields: Fields, comment: str, signatures: four_eyes.Signatures) -> None:
    before = copy.copy(node)
    set_access(node, fields)
    changed = {name for name in _REVISABLE if getattr(node, name) != getattr(before, name)}
    if not changed:
        return
    if "read" in changed:
        check_hiding(node, before.read_id, by=signatures["author"])
    node.implied = _is_kept_back(node, signatures["author"].pk)
    closed = "owner" in changed and _close_for_four_eyes(node)
    companions = _hand_on_audiences(node, before.owner_id) if "owner" in changed else []
    revised = [Revised(node), *companions]
    commit(kind=ChangesetKind.NODE, comment=comment, nodes=revised, **signatures)
    if closed:
        _ask_to_open(node, signatures["author"])
    if changed & {"owner", "open_to_links"}:
        _reconsider_waiting(node, signatures["activated_by"])


def _close_for_four_eyes(node: Node) -> bool:
    """Close the node to links if a four-eyes group owns it. Returns whether it was closed.

    If it came to the group open, one person would have consented for the whole group.
    """
    closing = node.open_to_links and four_eyes.is_on(node.owner_id)
    if closing:
        node.open_to_links = False
    return closing


def _ask_to_open(node: Node, by: User) -> None:
    if node.owner_id and four_eyes.may_ask(by, RequestKind.NODE, node.owner_id):
        _ask(node, by, {"open_to_links": True})


def _ask(node: Node, by: User, change: Fields, comment: str = "") -> None:
    assert node.owner_id is not None
    kind, group = RequestKind.NODE, node.owner_id
    four_eyes.ask(by=by, kind=kind, node=node, group=group, change=change, comment=comment)


def _hand_on_audiences(node: Node, former: int | None) -> list[Revised]:
    """Give the node's new owner the audiences that patterns made for it.

    An audience stays with a four-eyes group that was given it separately and has had no say here.
    Returns the revisions to commit.
    """
    made = [entry.node for entry in PatternAudience.objects.filter(subject=node)]
    made = [each for each in made if each.owner_id == former or not four_eyes.is_on(each.owner_id)]
    ids = [each.uuid for each in (*made, node) if each.kind == NodeKind.AUDIENCE]
    Audience.objects.filter(uuid__in=ids).update(owner=node.owner_id)
    Node.objects.filter(pk__in=[each.pk for each in made], created=None).update(owner=node.owner_id)
    for each in made:
        each.owner_id = node.owner_id
    return [Revised(each) for each in made if each.created_id]


def _reconsider_waiting(node: Node, by: User | None) -> None:
    touching = Version.objects.filter(Q(subject=node) | Q(object=node))
    affected = Version.objects.filter(arc__in=touching.values("arc"), state=State.SUBMITTED)
    reconsider(affected, reviews.submitted_about_arcs(), by=by)
