"""Proposals as JSON, each with its first versions."""

from collections.abc import Sequence

from django.urls import reverse
from rest_framework.request import Request

from kb.api.paging import Json, link_after
from kb.api.present.plain import account_name, display_name, instant, username
from kb.api.present.versions import fetch, first_versions, present_claims
from kb.lens import Lens
from kb.lens.records.details import openings
from kb.lens.review.conversations import conversation
from kb.lens.review.proposals import versions_in
from kb.models import Proposal

MAX_VERSIONS = 10_000
MAX_VERSIONS_EACH_IN_A_LIST = 100


def present_proposal(
    request: Request, lens: Lens, proposal: Proposal, *, just_made: bool = False
) -> Json:
    versions = versions_in(lens, proposal)
    start = first_versions(
        request,
        lens,
        versions,
        limit=MAX_VERSIONS,
        rest_at=_versions_at(proposal),
        just_made=just_made,
    )
    size = versions.count() if start["versions_next"] else len(start["versions"])
    return _heading(proposal) | start | {"size": size}


def present_proposals(request: Request, lens: Lens, listed: Sequence[Proposal]) -> list[Json]:
    """Present a page of proposals, with no more versions in all than a single proposal may show."""
    if not listed:
        return []
    each = min(MAX_VERSIONS_EACH_IN_A_LIST, MAX_VERSIONS // len(listed))
    starts = openings(lens, listed, each)
    wanted = [key for start in starts.values() for key in start.keys]
    found = fetch(lens, versions_in(lens, *listed).filter(pk__among=wanted))
    shown = dict(zip((claim.key for claim in found), present_claims(lens, found), strict=True))

    def present(proposal: Proposal) -> Json:
        keys, size = starts[proposal.pk]
        rest = link_after(request, _versions_at(proposal), keys[-1]) if size > each else None
        versions = [shown[key] for key in keys]
        return _heading(proposal) | {"versions": versions, "size": size, "versions_next": rest}

    return [present(proposal) for proposal in listed]


def present_conversation(lens: Lens, proposal: Proposal) -> Json:
    remarks = [
        {
            "text": remark.text,
            "by": account_name(remark.by),
            "time": instant(remark.time),
            "arc": str(remark.arc),
            "changeset": remark.changeset,
        }
        for remark in conversation(lens, proposal)
    ]
    return {"results": remarks}


def _versions_at(proposal: Proposal) -> str:
    return reverse("api:proposal-versions", args=[proposal.uuid])


def _heading(proposal: Proposal) -> Json:
    return {
        "id": str(proposal.uuid),
        "round": proposal.round,
        "kind": proposal.kind,
        "author": username(proposal.author),
        "author_display_name": display_name(proposal.author),
        "comment": proposal.comment,
        "atomic": proposal.atomic,
        "created": instant(proposal.created),
        "submitted": instant(proposal.submitted),
        "withdrawn": instant(proposal.withdrawn),
    }
