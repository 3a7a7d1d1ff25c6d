"""The endpoints for reading the log of changesets and reverting one."""

from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import MAX_LIMIT, Json, each
from kb.api.present.nodes import page_of_revisions
from kb.api.present.plain import display_name, instant, username
from kb.api.present.versions import first_versions, page_of_versions
from kb.api.present.waiting_requests import with_request
from kb.api.shapes import answers, queries, requests, waiting_requests
from kb.api.views.proposals import AboutProposals
from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.history.changesets import changesets, edited_since, node_revisions
from kb.models import Changeset
from kb.moderation.drafting.reverts import revert
from kb.moderation.review.four_eyes import noting_request


class Changesets(Endpoint):
    @operation("listChangesets", answers.CHANGESETS, query=queries.LOG)
    def get(self, request: Request) -> Json:
        """The changesets in which the caller can see something, oldest first."""
        log = changesets(self.lens).filter(number__gt=self.query.get("after", 0))
        return self.pager.page(log, each(_present))


class OneChangeset(Endpoint):
    @operation("getChangeset", answers.CHANGESET)
    def get(self, request: Request, number: int) -> Json:
        """A changeset, with the first of the versions that it activated."""
        changeset = _find(self.lens, number)
        return _present(changeset) | first_versions(
            request,
            self.lens,
            self.lens.history().filter(opened=changeset).order_by("pk"),
            limit=MAX_LIMIT,
            rest_at=reverse("api:changeset-versions", args=[number]),
        )


class ChangesetVersions(Endpoint):
    @operation("listChangesetVersions", answers.VERSIONS, query=queries.PAGED)
    def get(self, request: Request, number: int) -> Json:
        """The versions that a changeset activated."""
        versions = self.lens.history().filter(opened=_find(self.lens, number))
        return page_of_versions(self.lens, self.pager, versions)


class ChangesetEdited(Endpoint):
    @operation("listChangesetVersionsEditedSince", answers.VERSIONS, query=queries.PAGED)
    def get(self, request: Request, number: int) -> Json:
        """The changeset's versions that have been replaced by now. A partial revert leaves them."""
        versions = edited_since(self.lens, _find(self.lens, number))
        return page_of_versions(self.lens, self.pager, versions)


class ChangesetNodes(Endpoint):
    @operation("listChangesetNodes", answers.REVISIONS, query=queries.PAGED)
    def get(self, request: Request, number: int) -> Json:
        """The nodes that a changeset made or revised."""
        revisions = node_revisions(self.lens).filter(changeset=_find(self.lens, number))
        return page_of_revisions(self.lens, self.pager, revisions, "node_id")


class ChangesetRevert(AboutProposals):
    @operation(
        "revert",
        answers.PROPOSAL,
        body=requests.REVERT,
        status=201,
        may_be_empty=True,
        other_answers={202: waiting_requests.ONLY_REQUEST},
    )
    def post(self, request: Request, number: int) -> Json | HttpResponse | None:
        """Propose the opposite. A change of owner, access or members is undone at once (204),
        unless it waits for a second member (202)."""
        with noting_request(self.user) as asked:
            proposal = revert(number=number, by=self.user, **self.body)
        if asked.request:
            return with_request({}, asked.request)
        return self.written(proposal) if proposal else None


def _find(lens: Lens, number: int) -> Changeset:
    if changeset := changesets(lens).filter(number=number).first():
        return changeset
    raise NotFound(_("There is no such changeset."))


def _present(changeset: Any) -> Json:
    return {
        "number": changeset.number,
        "message": str(changeset.message),
        "time": instant(changeset.time),
        "author": username(changeset.author),
        "author_display_name": display_name(changeset.author),
        "comment": changeset.shown_comment,
        "kind": changeset.kind,
        "activated_by": username(changeset.activated_by),
        "override": changeset.override,
    }
