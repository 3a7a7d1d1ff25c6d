"""Deciding a request that waits for a second member of a four-eyes group."""

from collections.abc import Callable
from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Conflict, NotAllowed
from kb.lens.review.waiting_requests import find_request
from kb.models import RequestKind, WaitingRequest
from kb.moderation.actor import Actor, acting
from kb.moderation.administration import audiences, groups, nodes
from kb.moderation.review.four_eyes import may_ask

_GRANTS: dict[str, Callable[[WaitingRequest, Actor], object]] = {
    RequestKind.NODE: nodes.grant_request,
    RequestKind.AUDIENCE: audiences.grant_request,
    RequestKind.GROUP: groups.grant_request,
}


def confirm_request(*, id: str | UUID, by: User, override: bool = False) -> None:
    """Carry out someone else's request. The changeset names both."""
    with acting(by, override=override) as actor:
        request = find_request(actor.lens, id)
        if request.author == by:
            raise NotAllowed(_("This group asks for four eyes: another member must confirm."))
        _require_member(actor, request)
        if not may_ask(request.author, request.kind, request.group_id):
            message = _("%(name)s no longer has the right to ask for this.")
            raise Conflict(message % {"name": request.author.username})
        _GRANTS[request.kind](request, actor)


def decline_request(*, id: str | UUID, by: User, override: bool = False) -> None:
    """Drop a request: as a member who disagrees, or as the one who asked."""
    with acting(by, override=override) as actor:
        request = find_request(actor.lens, id)
        if request.author != by:
            _require_member(actor, request)
        request.delete()


def _require_member(actor: Actor, request: WaitingRequest) -> None:
    if not actor.speaks_for(request.group_id):
        raise NotAllowed(_("Only a member of the group can decide on this request."))
