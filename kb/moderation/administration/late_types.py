"""Finding the claims that a pattern missed because their subject's type arrived after them."""

import time
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

from django.db.models import QuerySet
from django.db.models.functions import Coalesce

from accounts.algebra import implies
from accounts.formulas import parse_stored
from accounts.models import Audience
from kb.lens.moment import active_at
from kb.models import (
    Changeset,
    ChangesetKind,
    Exposure,
    Pattern,
    PatternAudience,
    PatternNotice,
    Version,
)
from kb.models.graph import STATEMENT_KINDS
from kb.moderation.admission.default_audiences import Patterns
from kb.moderation.admission.subtypes import Hierarchy
from kb.terms import Term

_BATCH = 2_000
_SECONDS_PER_SLICE = 1
_BETWEEN_TYPES = (Term.SUBCLASS, Term.EQUIVALENT_CLASS)


class _TypingRow(NamedTuple):
    """A version, with some of the version that it replaces. A removal has no predicate."""

    key: int
    arc: int
    subject: int
    predicate: int | None
    object: int | None
    read: int
    opened: int
    old_subject: int | None
    old_predicate: int | None
    old_read: int | None
    old_opened: int | None

    @property
    def changes_audience(self) -> bool:
        return self.old_read not in (None, self.read)


_Miss = tuple[_TypingRow, Pattern]


def find_exposures(after: int, through: int) -> int | None:
    """Record the claims that a pattern missed in the changesets of this range.

    Each changeset makes one notice at most. If time runs out, returns the number of the last
    changeset that was handled, and otherwise None.
    """
    patterns = Patterns()
    if not patterns.predicates:
        return None
    deadline = time.monotonic() + _SECONDS_PER_SLICE
    changesets = Changeset.objects.filter(number__gt=after, number__lte=through)
    for changeset in changesets.exclude(kind=ChangesetKind.INFERENCE).order_by("number"):
        _consume(changeset, patterns)
        if time.monotonic() > deadline:
            return changeset.number
    return None


def _consume(changeset: Changeset, patterns: Patterns) -> None:
    opened = Version.objects.filter(opened=changeset).alias(
        about=Coalesce("predicate", "replaces__predicate")
    )
    if not (
        rows := _rows(opened.filter(about__in={Term.TYPE, *_BETWEEN_TYPES, *patterns.predicates}))
    ):
        return
    claims = [row for row in rows if row.predicate in patterns.predicates]
    _settle([row.arc for row in claims if row.changes_audience], changeset)
    _drop_uncovered(rows, changeset.number, patterns)
    candidates = [row for row in claims if not row.changes_audience]
    candidates += _earlier_claims(rows, changeset.number, patterns)
    _record(list(_newly_covered(_too_open(candidates, patterns), changeset, patterns)), changeset)


def _rows(versions: QuerySet[Version]) -> list[_TypingRow]:
    own = ("pk", "arc", "subject", "predicate", "object", "read", "opened")
    old = (f"replaces__{field}" for field in ("subject", "predicate", "read", "opened"))
    # A claim about a claim has no owned subject, and gets no pattern's audience.
    on_records = versions.exclude(subject__kind__in=STATEMENT_KINDS)
    return [_TypingRow(*row) for row in on_records.values_list(*own, *old)]


def _settle(arcs: Collection[int], changeset: Changeset) -> None:
    """Settle the exposures of arcs whose audience an owner has narrowed or chosen anew."""
    if arcs:
        exposures = Exposure.objects.filter(arc__among=arcs)
        # Closing for one pattern is no decision about another.
        closed = exposures.filter(closing=changeset.proposal_id or 0)
        (closed if closed.exists() else exposures).update(settled=True)


def _drop_uncovered(rows: list[_TypingRow], number: int, patterns: Patterns) -> None:
    """Delete the open exposures whose subject no longer has the pattern's type."""
    exposures = Exposure.objects.filter(settled=False)
    if not any(row.old_predicate in _BETWEEN_TYPES for row in rows):
        if not (retyped := {row.old_subject for row in rows if row.old_predicate == Term.TYPE}):
            return
        exposures = exposures.filter(subject__among=retyped)
    if found := list(exposures.values_list("pk", "subject", "pattern__subject_type")):
        subjects = {subject for _key, subject, _type in found}
        covered = Hierarchy(active_at(number)).memberships(subjects, patterns.types)
        gone = [key for key, subject, type in found if (subject, type) not in covered]
        Exposure.objects.filter(pk__among=gone).delete()


def _earlier_claims(rows: list[_TypingRow], number: int, patterns: Patterns) -> list[_TypingRow]:
    """Older claims, on the records to which these versions may have given a pattern's type."""
    linking = [(row.predicate, row.subject, row.object) for row in rows if row.object]
    typed = [(subject, type) for link, subject, type in linking if link == Term.TYPE]
    subtyped = [(one, other) for link, one, other in linking if link in _BETWEEN_TYPES]
    subtyped += [(other, one) for link, one, other in linking if link == Term.EQUIVALENT_CLASS]
    now = Hierarchy(active_at(number))
    reaches = now.supertypes({type for _lower, type in (*typed, *subtyped)}, patterns.types)
    subjects = {subject for subject, type in typed if reaches[type]}
    active = Version.objects.filter(active_at(number))
    if lower := {subtype for subtype, type in subtyped if reaches[type]}:
        members = active.filter(object__among=now.subtypes(lower), predicate=Term.TYPE)
        subjects.update(members.values_list("subject", flat=True))
    if not subjects:
        return []
    claims = active.filter(subject__among=subjects, predicate__in=patterns.predicates)
    return _rows(claims.exclude(opened=number))


def _too_open(claims: list[_TypingRow], patterns: Patterns) -> list[_Miss]:
    """Pair each claim with each pattern of its predicate whose audience it may exceed."""
    if not claims:
        return []
    subjects = {claim.subject for claim in claims}
    given = Audience.objects.filter(pk__among={claim.read for claim in claims})
    formulas = {audience.pk: audience.reference for audience in given}
    made = {
        (each.pattern_id, each.subject_id): (each.audience.reference, each.audience.formula)
        for each in PatternAudience.objects.filter(subject__among=subjects).select_related(
            "audience"
        )
    }

    @cache
    def within(narrow: str, wide: str) -> bool:
        return implies(parse_stored(narrow), parse_stored(wide))

    return [
        (claim, pattern)
        for claim in claims
        for pattern in patterns.for_predicate(claim.predicate or 0)
        if not any(
            within(formulas[claim.read], limit)
            for limit in made.get((pattern.pk, claim.subject), [pattern.members.reference])
        )
    ]


def _newly_covered(
    misses: list[_Miss], changeset: Changeset, patterns: Patterns
) -> Iterator[_Miss]:
    """Keep the misses that the pattern covers now, but did not when the claim last stood.

    If it covered the claim then, an owner chose that audience knowing the type, or has been told
    already.
    """
    if not misses:
        return
    subjects = {claim.subject for claim, _pattern in misses}
    now = Hierarchy(active_at(changeset.number)).memberships(subjects, patterns.types)
    by_moment: dict[int | None, list[_Miss]] = defaultdict(list)
    for claim, pattern in misses:
        if (claim.subject, pattern.subject_type_id) in now:
            by_moment[_last_in_place(claim, changeset.number)].append((claim, pattern))
    for moment, group in by_moment.items():
        claims = [claim for claim, _pattern in group]
        hierarchy = Hierarchy(active_at(_drafted_after(changeset) if moment is None else moment))
        drafted = _types_drafted_before(claims, changeset) if moment is None else ()
        then = hierarchy.memberships({claim.subject for claim in claims}, patterns.types, drafted)
        yield from (
            (claim, pattern)
            for claim, pattern in group
            if (claim.subject, pattern.subject_type_id) not in then
        )


def _last_in_place(claim: _TypingRow, number: int) -> int | None:
    """The changeset as of which the claim last stood on this subject, or None if it is new."""
    if claim.opened < number:
        return number - 1
    if claim.old_subject is None:
        return None
    if claim.old_subject != claim.subject:
        return 0
    is_restored = claim.old_predicate is None
    return claim.old_opened if is_restored else number - 1


def _drafted_after(changeset: Changeset) -> int:
    """The number of the last changeset before this one's proposal was begun.

    A new claim gets its audience as a draft, and the type may arrive while it waits.
    """
    begun = changeset.proposal.created if changeset.proposal else changeset.time
    earlier = Changeset.objects.filter(time__lte=begun).order_by("-time")
    return min(earlier.values_list("number", flat=True).first() or 0, changeset.number - 1)


def _types_drafted_before(
    claims: list[_TypingRow], changeset: Changeset
) -> list[tuple[int, int | None]]:
    """The (subject, type) pairs that come before these claims in their own proposal."""
    first: dict[int, int] = {}
    for claim in claims:
        first[claim.subject] = min(claim.key, first.get(claim.subject, claim.key))
    typed = Version.objects.filter(subject__among=first, predicate=Term.TYPE)
    return [
        (subject, type)
        for key, proposal, subject, type in typed.values_list("pk", "proposal", "subject", "object")
        if proposal == changeset.proposal_id and key < first[subject]
    ]


def _record(misses: list[_Miss], changeset: Changeset) -> None:
    if not misses:
        return
    found = {(claim.arc, pattern.pk, claim.subject) for claim, pattern in misses}
    known = Exposure.objects.filter(arc__among={claim.arc for claim, _pattern in misses})
    if new := sorted(found - set(known.values_list("arc", "pattern", "subject"))):
        notice = PatternNotice.objects.create(changeset=changeset)
        Exposure.objects.bulk_create(
            (
                Exposure(notice=notice, arc_id=arc, pattern_id=pattern, subject_id=subject)
                for arc, pattern, subject in new
            ),
            batch_size=_BATCH,
        )
