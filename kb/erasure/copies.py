"""Scrubbing the copies that the site keeps outside history. Add a new place to `SCRUBBERS`."""

import json
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.db.models import Model, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from kb.erasure.extent import Extent, column, strings
from kb.errors import NotFound
from kb.models import (
    Arc,
    Cursor,
    Document,
    Job,
    JobState,
    Node,
    Proposal,
    Reply,
    Upload,
    Version,
    VisitorSuggestion,
    WaitingRequest,
)
from kb.models.exchange import Message
from kb.models.replication import Parcel, Peer, Rival, Sighting, SightingKind
from kb.models.takedowns import AbuseReport, Takedown, TakenClaim, TakenRecord

_MOST_PHRASES = 1_000  # With more, every stored answer is taken to quote one.
_QUOTED_LENGTH = 40  # Labels and reports cut long values short.


class Traces:
    """The ids and words of an extent, read before it goes."""

    def __init__(self, extent: Extent) -> None:
        arcs = Arc.objects.filter(pk__among=extent.arcs)
        proposals = Proposal.objects.filter(pk__among=extent.proposals)
        self.proposals, self.documents = extent.proposals, column(arcs, "document")
        things: tuple[Version | Node | Upload, ...] = (
            *extent.versions,
            *extent.records,
            *extent.uploads,
        )
        self.uuids = {*column(arcs, "uuid"), *(thing.uuid for thing in things)}
        self.takedowns = column(TakenClaim.objects.filter(arc__among=extent.arcs), "takedown")
        self.takedowns |= column(TakenRecord.objects.filter(node__among=extent.nodes), "takedown")
        self.ids = set(map(str, self.uuids))
        words = {*self.ids, *map(str, column(proposals, "uuid")), *extent.documents}
        words.update(version.text for version in extent.versions)
        words.update(upload.name for upload in extent.uploads)
        words.update(text for node in extent.records for text in strings([node.iri, node.content]))
        phrases = [_pattern(text.strip()) for text in words if text.strip()]
        self._quote = re.compile("" if len(phrases) > _MOST_PHRASES else "|".join(phrases), re.I)

    def are_in(self, value: Any) -> bool:
        """Whether this text or JSON value names or quotes anything that is erased."""
        return any(self._quote.search(text) for text in strings(value) if text)


def _pattern(text: str) -> str:
    end = r"(?![^\W_])" if len(text) <= _QUOTED_LENGTH and text.isascii() else ""
    return r"(?<![a-z0-9])" + r"\s+".join(map(re.escape, text[:_QUOTED_LENGTH].split())) + end


def _replies(traces: Traces) -> None:
    """The key stays in use, so that a repeated request is not carried out again."""
    gone = {"code": NotFound.code, "detail": _("This was done, but its answer has been erased.")}
    quoting = []
    for key, body in Reply.objects.values_list("pk", "body").iterator():
        with suppress(ValueError):
            body = json.loads(body)
        if traces.are_in(body):
            quoting.append(key)
    replies = Reply.objects.filter(pk__among=quoting)
    replies.update(status=NotFound.status, body=json.dumps(gone))


def _jobs(traces: Traces) -> None:
    rows = Job.objects.values_list("pk", "arguments", "result", "error").iterator()
    jobs = Job.objects.filter(pk__among=[key for key, *held in rows if traces.are_in(held)])
    jobs.filter(state__in=[JobState.DONE, JobState.FAILED]).delete()
    jobs.update(
        arguments={},
        result=None,
        state=JobState.FAILED,
        finished=timezone.now(),
        error=_("An erasure stopped this job. Start it afresh."),
    )


def _messages(traces: Traces) -> None:
    Message.objects.filter(proposal__among=traces.proposals).update(fingerprint="")
    related = column(Message.objects.filter(document__among=traces.documents))
    for key, report, members in list(Message.objects.values_list("pk", "report", "members")):
        if report and (key in related or traces.are_in(report)):
            bare = report | {"warnings": [], "conflicts": []}
            Message.objects.filter(pk=key).update(report=bare)
        if not traces.ids.isdisjoint(strings(members)):
            Message.objects.filter(pk=key).update(members=_without(members, traces.ids))


def _without(value: Any, ids: set[str]) -> Any:
    if isinstance(value, dict):
        return {name: _without(part, ids) for name, part in value.items()}
    if isinstance(value, list):
        return [part for part in value if ids.isdisjoint(strings(part))]
    return value


def _pulls(traces: Traces) -> None:
    for key in column(Parcel.objects.all()):
        part = json.loads(Parcel.objects.get(pk=key).body)
        kept = part | {
            "nodes": [node for node in part["nodes"] if node["id"] not in traces.ids],
            "versions": [
                version
                for version in part["versions"]
                if traces.ids.isdisjoint(version[end] for end in ("arc", "subject", "object"))
            ],
        }
        if kept != part or traces.are_in(part["comment"]):
            Parcel.objects.filter(pk=key).update(body=json.dumps(kept | {"comment": ""}))
    Sighting.objects.filter(kind=SightingKind.FILE, uuid__among=traces.uuids).delete()
    Rival.objects.filter(Q(version__among=traces.uuids) | Q(against__among=traces.uuids)).delete()


def _takedowns(traces: Traces) -> None:
    """The reason describes what was taken down, in whatever words."""
    Takedown.objects.filter(pk__among=traces.takedowns).update(reason="")


def _blanking(model: type[Model], field: str) -> Callable[[Traces], None]:
    """A scrubber that empties a text column wherever it quotes what is erased."""

    def blank(traces: Traces) -> None:
        rows = model._base_manager.exclude(**{field: ""})
        for key, text in list(rows.values_list("pk", field)):
            if traces.are_in(text):
                rows.filter(pk=key).update(**{field: ""})

    return blank


SCRUBBERS: tuple[Callable[[Traces], None], ...] = (
    _replies,
    _jobs,
    _messages,
    _pulls,
    _takedowns,
    _blanking(AbuseReport, "reason"),
    _blanking(Cursor, "error"),
    _blanking(Document, "refresh_error"),
    _blanking(Peer, "result"),
    _blanking(Takedown, "reason"),
    _blanking(VisitorSuggestion, "text"),
    _blanking(WaitingRequest, "comment"),
)
