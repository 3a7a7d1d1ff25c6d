"""Records that are much like an accepted one, and claims that only repeat one."""

from collections import defaultdict
from collections.abc import Iterator
from math import inf

from django.utils.translation import gettext_noop
from rapidfuzz import fuzz

from kb.lens.records.duplicates import Profile, records_like
from kb.lens.records.matches import sameness
from kb.lens.warnings.codes import Code
from kb.lens.warnings.impossible_dates import OLDEST_AGE
from kb.lens.warnings.known_fields import BORN, DIED, EVENT, PERSON
from kb.lens.warnings.picture import Finding, Picture
from kb.lens.warnings.statements import Said, accepted_about, overlap
from kb.models import NodeKind
from kb.terms import NAMING, Term
from kb.values import Kind

_RECORDS_SHOWN = 3
_LEAST_LIKENESS = 85
_SAID_AGAIN = gettext_noop("An accepted claim already says this, with the same source.")
_ALIKE = gettext_noop("This may be the same as a record that is already here.")


def repeated_claims(picture: Picture) -> Iterator[Finding]:
    accepted = defaultdict(list)
    for said in picture.accepted():
        accepted[said.statement].append(said)
    for said in picture.checked:
        if said.source and picture.named[said.source].restricted:
            continue  # Nothing may tell whether two hidden sources are one.
        others = (
            other
            for other in accepted.get(said.statement, ())
            if (other.key < said.key or not said.opened)
            and not picture.is_replaced(other, beside=said)
        )
        if other := next(others, None):
            yield Finding(Code.DUPLICATE, said, _SAID_AGAIN, (other,))


def repeated_records(picture: Picture) -> Iterator[Finding]:
    """On a record's name. Of two accepted records, the later is blamed."""
    names = _names(picture)
    if not names:
        return
    own = [picture.all_about(said) for said in names]
    wanted = [(said.text, _profile(facts)) for said, facts in zip(names, own, strict=True)]
    alike = [
        [key for key in keys if key < said.subject or not said.opened]
        for said, keys in zip(names, records_like(picture.lens, wanted), strict=True)
    ]
    candidates = {key for keys in alike for key in keys}
    # An event in someone's life is named for its kind, such as "Christening".
    events = accepted_about(picture.lens, candidates, picture.known.keys([EVENT]), end="object")
    candidates.difference_update(said.object for said in events)
    theirs = defaultdict(list)
    for fact in accepted_about(picture.lens, candidates, None):
        theirs[fact.subject].append(fact)
    same = sameness(picture.lens, candidates)
    for said, facts, keys in zip(names, own, alike, strict=True):
        likely = [
            key
            for key in keys
            if key in candidates
            and same.chain(key, said.subject) is None
            and _may_be_one(picture, said, facts, key, theirs[key])
        ]
        if likely:
            yield Finding(Code.DUPLICATE, said, _ALIKE, records=tuple(likely[:_RECORDS_SHOWN]))


def _names(picture: Picture) -> list[Said]:
    """The main name of each record that is new in a proposal, or is itself being checked."""
    found = []
    for said in picture.checked:
        if said.predicate not in NAMING or said.kind != Kind.TEXT:
            continue
        record = picture.named[said.subject]
        is_judged = record.kind == NodeKind.OBJECT and (said.opened or not record.published)
        if is_judged and said == picture.about(said, said.subject, NAMING)[0]:
            found.append(said)
    return found


def _profile(facts: list[Said]) -> Profile:
    """Links are left out: siblings share their parents, and villages their county."""
    profile = Profile()
    for said in facts:
        if said.kind == Kind.DATE:
            profile.dates[said.predicate].append(said.span)
        elif said.object and said.predicate == Term.TYPE:
            profile.types.add(said.object)
    return profile


def _may_be_one(
    picture: Picture, name: Said, own: list[Said], other: int, theirs: list[Said]
) -> bool:
    # Any link between them, such as "parent" or "different from", says that there are two.
    if other in (said.object for said in own) or name.subject in (said.object for said in theirs):
        return False
    if _share_only_a_region(name, theirs):
        return False
    if not overlap(_lifetime(picture, own), _lifetime(picture, theirs)):
        return False
    is_person = any(picture.known.name(key) == PERSON for key in picture.types(name, name.subject))
    if not is_person or (len(name.text.split()) > 1 and not name.opened):
        return True
    # Given names alone say little, and a tree is full of namesakes, so a date must agree too.
    # `records_like` has left out those whose dates differ.
    return bool(_profile(own).dates.keys() & _profile(theirs).dates.keys())


def _share_only_a_region(name: Said, theirs: list[Said]) -> bool:
    """Whether the names are alike just for what follows a comma: Laeken and Liège, Belgium."""
    own, comma, _region = name.folded.partition(",")
    others = [said.folded.partition(",") for said in theirs if said.predicate in NAMING]
    return bool(comma) and all(
        other_comma and fuzz.ratio(own, other) < _LEAST_LIKENESS for other, other_comma, _ in others
    )


def _lifetime(picture: Picture, facts: list[Said]) -> tuple[float, float]:
    """The days within which someone with these claims must have lived."""
    longest, bounds = OLDEST_AGE * 366, {}
    for name in (BORN, DIED):
        dated = (said for said in facts if said.kind == Kind.DATE)
        spans = [said.span for said in dated if picture.known.name(said.predicate) == name]
        lows, highs = zip(*spans, strict=True) if spans else ([-inf], [inf])
        bounds[name] = min(lows), max(highs)
    born, died = bounds[BORN], bounds[DIED]
    return max(born[0], died[0] - longest), min(died[1], born[1] + longest)
