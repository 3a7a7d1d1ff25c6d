"""Requests that wait for a four-eyes group's second member, for changes that are not claims."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypedDict

from accounts.groups import may_manage
from accounts.identity import identify
from accounts.models import Group, User
from kb.lens.review.waiting_requests import requests_to_confirm
from kb.models import Node, RequestKind, WaitingRequest
from kb.moderation.actor import Actor
from kb.moderation.drafting.changes import Fields
from kb.storage.lock import write_lock


class Signatures(TypedDict):
    """The arguments of `commit` that say who made a changeset and who confirmed it."""

    author: User
    activated_by: User | None
    override: bool


def signed_alone(by: User, *, override: bool = False) -> Signatures:
    return {"author": by, "activated_by": by, "override": override}


def signed_by_both(request: WaitingRequest, second: Actor) -> Signatures:
    override = not second.owns_any(request.group_id)
    return {"author": request.author, "activated_by": second.user, "override": override}


def is_on(owner: int | None) -> bool:
    return owner is not None and Group.objects.filter(principal=owner, four_eyes=True).exists()


def binds(actor: Actor, owner: int | None) -> bool:
    """Whether the actor needs a second member. No override frees a sysadmin who is a member."""
    return actor.owns_any(owner) and is_on(owner)


def may_ask(user: User, kind: str, group: int) -> bool:
    """Whether the user could make such a change alone, were four eyes off."""
    identity = identify(user)
    if kind == RequestKind.GROUP:
        return may_manage(identity, Group.objects.get(principal=group))
    return group in identity.principal_ids


def ask(
    *, by: User, kind: RequestKind, node: Node, group: int, change: Fields, comment: str = ""
) -> None:
    """Store a request, in place of the asker's earlier one and of any that have lapsed."""
    earlier = WaitingRequest.objects.filter(node=node)
    (earlier.filter(kind=kind, author=by) | earlier.exclude(revision=node.revision)).delete()
    WaitingRequest.objects.create(
        kind=kind,
        node=node,
        revision=node.revision,
        group_id=group,
        author=by,
        change=change,
        comment=comment,
    )


def same_request(
    actor: Actor, kind: RequestKind, node: Node, change: Fields
) -> WaitingRequest | None:
    """Someone else's request for just this change, which the actor confirms by making it too."""
    if not change:
        return None
    for request in requests_to_confirm(actor.lens).filter(kind=kind, node=node).order_by("pk"):
        if request.change == change and may_ask(request.author, kind, request.group_id):
            return request
    return None


@dataclass
class Asked:
    request: WaitingRequest | None = None


@contextmanager
def noting_request(by: User) -> Iterator[Asked]:
    """Yield an `Asked` that, after the block, holds the request that the block stored, if any.

    Pages and the API use it to tell the user that their change is waiting.
    """
    asked, own = Asked(), WaitingRequest.objects.filter(author=by).order_by("pk")
    with write_lock():
        last = own.values_list("pk", flat=True).last() or 0
        yield asked
        asked.request = own.filter(pk__gt=last).select_related("node", "group", "author").last()
