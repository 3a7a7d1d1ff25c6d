"""Small copies of the pictures that proposals add, replace, remove or describe."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from uuid import UUID

from django.utils.safestring import SafeString

from kb.lens import Lens
from kb.lens.records.claims import Claim
from kb.lens.records.files import RecordFile, files_in
from kb.lens.review.overviews import Overview
from kb.lens.review.proposed_changes import ProposedChange
from kb.lens.samples import fetch, first_of_each, listed, rows_of
from kb.presentation.pictures import picture_tag, viewer_url
from kb.values import Kind

MAX_FURTHER = 40
_WIDTH = 160


class Thumbnail(NamedTuple):
    url: str
    picture: SafeString


class Thumbnails:
    """The pictures of the changes that some cards show, and of those that they leave out."""

    def __init__(self, lens: Lens, found: Sequence[Overview]) -> None:
        self._files: dict[UUID, RecordFile] = {}
        self._further: dict[int, list[UUID]] = defaultdict(list)
        shown = {
            each.proposal.pk: {claim.id for change in each.changes for claim in _files_of(change)}
            for each in found
        }
        if not (ids := set().union(*shown.values())):
            return
        cut_short = [
            each.proposal.pk
            for each in found
            if shown[each.proposal.pk] and each.unfinished > len(each.changes)
        ]
        if cut_short:
            waiting = lens.waiting().filter(kind=Kind.FILE)
            first = first_of_each(
                rows_of(waiting), listed(cut_short), "proposal", limit=MAX_FURTHER
            )
            rows = waiting.filter(pk__among=[key for _proposal, key in fetch(first)]).order_by("pk")
            for proposal, id in rows.values_list("proposal", "uuid"):
                if id not in ids:
                    self._further[proposal].append(id)
        ids.update(*self._further.values())
        files = files_in(lens.versions().filter(uuid__among=ids))
        self._files = {file.id: file for file in files if file.has_preview}

    def of(self, change: ProposedChange) -> list[Thumbnail]:
        return self._drawn([claim.id for claim in _files_of(change)])

    def further(self, overview: Overview) -> list[Thumbnail]:
        return self._drawn(self._further.get(overview.proposal.pk, []))

    def _drawn(self, ids: list[UUID]) -> list[Thumbnail]:
        once = {self._files[id].digest: self._files[id] for id in ids if id in self._files}
        return [
            Thumbnail(viewer_url(file), picture_tag(file, width=_WIDTH)) for file in once.values()
        ]


def _files_of(change: ProposedChange) -> Iterator[Claim]:
    return (each for each in (change.about, change.before, change.after) if each and each.upload)
