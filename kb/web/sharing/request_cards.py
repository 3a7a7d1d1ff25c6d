"""Requests that wait for a second member, in words for a page."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.audiences import describe as in_words
from accounts.audiences import describe_formula, describe_text
from accounts.models import Audience
from kb.lens import Lens
from kb.lens.records.names import describe
from kb.models import RequestKind, WaitingRequest
from kb.presentation.field_names import field_name
from kb.presentation.people import shown_name

_SHOWN = 20


@dataclass(frozen=True)
class RequestLine:
    setting: str
    before: str
    after: str


@dataclass(frozen=True)
class RequestCard:
    request: WaitingRequest
    title: str
    url: str
    lines: list[RequestLine]
    is_own: bool
    override: bool


@dataclass(frozen=True)
class RequestCards:
    """The oldest few. `more` counts the rest, which move up as these are decided."""

    cards: list[RequestCard]
    more: int


def request_cards(lens: Lens, requests: QuerySet[WaitingRequest]) -> RequestCards:
    shown = list(requests.select_related("node__read", "node__write").order_by("pk")[:_SHOWN])
    names = describe(lens, [request.node_id for request in shown])
    cards = [_card(lens, request, names[request.node_id].label) for request in shown]
    return RequestCards(cards, requests.count() - _SHOWN if len(shown) == _SHOWN else 0)


def page_of_target(request: WaitingRequest) -> str:
    if request.kind == RequestKind.GROUP:
        return reverse("group", args=[request.group.name])
    route = "audience" if request.kind == RequestKind.AUDIENCE else "sharing"
    return reverse(route, args=[request.node.uuid])


def _card(lens: Lens, request: WaitingRequest, name: str) -> RequestCard:
    is_own = request.author_id == lens.reader.user_id
    return RequestCard(
        request=request,
        title=shown_name(request.group) if request.kind == RequestKind.GROUP else name,
        url=page_of_target(request),
        lines=list(_lines(request)),
        is_own=is_own,
        override=not is_own and not lens.policy.owns([request.group_id]),
    )


def _lines(request: WaitingRequest) -> Iterator[RequestLine]:
    node, change = request.node, request.change
    if "owner" in change:
        kind, _colon, name = change["owner"].partition(":")
        heir = _("the group %(name)s") % {"name": name} if kind == "group" else name
        yield RequestLine(
            field_name("owner"), _("the group %(name)s") % {"name": shown_name(request.group)}, heir
        )
    for field, default in (
        ("read", _("Everyone who can use this site")),
        ("write", _("Signed-in members")),
    ):
        if field in change:
            now, wanted = getattr(node, field), change[field]
            before = in_words(now) if now else default
            yield RequestLine(
                field_name(field), before, describe_text(wanted) if wanted else default
            )
    if "open_to_links" in change:
        closed, opened = _("No, they need the owner's approval"), _("Yes, they need no approval")
        yield RequestLine(field_name("open_to_links"), closed, opened)
    if "formula" in change:
        before = describe_formula(Audience.objects.get(uuid=node.uuid))
        yield RequestLine(_("In this audience"), before, describe_text(change["formula"]))
    if "four_eyes" in change:
        yield RequestLine(_("Four eyes"), _("On"), _("Off"))
