"""Sorting the claims that a record's page lists into groups by predicate, and then into lines."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from uuid import UUID

from kb.lens.proofs.consequences import INFERRED_SHOWN
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.records.record_claims import MAX_TRANSLATIONS, SHOWN, Part
from kb.terms import NAMING, Term

_FIRST = {key: place for place, key in enumerate((*NAMING, Term.TYPE, Term.DESCRIPTION))}


@dataclass(slots=True)
class ClaimLine:
    """Claims that say the same thing, or one waiting version and the proposal that holds it."""

    claims: list[Claim]
    proposal: UUID | None = None


@dataclass(slots=True)
class ClaimGroup:
    """One predicate in one direction. `part` is the part that the page's record plays."""

    predicate: Named
    part: Part
    lines: list[ClaimLine] = field(default_factory=list)
    translations: list[ClaimLine] = field(default_factory=list)
    has_more: bool = False
    inferred: list[Claim] = field(default_factory=list)
    has_more_inferred: bool = False


def build_groups(
    found: list[Claim],
    part: Part,
    *,
    languages: list[str],
    waiting: Iterable[tuple[Claim, UUID]] = (),
    inferred: Iterable[Claim] = (),
) -> list[ClaimGroup]:
    by_predicate: dict[int | None, list[Claim]] = {}
    for claim in found:
        by_predicate.setdefault(claim.predicate.key, []).append(claim)
    groups = {key: _group(same, part, languages) for key, same in by_predicate.items()}
    for claim, proposal in waiting:
        group = groups.setdefault(claim.predicate.key, ClaimGroup(claim.predicate, part))
        _put_in_place(group.lines, ClaimLine([claim], proposal))
    for claim in inferred:
        group = groups.setdefault(claim.predicate.key, ClaimGroup(claim.predicate, part))
        if len(group.inferred) < INFERRED_SHOWN:
            group.inferred.append(claim)
        else:
            group.has_more_inferred = True
    return sorted(groups.values(), key=_place)


def merge_equal(found: Iterable[Claim]) -> list[ClaimLine]:
    lines: dict[Hashable, ClaimLine] = {}
    for claim in found:
        said = (claim.subject.key, claim.object and claim.object.key, _value(claim), claim.valid)
        lines.setdefault(said, ClaimLine([])).claims.append(claim)
    return list(lines.values())


def _value(claim: Claim) -> Hashable:
    """Return what two values must share to be merged into one line.

    It goes by wording and not by bounds: "about 1816" does not say what "1816" says.
    """
    value = claim.value
    if value is None:
        return None
    if value.kind == "boolean":
        return value.kind, value.low
    return value.kind, value.text, value.lang, value.datatype if value.kind == "text" else ""


def language_of(claim: Claim) -> str:
    return claim.value.lang.partition("-")[0] if claim.value else ""


def _group(found: list[Claim], part: Part, languages: list[str]) -> ClaimGroup:
    liked = [claim for claim in found if language_of(claim) in ("", *languages)]
    others = [claim for claim in found if language_of(claim) not in ("", *languages)]
    has_more = len(liked) > SHOWN[part] or len(others) > MAX_TRANSLATIONS
    kept = liked[: SHOWN[part]] + others[:MAX_TRANSLATIONS]
    present = dict.fromkeys(map(language_of, kept))
    best = next((tag for tag in (*languages, "", *present) if tag in present), "")
    shown = [claim for claim in kept if language_of(claim) in (best, "")]
    shown.sort(key=lambda claim: language_of(claim) != best)
    folded = sorted((c for c in kept if language_of(c) not in (best, "")), key=language_of)
    return ClaimGroup(found[0].predicate, part, merge_equal(shown), merge_equal(folded), has_more)


def _put_in_place(lines: list[ClaimLine], waiting: ClaimLine) -> None:
    """Insert a waiting version under the claim that it would change, or else last."""
    arc = waiting.claims[0].arc
    places = (n + 1 for n, line in enumerate(lines) if any(c.arc == arc for c in line.claims))
    lines.insert(next(places, len(lines)), waiting)


def _place(group: ClaimGroup) -> tuple[bool, int, str]:
    """Return a group's sort key. Groups with only inferred claims come last."""
    rank = _FIRST.get(group.predicate.key or 0, len(_FIRST))
    return not (group.lines or group.translations), rank, group.predicate.label.casefold()
