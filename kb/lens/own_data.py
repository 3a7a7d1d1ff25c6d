"""What the site holds about the reader, without secrets and without what they may not read."""

from collections.abc import Iterable, Iterator
from typing import Any

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.db.models import F, QuerySet

from accounts.models import Audience, Principal, Token, User
from kb.lens.beliefs.entries import entries_of
from kb.lens.history.group_log import own_groups
from kb.lens.history.watches import watches
from kb.lens.lens import Lens
from kb.lens.review.inbox import notices
from kb.lens.review.proposals import proposals, with_readability
from kb.models import Job, Proposal, Side, Upload, Version
from kb.models.asking import SavedQuery
from kb.models.beliefs import BeliefSet
from kb.models.takedowns import AbuseReport, Takedown

Row = dict[str, Any]
_NOT_ABOUT_THEM = {"id", "password", "user", "group", "key", "likeness"}


def own_account(lens: Lens) -> Row:
    """Every column of the reader's account, so that one which is added later is not missed."""
    user = User.objects.get(pk=lens.reader.user_id or 0)
    return {
        field.name: getattr(row, field.attname)
        for row in (user, Principal.objects.get(user=user))
        for field in row._meta.concrete_fields
        if field.name not in _NOT_ABOUT_THEM
    }


def own_lists(lens: Lens) -> dict[str, Iterable[Any]]:
    """The reader's rows in each table, by a name for the list. Each is read when it is iterated."""
    me = lens.reader.user_id or 0
    votes = Side.objects.filter(voter=me, review__proposal__in=proposals(lens))
    nodes = lens.nodes().filter(owner__user=me)
    return {
        "addresses": _rows(EmailAddress.objects.filter(user=me), "email", "verified", "primary"),
        "second_factors": _rows(Authenticator.objects.filter(user=me), "type", "created_at"),
        "tokens": _rows(Token.objects.filter(user=me), "name", "created", "last_used"),
        "groups": _rows(own_groups(lens), "name"),
        "audiences": _rows(Audience.objects.filter(owner__user=me), "uuid", "name", "formula"),
        "nodes": _rows(nodes, "uuid", "iri", "content"),
        "watches": _rows(watches(lens), node_uuid=F("node__uuid")),
        "notices": _rows(notices(lens), "kind", "time", "seen", about=F("proposal__uuid")),
        "belief_sets": _belief_sets(lens),
        "queries": _rows(SavedQuery.objects.filter(author=me), "uuid", "name", "question"),
        "files": _rows(Upload.objects.filter(uploader=me), "uuid", "name", "size", "created"),
        "jobs": _rows(Job.objects.filter(user=me), "uuid", "kind", "state", "created"),
        "reports": _rows(AbuseReport.objects.filter(by=me), "uuid", "reason", "created"),
        "takedowns": _rows(Takedown.objects.filter(by=me), "uuid", "reason", "created", "undone"),
        "votes": _rows(votes, "vote", "voted", proposal=F("review__proposal__uuid")),
        "proposals": _rows(
            Proposal.objects.filter(author=me), "uuid", "kind", "comment", "created", "submitted"
        ),
    }


def own_versions(lens: Lens) -> QuerySet[Version]:
    """All that the reader wrote, for `claims`, which masks those that are now hidden from them."""
    return with_readability(lens, Version.objects.filter(proposal__author=lens.reader.user_id or 0))


def _rows(rows: QuerySet[Any], *fields: str, **renamed: F) -> Iterator[Any]:
    yield from rows.order_by("pk").values(*fields, **renamed).iterator()


def _belief_sets(lens: Lens) -> Iterator[Row]:
    for each in BeliefSet.objects.filter(user=lens.reader.user_id or 0).order_by("pk"):
        yield {
            "uuid": each.uuid,
            "name": each.name,
            "description": each.description,
            "kind": each.kind,
            "published": each.published,
            "entries": [entry.uuid for entry in entries_of(lens, each).values()],
        }
