"""Choosing the claims that an entry tells: in one language, and each thing once."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from kb.lens import Lens
from kb.lens.languages import base_languages, liked_languages
from kb.lens.proofs.consequences import INFERRED_SHOWN
from kb.lens.records.claims import Claim
from kb.lens.records.entry_details import inverse_fields
from kb.lens.records.record_claims import ALL_LANGUAGES, SHOWN, Part, Surroundings
from kb.presentation.markup import value_text
from kb.terms import NAMING, Term
from kb.values import Kind
from kb.values.coordinates import point_of
from kb.values.date_display import for_people
from kb.web.overview.known_fields import DESCRIBING, INVERSES, is_machinery, term_of


@dataclass
class Sifted:
    """The claims from and to a record, stated ones first.

    `cut` holds the part and the field's key wherever the site has more than was fetched.
    """

    own: list[Claim]
    linking: list[Claim]
    cut: set[tuple[Part, int | None]]


def sift(lens: Lens, around: Surroundings) -> Sifted:
    told, cut = {}, set()
    for part in (Part.SUBJECT, Part.OBJECT):
        stated, inferred = around.claims[part], around.inferred.get(part, [])
        for found, limit in ((stated, SHOWN[part]), (inferred, INFERRED_SHOWN)):
            counts = Counter(claim.predicate.key for claim in found)
            cut |= {(part, key) for key, count in counts.items() if count > limit}
        told[part] = [
            claim
            for claim in (*stated, *inferred)
            if point_of(claim.value) or not is_machinery(claim.predicate)
        ]
    return Sifted(_in_best_language(lens, told[Part.SUBJECT]), told[Part.OBJECT], cut)


def said_by(claim: Claim) -> Hashable:
    """What two claims share if they read the same: "1816-04-21" is "21 APR 1816"."""
    if claim.object:
        return claim.object.key
    return shown_text(claim).strip()


def shown_text(claim: Claim) -> str:
    """The claim's value or object in a reader's words."""
    is_date = claim.value and claim.value.kind == Kind.DATE
    return for_people(value_text(claim)) if is_date else value_text(claim)


def without_echoes(
    lens: Lens, own: list[Claim], linking: list[Claim], *, known: Iterable[int | None]
) -> tuple[list[Claim], list[Claim]]:
    """Drop inferred claims that bring up nothing new, and links that only mirror the record's own.

    `known` holds the keys of records that the entry names in some other way.
    """
    seen: set[Hashable] = {*known, *(said_by(claim) for claim in own if claim.explicit)}
    seen |= {claim.subject.key for claim in linking if claim.explicit}
    own = [claim for claim in own if claim.explicit or said_by(claim) not in seen]
    seen |= set(map(said_by, own))
    linking = [claim for claim in linking if claim.explicit or claim.subject.key not in seen]
    leading_to: dict[int | None, list[Claim]] = {}
    for claim in own:
        if claim.object:
            leading_to.setdefault(claim.object.key, []).append(claim)
    mutual = [(back, out) for back in linking for out in leading_to.get(back.subject.key, ())]
    fields = {claim.predicate.key or 0 for pair in mutual for claim in pair}
    inverses = inverse_fields(lens, fields) if len(fields) > 1 else set()
    mirrored = {
        back.arc
        for back, out in mutual
        if back.predicate.key == out.predicate.key
        or {back.predicate.key, out.predicate.key} in inverses
        or {term_of(back.predicate), term_of(out.predicate)} in INVERSES
    }
    return own, [claim for claim in linking if claim.arc not in mirrored]


def _in_best_language(lens: Lens, own: list[Claim]) -> list[Claim]:
    """Of each field's values, those in no language and those in the best one that it has.

    All the fields for the main name count as one, and so do those for a description.
    """
    liked = [tag for tag in liked_languages(lens) if tag]
    bases = [*base_languages(lens), ALL_LANGUAGES]

    def rank(claim: Claim) -> tuple[int, int, str]:
        tag = claim.value.lang.lower() if claim.value else ""
        base = tag.partition("-")[0]
        if base not in bases:
            return len(bases), 0, tag
        return bases.index(base), liked.index(tag) if tag in liked else len(liked), tag

    def topic(claim: Claim) -> Hashable:
        if claim.predicate.key in NAMING and claim.predicate.key < Term.ALT_LABEL:
            return "name"
        return "description" if term_of(claim.predicate) in DESCRIBING else claim.predicate.key

    best: dict[Hashable, tuple[int, int, str]] = {}
    for claim in own:
        # Text in no language is taken to be the site's own, and so beats a foreign one.
        place = rank(claim) if claim.value and claim.value.lang else (len(bases) - 1, 99, "")
        best[topic(claim)] = min(place, best.get(topic(claim), place))
    tagged = [c for c in own if c.value and c.value.lang and rank(c) == best[topic(c)]]
    kept = {claim.arc for claim in tagged}
    return [c for c in own if c.arc in kept or not (c.value and c.value.lang)]
