"""The endpoints for the inbox and for watched nodes."""

import datetime

from rest_framework.request import Request
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateTimeField,
    IntegerField,
    UUIDField,
)
from rest_framework.utils.urls import replace_query_param

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each
from kb.api.present.plain import instant
from kb.api.shapes import queries
from kb.api.shapes.fields import Body, Text, shape
from kb.lens.history.watches import watches
from kb.lens.review.inbox import (
    CHANGED,
    EXPOSED,
    TAKEN_DOWN,
    InboxLine,
    count_unread,
    entries,
    parse_time,
)
from kb.models import NoticeKind
from kb.notifications.read_marks import mark_read
from kb.notifications.watches import unwatch, watch

_MAX_ENTRIES = 100
_NEXT = "The address of the next page."
_INBOX_QUERY = shape(
    "InboxQuery",
    limit=IntegerField(
        required=False, min_value=1, help_text=f"A page never has more than {_MAX_ENTRIES}."
    ),
    before=CharField(required=False, help_text="From the `next` of the page before."),
)
_ENTRY = shape(
    "InboxEntry",
    kind=ChoiceField([*NoticeKind.values, CHANGED, EXPOSED, TAKEN_DOWN]),
    time=DateTimeField(),
    unread=BooleanField(),
    proposal=UUIDField(allow_null=True, help_text="The one that was decided or replied to."),
    changeset=IntegerField(allow_null=True, help_text="The one that changed a watched node."),
    pattern_notice=UUIDField(allow_null=True, help_text="It lists arcs for the caller to close."),
    takedown=UUIDField(allow_null=True, help_text="It hid something that the caller owns."),
    document=CharField(allow_null=True, help_text="It hides people whom the caller can publish."),
)
_INBOX = shape(
    "Inbox",
    results=_ENTRY(many=True),
    next=CharField(allow_null=True, help_text=_NEXT),
    unread=IntegerField(),
)
_READ = shape(
    "MarkRead", Body, through=Text(required=False, help_text="An entry's time. Now, if left out.")
)
_WATCHES = shape(
    "WatchPage",
    results=shape("Watch", node=UUIDField(), since=IntegerField())(many=True),
    next=CharField(allow_null=True, help_text=_NEXT),
)


class Inbox(Endpoint):
    members_only = True

    @operation("listInbox", _INBOX, query=_INBOX_QUERY)
    def get(self, request: Request) -> Json:
        """News of the caller's proposals, watched nodes and arcs to close, newest first."""
        limit = min(self.pager.limit, _MAX_ENTRIES)
        before = parse_time(self.query.get("before"), "before")
        found = entries(self.lens, before=before, limit=limit + 1)
        return {
            "results": [_present(entry) for entry in found[:limit]],
            "next": _page_before(request, found[limit - 1].time) if len(found) > limit else None,
            "unread": count_unread(self.lens),
        }


class MarkRead(Endpoint):
    @operation("markInboxRead", None, body=_READ, status=204)
    def post(self, request: Request) -> None:
        """Mark the entries up to a time as read."""
        mark_read(by=self.user, through=parse_time(self.body.get("through"), "through"))


class Watches(Endpoint):
    members_only = True

    @operation("listWatches", _WATCHES, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """The nodes that the caller watches."""
        return self.pager.page(
            watches(self.lens).select_related("node"),
            each(lambda row: {"node": str(row.node.uuid), "since": row.since}),
        )


class OneWatch(Endpoint):
    @operation("watchNode", None, status=204)
    def put(self, request: Request, ref: str) -> None:
        """Have later changes to this node come to the inbox."""
        watch(node=ref, by=self.user)

    @operation("unwatchNode", None, status=204)
    def delete(self, request: Request, ref: str) -> None:
        """Stop watching this node."""
        unwatch(node=ref, by=self.user)


def _page_before(request: Request, time: datetime.datetime) -> str:
    return replace_query_param(request.build_absolute_uri(), "before", time.isoformat())


def _present(entry: InboxLine) -> Json:
    return {
        "kind": entry.kind,
        "time": instant(entry.time),
        "unread": entry.unread,
        "proposal": str(entry.overview.proposal.uuid) if entry.overview else None,
        "changeset": entry.watched.changeset.number if entry.watched else None,
        "pattern_notice": str(entry.exposed.notice.uuid) if entry.exposed else None,
        "takedown": str(entry.takedown.uuid) if entry.takedown else None,
        "document": entry.document,
    }
