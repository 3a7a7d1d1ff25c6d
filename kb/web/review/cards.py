"""Proposals made ready for their templates."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.functional import cached_property

from accounts.standing import reviewers
from kb.lens import Lens
from kb.lens.records.claims import Claim, Note
from kb.lens.records.names import Named
from kb.lens.records.references import as_uuid
from kb.lens.review.authors import accepted_counts
from kb.lens.review.corrections import corrections_of
from kb.lens.review.jobs import unfinished_jobs
from kb.lens.review.overviews import Overview, add_first_changes, add_flags, overviews
from kb.lens.review.scans import scans_behind
from kb.models import Job, Proposal
from kb.moderation.drafting.corrections import MAX_CORRECTIONS
from kb.moderation.review.ballots import JOB_KIND
from kb.web.review.change_rows import Worded, in_words
from kb.web.review.thumbnails import Thumbnail, Thumbnails

PAGE_SIZE = 50
CHANGES_ON_A_CARD = 8


@dataclass(frozen=True)
class AuthorNote:
    """An author's standing. `is_judged` says that the reader can trust or block them."""

    trusted: bool
    accepted: int
    is_judged: bool


@dataclass(frozen=True)
class Card:
    """A proposal as the review pages show it.

    `shared_notes` were left on every change shown, so they are printed once.
    """

    overview: Overview
    changes: list[Worded]
    shared_notes: list[Note]
    job: Job | None
    author: AuthorNote | None = None
    further_thumbnails: Sequence[Thumbnail] = ()

    @property
    def proposal(self) -> Proposal:
        return self.overview.proposal

    @property
    def not_shown(self) -> int:
        return max(self.overview.unfinished - len(self.changes), 0)

    @property
    def can_correct(self) -> bool:
        overview = self.overview
        fits = not overview.is_mine and overview.unfinished <= MAX_CORRECTIONS
        return fits and any(item.can_correct for item in self.changes)

    @cached_property
    def states_differ(self) -> bool:
        counts = (self.overview.waiting, self.overview.declined, self.overview.accepted)
        return self.overview.size not in (*counts, self.overview.drafts)

    @cached_property
    def votes_differ(self) -> bool:
        """Whether its reviews have different votes. If not, they need showing only once."""
        by_review = defaultdict(set)
        for side in self.overview.sides:
            by_review[side.review_id].add((side.owner_id, side.vote))
        return len({frozenset(votes) for votes in by_review.values()}) > 1


def queue_cards(lens: Lens, listed: Sequence[Proposal], *, override: bool) -> list[Card]:
    found = overviews(lens, listed, override=override)
    add_first_changes(lens, found, limit=CHANGES_ON_A_CARD, unfinished=True, warn=False)
    add_flags(lens, found)
    return cards(lens, found)


def cards(lens: Lens, found: Sequence[Overview]) -> list[Card]:
    jobs = {job.arguments["proposal"]: job for job in unfinished_jobs(lens, JOB_KIND)}
    authors = _authors(lens, found)
    shown = [change.after for overview in found for change in overview.changes]
    scans = scans_behind(lens, (claim.source for claim in shown if claim.source))
    corrections = corrections_of(lens, shown)
    thumbnails = Thumbnails(lens, found)
    return [
        Card(
            overview,
            list(_worded(overview, scans, corrections, thumbnails)),
            _shared_notes(overview),
            jobs.get(str(overview.proposal.uuid)),
            authors.get(overview.proposal.pk),
            thumbnails.further(overview),
        )
        for overview in found
    ]


def _worded(
    overview: Overview,
    scans: Mapping[int | None, list[Named]],
    corrections: Mapping[UUID, Claim],
    thumbnails: Thumbnails,
) -> Iterator[Worded]:
    """A run of changes that cite the same scans shows them once."""
    above: list[Named] = []
    for change in overview.changes:
        claim = change.after
        cited = scans.get(claim.source.key, []) if claim.source else []
        yield replace(
            in_words(change, overview.offered),
            scans=() if cited == above else cited,
            correction=corrections.get(claim.id),
            thumbnails=thumbnails.of(change),
        )
        above = cited


def _authors(lens: Lens, found: Sequence[Overview]) -> dict[int, AuthorNote]:
    """By proposal, the standing of other people whose work is not yet accepted."""
    others = (each.proposal for each in found if each.unfinished and not each.is_mine)
    authors = {proposal.pk: proposal.author for proposal in others if proposal.author}
    counts = accepted_counts(lens, {author.pk for author in authors.values()})
    untrusted = {author.pk for author in authors.values() if not author.trusted}
    new = untrusted - set(reviewers().filter(pk__in=untrusted).values_list("pk", flat=True))
    return {
        key: AuthorNote(
            author.pk not in new,
            counts.get(author.pk, 0),
            author.pk in new and author.is_active and lens.policy.is_reviewer,
        )
        for key, author in authors.items()
    }


def _shared_notes(overview: Overview) -> list[Note]:
    first, *others = [change.notes for change in overview.changes] or [[]]
    return [note for note in first if all(note in notes for notes in others)]


def page_of(request: HttpRequest, rows: QuerySet[Any], *, newest_first: bool = False) -> Any:
    """The rows after `?after=`, and the address of the next page.

    Page numbers would skip rows, since voting takes them out of the list.
    """
    listed = list(rows_after(request, rows, newest_first=newest_first)[: PAGE_SIZE + 1])
    if len(listed) <= PAGE_SIZE:
        return listed, None
    return listed[:PAGE_SIZE], address_after(request, listed[PAGE_SIZE - 1].uuid)


def rows_after(
    request: HttpRequest, rows: QuerySet[Any], *, newest_first: bool = False
) -> QuerySet[Any]:
    if after := as_uuid(request.GET.get("after")):
        rows = rows.filter(uuid__lt=after) if newest_first else rows.filter(uuid__gt=after)
    return rows.order_by("-uuid" if newest_first else "uuid")


def address_after(request: HttpRequest, last: UUID | None) -> str:
    query = request.GET.copy()
    query["after"] = str(last)
    return f"{request.path}?{query.urlencode()}"
