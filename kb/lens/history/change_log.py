"""Pages of history made ready to show, at a cost that does not follow a changeset's size."""

import datetime
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import islice
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, Sum

from kb.lens.history.changesets import MomentDifference, changesets, node_revisions, touching
from kb.lens.history.past_values import no_longer_said, quoting_past_values
from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named, describe
from kb.lens.records.record_claims import present
from kb.lens.records.references import id_or_nil
from kb.lens.samples import fetch, first_of_each, listed, rows_of
from kb.models import PUBLISHED, Arc, Changeset, ChangesetKind, Node, NodeRevision, Review, Version
from kb.models.takedowns import Takedown

COUNTED = 100
# A comment is shown only to those who may read its whole proposal. A list does not wait for that
# to be checked on a larger one.
_LARGEST_CHECKED = 2_000
_BATCH = 500


@dataclass(frozen=True, slots=True)
class LoggedChange:
    """A claim before and after. `before` is absent for a new claim, and for a hidden past."""

    before: Claim | None
    after: Claim | None


@dataclass(frozen=True, slots=True)
class NodeChange:
    node: Named
    before: NodeRevision | None
    after: NodeRevision


@dataclass(slots=True)
class LogEntry:
    """A changeset ready to show.

    `size` counts the claims in it that the reader sees, up to one past `COUNTED`. `withheld` has
    the keys of the claims in its steps whose values are not to be repeated.
    """

    number: int
    message: UUID
    time: datetime.datetime
    kind: str
    override: bool
    author: str | None
    activated_by: str | None
    proposal: int | None
    comment: str = ""
    size: int = 0
    steps: list[LoggedChange] = field(default_factory=list)
    node_steps: list[NodeChange] = field(default_factory=list)
    withheld: set[int] = field(default_factory=set)
    takes_down: bool = False
    brings_back: bool = False


def entries(
    lens: Lens, log: QuerySet[Changeset], *, limit: int, brief: bool = True
) -> list[LogEntry]:
    """Entries for the newest `limit` changesets of `log`, without their steps.

    `log` must come from `changesets(lens)`. With `brief`, the comment of a large proposal is left
    out unless the reader is a sysadmin, since checking who may read it is slow.
    """
    fields = ("number", "message", "time", "kind", "override")
    people = ("author__username", "activated_by__username", "proposal")
    down = Takedown.objects.filter(Q(proposal=OuterRef("proposal")) | Q(closed=OuterRef("pk")))
    back = Takedown.objects.filter(Q(undoing=OuterRef("proposal")) | Q(reopened=OuterRef("pk")))
    rows = log.order_by("-number").values_list(*fields, *people, Exists(down), Exists(back))[:limit]
    found = []
    for *row, takes_down, brings_back in rows:
        found.append(entry := LogEntry(*row))
        entry.takes_down, entry.brings_back = takes_down, brings_back
    large = set()
    if brief and not lens.reader.is_sysadmin:
        reviews = Review.objects.filter(proposal__among={e.proposal for e in found if e.proposal})
        sizes = reviews.values_list("proposal").annotate(Sum("size"))
        large = {proposal for proposal, size in sizes if size > _LARGEST_CHECKED}
    checked = [entry.number for entry in found if entry.proposal not in large]
    commented = Changeset.objects.filter(number__among=checked).exclude(comment="")
    if numbers := list(commented.values_list("number", flat=True)):
        shown = changesets(lens).filter(number__among=numbers)
        comments = dict(shown.values_list("number", "shown_comment"))  # type: ignore[misc]
        for entry in found:
            entry.comment = comments.get(entry.number, "")
    return found


def recent(
    lens: Lens,
    *,
    limit: int,
    before: int | None = None,
    by: UUID | None = None,
    told: int = 3,
    past_values: bool = False,
    about: Q | None = None,
) -> list[LogEntry]:
    """The latest changesets, each with its first `told` steps.

    Without `past_values`, a value that no longer stands is withheld, with a comment that quotes it.
    A takedown and its undoing are no new work, and get no steps. With `about`, a changeset of
    claims is listed only if one of them passes that filter.
    """
    # A record that nothing is said about is in no list, and this is one.
    spoken_of = lens.listed_nodes().filter(revisions__changeset=OuterRef("pk"))
    log = changesets(lens).exclude(kind=ChangesetKind.SETUP)
    log = log.filter(~Q(kind=ChangesetKind.NODE) | Exists(spoken_of))
    if about:
        said = lens.history().filter(opened=OuterRef("pk"))
        log = log.filter(Exists(said.filter(about)) | ~Exists(said))
    if before is not None:
        log = log.filter(number__lt=before)
    if by:
        log = log.filter(author__uuid=by)
    found = entries(lens, log, limit=limit)
    work = [entry for entry in found if not (entry.takes_down or entry.brings_back)]
    by_number = {entry.number: entry for entry in work}
    sample = first_of_each(rows_of(lens.history()), listed(by_number), "opened", limit=COUNTED + 1)
    keys = []
    sampled = defaultdict(list)
    for number, key in sorted(fetch(sample)):
        sampled[number].append(key)
        by_number[number].size += 1
        if by_number[number].size <= told:
            keys.append(key)
    _fill(lens, work, present(lens, keys), node_revisions_in(lens, work))
    if not past_values:
        _withhold(lens, work, sampled)
    return found


def _withhold(lens: Lens, found: list[LogEntry], versions: dict[int, list[int]]) -> None:
    halves = (half for entry in found for s in entry.steps for half in (s.before, s.after) if half)
    withheld = no_longer_said(lens, halves)
    comments = {entry.number: (entry.comment, versions[entry.number]) for entry in found}
    quoting = quoting_past_values(lens, comments)
    for entry in found:
        entry.withheld = withheld
        if entry.number in quoting:
            entry.comment = ""


def node_revisions_in(lens: Lens, found: list[LogEntry]) -> list[NodeRevision]:
    """The changes of owner, access or members in these entries.

    A record that was made along with its claims is left out, since those claims show it.
    """
    kinds = (ChangesetKind.CLAIMS, ChangesetKind.INFERENCE)
    numbers = [entry.number for entry in found if entry.kind not in kinds]
    if not numbers:
        return []
    return list(_revisions(lens).filter(changeset__among=numbers).order_by("pk")[:_BATCH])


def steps(lens: Lens, later: list[Claim]) -> list[LoggedChange]:
    """Pair each claim in `later` with the version that it replaced."""
    replaced = [claim.replaces for claim in later if claim.replaces]
    earlier = claims(lens, lens.history().filter(uuid__among=replaced)) if replaced else []
    by_id: dict[UUID | None, Claim] = {claim.id: claim for claim in earlier}
    return [LoggedChange(by_id.get(claim.replaces), claim) for claim in later]


def node_steps(lens: Lens, revisions: list[NodeRevision]) -> list[NodeChange]:
    """Pair each node revision with the one before it."""
    named = describe(lens, (revision.node_id for revision in revisions))
    wanted = Q()
    for revision in revisions:
        if revision.revision > 1:
            wanted |= Q(node=revision.node_id, revision=revision.revision - 1)
    found = _revisions(lens).filter(wanted) if wanted else []
    earlier = {(one.node_id, one.revision + 1): one for one in found}
    return [
        NodeChange(named[r.node_id], earlier.get((r.node_id, r.revision)), r) for r in revisions
    ]


def _revisions(lens: Lens) -> QuerySet[NodeRevision]:
    return node_revisions(lens).select_related("owner", "read", "write")


def _fill(
    lens: Lens, found: list[LogEntry], versions: list[Claim], revisions: list[NodeRevision]
) -> None:
    by_number: dict[int | None, LogEntry] = {entry.number: entry for entry in found}
    for version, step in zip(versions, steps(lens, versions), strict=True):
        if entry := by_number.get(version.changeset):
            entry.steps.append(step)
    for node_step in node_steps(lens, revisions):
        if entry := by_number.get(node_step.after.changeset_id):
            entry.node_steps.append(node_step)


def record_history(
    lens: Lens, node: Node, *, limit: int, cursor: str = ""
) -> tuple[list[LogEntry], UUID | None]:
    """The changesets behind a record's latest `limit` versions, and the cursor for older ones."""
    candidates = Version.objects.filter(touching(node), PUBLISHED)
    revisions = _revisions(lens).filter(node=node)
    reached = lens.history().filter(uuid=id_or_nil(cursor)).values_list("opened", "pk")
    if cursor and (last := reached.first()):
        candidates = candidates.filter(Q(opened__lt=last[0]) | Q(opened=last[0], pk__lt=last[1]))
        revisions = revisions.filter(changeset__lte=last[0])
    # Sorting comes first, so that access is tested on a page of versions and not on them all.
    newest_first = (key for _, key in sorted(candidates.values_list("opened", "pk"), reverse=True))
    keys: list[int] = []
    while len(keys) <= limit and (batch := list(islice(newest_first, _BATCH))):
        seen = set(lens.history().filter(pk__among=batch).values_list("pk", flat=True))
        keys += (key for key in batch if key in seen)
    versions = present(lens, keys[:limit])
    oldest = next(v for v in versions if v.key == keys[limit - 1]) if len(keys) > limit else None
    if oldest:
        revisions = revisions.filter(changeset__gt=oldest.changeset)
    kept = list(revisions.order_by("-revision")[:_BATCH])
    numbers = {v.changeset for v in versions} | {revision.changeset_id for revision in kept}
    found = entries(lens, changesets(lens).filter(number__among=numbers), limit=len(numbers))
    _fill(lens, found, versions, kept)
    return found, oldest.id if oldest else None


def compared(
    lens: Lens, difference: MomentDifference, *, limit: int, cursor: str = ""
) -> tuple[list[LoggedChange], UUID | None]:
    """One page of a difference between moments, a change for each arc, and the next cursor."""
    beyond = Q()
    if cursor:
        beyond = Q(arc__gt=Subquery(Arc.objects.filter(uuid=id_or_nil(cursor)).values("pk")))
    pairs: dict[int, list[int]] = defaultdict(lambda: [0, 0])
    for side, versions in enumerate((difference.gone, difference.come)):
        for arc, key in versions.filter(beyond).values_list("arc", "pk")[: limit + 1]:
            pairs[arc][side] = key
    page = [pairs[arc] for arc in sorted(pairs)[:limit]]
    shown = {c.key: c for c in present(lens, [key for pair in page for key in pair if key])}
    following = shown[max(page[-1])].arc if len(pairs) > limit else None
    return [LoggedChange(shown.get(gone), shown.get(come)) for gone, come in page], following
