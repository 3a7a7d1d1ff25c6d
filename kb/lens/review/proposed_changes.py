"""Proposed versions set beside what they replace, in a fixed number of queries."""

from collections.abc import Collection
from dataclasses import dataclass, field
from uuid import UUID

from django.db.models import Q, prefetch_related_objects

from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, Note, claims, notes_on
from kb.lens.records.names import Named
from kb.lens.review.proposals import with_readability
from kb.lens.warnings.codes import ClaimWarning
from kb.lens.warnings.proposed import warnings_on
from kb.models import Node, State, Version

KINDS = {
    "add": Q(replaces=None),
    "change": Q(replaces__isnull=False, predicate__isnull=False),
    "remove": Q(predicate=None),
}


@dataclass(slots=True)
class ProposedRecord:
    """A node that comes to exist if the change is accepted."""

    named: Named
    node: Node

    @property
    def is_nameless(self) -> bool:
        """Whether the reader has nothing to call it but what any new record is called."""
        named = self.named
        return not named.name and named.label == Named(id=named.id, published=False).label


@dataclass(slots=True)
class ProposedChange:
    """A proposed version beside the version that it would replace.

    `before` is absent for an addition, and where the reader may not know the old version.

    `hidden_owners` names the owner of each restricted end of a version that waits for votes, under
    `subject`, `object`, `old_subject` and `old_object`. `about` is the claim that the subject
    stands for, if it stands for one.
    """

    after: Claim
    proposal_key: int
    review_key: int | None
    before: Claim | None = None
    about: Claim | None = None
    hidden_owners: dict[str, str] = field(default_factory=dict)
    new_records: list[ProposedRecord] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    warnings: list[ClaimWarning] = field(default_factory=list)

    @property
    def kind(self) -> str:
        if self.after.is_removal:
            return "remove"
        return "change" if self.after.replaces else "add"


_OWNERS = {
    "subject": "subject__owner__name",
    "object": "object__owner__name",
    "old_subject": "replaces__subject__owner__name",
    "old_object": "replaces__object__owner__name",
}


def changes(lens: Lens, keys: Collection[int], *, warn: bool = True) -> list[ProposedChange]:
    """A `ProposedChange` for each of these versions that the reader takes part in, oldest first.

    Without `warn`, their warnings are not worked out.
    """
    if not keys:
        return []
    chosen = Version.objects.filter(lens.takes_part(), pk__among=keys).order_by("pk")
    shown = claims(lens, with_readability(lens, chosen), votes=True)
    facts = chosen.values("pk", "proposal", "review", "replaces", *_OWNERS.values())
    rows = {row["pk"]: row for row in facts}
    # A draft may have been deleted between the two reads.
    found = [
        ProposedChange(claim, row["proposal"], row["review"])
        for claim in shown
        if (row := rows.get(claim.key))
    ]
    readable_ones = [change for change in found if not change.after.restricted]
    replaced = {change.after.key: rows[change.after.key]["replaces"] for change in readable_ones}
    earlier = _earlier(lens, {key for key in replaced.values() if key})
    notes = notes_on(lens, [change.after.id for change in readable_ones])
    for change in readable_ones:
        change.before = earlier.get(replaced[change.after.key])
        change.notes = notes.get(change.after.id, [])
        if change.after.state == State.SUBMITTED:
            row = rows[change.after.key]
            change.hidden_owners = {end: row[_OWNERS[end]] for end in _hidden_ends(change)}
    _add_claims_spoken_about(lens, readable_ones)
    _add_new_records(readable_ones)
    if warn:
        _add_warnings(lens, readable_ones)
    _prefetch_audience_names(readable_ones)
    return found


def _earlier(lens: Lens, keys: set[int]) -> dict[int, Claim]:
    """The replaced versions that the reader may read or owns an end of, as claims by key.

    Whoever owns an end must judge the change, even if the other end is hidden from them.
    """
    if not keys:
        return {}
    mine = lens.reader.principal_ids
    known = Q(lens.can_read_version()) | Q(subject__owner__in=mine) | Q(object__owner__in=mine)
    return {each.key: each for each in claims(lens, Version.objects.filter(known, pk__among=keys))}


def _hidden_ends(change: ProposedChange) -> list[str]:
    ends = {"subject": change.after.subject, "object": change.after.object}
    if change.before:
        ends |= {"old_subject": change.before.subject, "old_object": change.before.object}
    return [end for end, named in ends.items() if named and named.restricted]


def _add_claims_spoken_about(lens: Lens, found: list[ProposedChange]) -> None:
    ids = {change.after.subject.id for change in found if change.after.subject.is_statement}
    if not ids:
        return
    spoken: dict[UUID | None, Claim] = {}
    for named_by in ("arc__uuid__among", "uuid__among"):
        versions = lens.versions().filter(**{named_by: ids}, predicate__isnull=False)
        for claim in claims(lens, versions.order_by("pk")):
            spoken[claim.id] = claim
            if claim.arc not in spoken or claim.changeset:
                spoken[claim.arc] = claim
    for change in found:
        change.about = spoken.get(change.after.subject.id)


def _add_new_records(found: list[ProposedChange]) -> None:
    """Attach each new node to the first change that uses it in its proposal."""
    first: dict[tuple[int, int], tuple[ProposedChange, Named]] = {}
    for change in found:
        claim = change.after
        for named in (claim.subject, claim.predicate, claim.object, claim.source):
            if named and named.key and not named.published and not named.is_statement:
                first.setdefault((change.proposal_key, named.key), (change, named))
    nodes = Node.objects.select_related("owner", "read", "write").in_bulk({k for _p, k in first})
    for (_proposal, key), (change, named) in first.items():
        if key in nodes:
            change.new_records.append(ProposedRecord(named, nodes[key]))


def _add_warnings(lens: Lens, found: list[ProposedChange]) -> None:
    warnings = warnings_on(lens, [each.after.key for each in found if not each.after.changeset])
    for change in found:
        change.warnings = warnings.get(change.after.key, [])


def _prefetch_audience_names(found: list[ProposedChange]) -> None:
    holders: list[Claim | Node] = [c for each in found for c in (each.before, each.after) if c]
    holders += [new.node for change in found for new in change.new_records]
    audiences = [each for holder in holders for each in (holder.read, holder.write) if each]
    prefetch_related_objects([each for each in audiences if "audience:" in each.formula], "uses")
