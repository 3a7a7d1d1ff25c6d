"""Whom a family is named after. A tree's import labels it "Family F1", which tells nothing."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from urllib.parse import quote

from django.db.models import Q

from kb.lens.lens import Lens
from kb.terms import NAMING, Term
from kb.values.iris import expand

PARTNERS = (expand("cb:husband"), expand("cb:wife"))
_FAMILY = expand("cb:Family")
_NUMBERED = re.compile(r"Family (\S+)")


@dataclass
class FamilyFacts:
    """`name` is one that somebody has added to the imported label."""

    name: str = ""
    partners: list[int] = field(default_factory=list)


def is_file_label(name: str, iri: str | None) -> bool:
    """Whether the name only repeats a family's id in a file. "Family Brontë" does not."""
    if not (found := _NUMBERED.fullmatch(name)):
        return False
    return any(map(str.isdigit, found[1])) or (iri or "").endswith(f"#@{quote(found[1], safe='')}@")


def family_facts(lens: Lens, keys: Collection[int], new: Collection[int]) -> dict[int, FamilyFacts]:
    """What the reader sees of those keys that are families. The `new` ones are only proposed."""
    whole = lens.but(valid=None, min_quality=None, max_price=None, lang=None)
    telling = (
        Q(predicate=Term.TYPE, object__iri=_FAMILY)
        | Q(predicate__iri__in=PARTNERS, object__isnull=False)
        | Q(predicate__in=NAMING)
    )
    rows = [
        row
        for versions, subjects in ((whole.arcs(), keys), (whole.waiting(), new))
        if subjects
        for row in versions.filter(telling, subject__among=subjects)
        .order_by("predicate__iri", "pk")
        .values_list("subject", "subject__iri", "predicate", "object", "text")
    ]
    families = {row[0]: FamilyFacts() for row in rows if row[2] == Term.TYPE}
    for key, iri, predicate, partner, text in rows:
        if key not in families or predicate == Term.TYPE:
            continue
        if predicate not in NAMING:
            families[key].partners.append(partner)
        elif text and not is_file_label(text, iri):
            families[key].name = families[key].name or text
    return families
