"""Whose files count as a record's own: its matches, its attachments and photographs of it."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from enum import Enum, auto

from django.db.models import Exists, OuterRef, Q, QuerySet

from kb.lens.lens import Lens
from kb.lens.records.matches import sameness
from kb.lens.samples import fetch, first_of_each, listed, rows_of
from kb.models import Version
from kb.terms import Term

PHOTOGRAPH, ABOUT = "schema:Photograph", "schema:about"
_MEDIA, _ATTACHMENT = "cb:media", "cb:attachment"
_SHOWS = (ABOUT, "schema:contentLocation")
LINK_TERMS = (PHOTOGRAPH, _MEDIA, _ATTACHMENT, *_SHOWS)


class HolderTie(Enum):
    """How the record that holds a file is tied to the one that shows it."""

    OWN = auto()
    MATCHED = auto()
    ATTACHED = auto()
    PHOTOGRAPHED = auto()


class FileHolders:
    """For each of some records, the records whose files it shows, in the order of showing.

    `terms` has the keys of `LINK_TERMS`. At most `photographs` Photograph records are followed from
    each record, besides those that `admit` lets in.
    """

    def __init__(
        self, lens: Lens, keys: Collection[int], terms: Mapping[str, int], *, photographs: int
    ) -> None:
        self._lens, self._terms = lens, terms
        same = sameness(lens, keys)
        self._members = same.members
        self._matched = {key: same.joined_to(key) for key in keys}
        self._attached: dict[int, list[int]] = defaultdict(list)
        self._shown_on: dict[int, list[int]] = defaultdict(list)
        # A family tree gives a file's title to the media record above it.
        self.titled_by: dict[int, int] = {}
        if terms[_ATTACHMENT]:
            self._follow_attachments()
        if self._has_photographs:
            first = first_of_each(
                rows_of(self._showing()), listed(self._members), "object", limit=photographs
            )
            if links := [key for _record, key in fetch(first)]:
                self._note_photographs(Version.objects.filter(pk__among=links))

    def of(self, key: int) -> dict[int, HolderTie]:
        matched = self._matched[key]
        ties = dict.fromkeys(matched, HolderTie.MATCHED) | {key: HolderTie.OWN}
        for tie, links in (
            (HolderTie.ATTACHED, self._attached),
            (HolderTie.PHOTOGRAPHED, self._shown_on),
        ):
            for member in matched:
                for holder in links.get(member, ()):
                    ties.setdefault(holder, tie)
        return ties

    def admit(self, holders: Collection[int]) -> None:
        """Follow these Photograph records too, however many come before them."""
        if holders and self._has_photographs:
            links = self._showing().filter(subject__among=holders, object__among=self._members)
            self._note_photographs(links)

    @property
    def _has_photographs(self) -> bool:
        return bool(self._terms[PHOTOGRAPH] and any(self._terms[name] for name in _SHOWS))

    def _showing(self) -> QuerySet[Version]:
        """The links from Photograph records to what they show."""
        lens, shows = self._lens, Q(predicate__in=[self._terms[name] for name in _SHOWS])
        arcs = lens.arcs()
        typed = arcs.filter(predicate=Term.TYPE, object=self._terms[PHOTOGRAPH])
        if lens.as_of is None and not lens.beliefs and not lens.slice_filters():
            return arcs.filter(Exists(typed.filter(subject=OuterRef("subject"))), shows)
        # One sliced lens inside another nests deeper than SQLite can parse.
        linked = Version.objects.filter(shows, object__among=self._members).values("subject")
        photographs = set(typed.filter(subject__in=linked).values_list("subject", flat=True))
        return arcs.filter(shows, subject__among=photographs)

    def _note_photographs(self, links: QuerySet[Version]) -> None:
        for photograph, shown in links.order_by("pk").values_list("subject", "object"):
            self._shown_on[shown].append(photograph)

    def _follow_attachments(self) -> None:
        media, attachment = self._terms[_MEDIA], self._terms[_ATTACHMENT]
        links = self._lens.arcs().filter(~Q(object=None)).order_by("pk")
        near = links.filter(subject__among=self._members, predicate__in=[media, attachment])
        rows = list(near.values_list("subject", "predicate", "object"))
        beneath = defaultdict(list)
        if records := {end for _start, link, end in rows if link == media}:
            far = links.filter(subject__among=records, predicate=attachment)
            for record, file in far.values_list("subject", "object"):
                beneath[record].append(file)
                self.titled_by.setdefault(file, record)
        for start, _link, end in rows:
            self._attached[start] += [end, *beneath.get(end, ())]
