"""A claim's page, with its versions, votes and comments, and the download of a claim's file."""

from typing import Any
from uuid import UUID

from django.db.models import F, Q
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.errors import NotFound
from kb.exchange.uploads import upload_of_version
from kb.lens import Lens
from kb.lens.languages import base_languages
from kb.lens.proofs.inferred_claims import mark_inferred
from kb.lens.records.claims import Claim, claims, notes_on
from kb.lens.records.record_claims import Part, comment_counts
from kb.models import State
from kb.presentation.files import send_file
from kb.presentation.lenses import carry, may_edit, present_lens, reading_lens
from kb.terms import Term
from kb.web.reading.change_descriptions import particulars
from kb.web.reading.claim_html import ClaimWriter
from kb.web.reading.lines import build_groups
from kb.web.reading.pages import link, number_in, pager
from kb.web.reading.why import why

VERSIONS = 50
MAX_REMARKS = 500


@require_safe
def arc(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = reading_lens(request)
    seen = lens.versions() if lens.as_of is None else lens.history()
    key = seen.filter(arc__uuid=id).values_list("arc", flat=True).first()
    key = key or seen.filter(uuid=id).values_list("arc", flat=True).first()
    if key is None:
        return why(request, id)
    newest_first = seen.filter(arc=key).order_by(F("revision").desc(nulls_first=True), "-pk")
    older = number_in(request, "before")
    page = newest_first.filter(revision__lt=older) if older else newest_first
    found = claims(lens, page, limit=VERSIONS + 1, votes=True)
    versions = found[:VERSIONS]
    latest = claims(lens, newest_first.filter(revision__isnull=False), limit=2) or versions
    if not latest:
        raise NotFound(_("There is no such claim."))
    current = latest[0]
    mark_inferred(lens, [current])
    editable = may_edit(request)
    rows = seen.filter(pk__among=[version.key for version in versions])
    origins = {
        key: (author, proposal)
        for key, author, proposal in rows.values_list(
            "pk", "proposal__author__username", "proposal__uuid"
        )
    }
    notes = notes_on(lens, [version.id for version in versions])
    context: dict[str, Any] = {
        "claim": current,
        "worded": next((claim for claim in latest if not claim.is_removal), None),
        "particulars": particulars(current),
        "may_edit": editable,
        "is_active": current.state == State.ACTIVE,
        "versions": [
            {
                "claim": version,
                "particulars": particulars(version),
                "author": origins[version.key][0],
                "proposal": origins[version.key][1],
                "notes": notes.get(version.id, ()),
                "is_asked_for": version.id == id,
                "may_restore": editable
                and version.state == State.SUPERSEDED
                and not version.is_removal,
                "then_url": link(request, f"/nodes/{version.subject.id}/", as_of=version.changeset),
            }
            for version in versions
        ],
        **_remarks(request, lens, current, versions),
        **pager(request, "before", versions[-1].revision if found[VERSIONS:] else None),
    }
    return render(request, "reading/arc.html", context)


def _remarks(
    request: HttpRequest, lens: Lens, current: Claim, versions: list[Claim]
) -> dict[str, Any]:
    """Comments, and any other claims about the arc or one of its versions."""
    revisions = {version.id: version.revision for version in versions}
    about = Q(subject__uuid__among=[current.arc, *revisions])
    arcs = lens.arcs().filter(about).exclude(predicate=Term.REVIEW_NOTE).order_by("pk")
    found = claims(lens, arcs, limit=MAX_REMARKS)
    comments = [claim for claim in found if claim.predicate.key == Term.COMMENT]
    others = [claim for claim in found if claim.predicate.key != Term.COMMENT]
    authors = dict(arcs.values_list("pk", "proposal__author__username")[:MAX_REMARKS])
    if lens.as_of is None and lens.reader.user_id:
        mine = lens.waiting().filter(about, proposal__author=lens.reader.user_id)
        comments += claims(lens, mine.filter(predicate=Term.COMMENT).order_by("pk"), limit=VERSIONS)
    languages = base_languages(lens)
    writer = ClaimWriter(
        carry=carry(request),
        may_edit=may_edit(request),
        comments=comment_counts(lens, found),
        language=languages[0],
    )
    return {
        "comments": [
            {
                "claim": comment,
                "author": authors.get(comment.key),
                "revision": revisions.get(comment.subject.id or current.arc),
                "replies": writer.comments.get(comment.arc),
            }
            for comment in comments
        ],
        "remarks": writer.groups(
            build_groups(others, Part.SUBJECT, languages=languages), None, level=3
        ),
    }


@require_safe
def file(request: HttpRequest, id: UUID) -> HttpResponseBase:
    return send_file(request, upload_of_version(present_lens(request), str(id)))
