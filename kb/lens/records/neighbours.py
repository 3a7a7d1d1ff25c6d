"""A node's links and dates, for its graph and its timeline."""

import math

from django.db.models import Q

from kb.lens.lens import Lens
from kb.lens.records.claims import Claim
from kb.lens.records.record_claims import present
from kb.lens.samples import Sql, fetch, first_of_each, predicates_where, rows_of
from kb.models import Node
from kb.terms import Term
from kb.values import Kind

LINKS_PER_PREDICATE = 12
MAX_EVENTS = 300
MAX_ENDS, NEAR_PER_PREDICATE, MAX_NEAR = 12, 8, 300


def links(lens: Lens, node: Node) -> tuple[list[Claim], bool]:
    """The first links of each predicate in each direction, and whether any were left out."""
    rows, picks = rows_of(lens.arcs()), []
    for tag, end in enumerate(("subject", "object")):
        here = f"{end}_id = {int(node.pk)}"
        test = Sql(f"x.{here} AND x.object_id IS NOT NULL")
        groups, limit = predicates_where(here), LINKS_PER_PREDICATE + 1
        picks.append(
            first_of_each(rows, groups, "predicate", test, limit=limit, tag=f"g.k * 2 + {tag}")
        )
    grouped: dict[int, list[int]] = {}
    for group, key in sorted(fetch(*picks)):
        grouped.setdefault(group, []).append(key)
    keys = [key for group in grouped.values() for key in group[:LINKS_PER_PREDICATE]]
    return present(lens, keys), any(len(group) > LINKS_PER_PREDICATE for group in grouped.values())


def events(lens: Lens, node: Node, *, with_neighbours: bool) -> list[Claim]:
    """A node's claims with a date or a valid time, earliest first.

    It returns up to `MAX_EVENTS`, and one extra as a sign that there are more.
    """
    is_date = Q(kind=Kind.DATE)
    lasted = Q(valid_earliest__isnull=False) | Q(valid_latest__isnull=False)
    dated = Q(subject=node) & (is_date | lasted) | Q(object=node) & lasted
    if with_neighbours:
        linked = (claim for claim in links(lens, node)[0] if claim.predicate.key != Term.TYPE)
        ends = {end.key for claim in linked for end in (claim.subject, claim.object) if end}
        dated |= Q(subject__among=ends) & is_date
    bounds = ("low", "high", "valid_earliest", "valid_latest")
    rows = lens.arcs().filter(dated).values_list("pk", "kind", *bounds)
    ordered = sorted((_day(days if kind == Kind.DATE else days[2:]), k) for k, kind, *days in rows)
    keys = [key for _, key in ordered[: MAX_EVENTS + 1]]
    by_key = {claim.key: claim for claim in present(lens, keys)}
    return [by_key[key] for key in keys]


def _day(bounds: list[float | None]) -> float:
    """The first bound that is not open."""
    return next((day for day in bounds if day is not None and math.isfinite(day)), 0)


def claims_near(lens: Lens, chosen: list[Claim]) -> list[Claim]:
    """A few other claims of each predicate about the records at the ends of `chosen`.

    A claim of type is not followed to the type, which would bring in all its members.
    """
    rows, picks = rows_of(lens.arcs()), []
    linked = (claim.object for claim in chosen if claim.predicate.key != Term.TYPE)
    ends = (*(claim.subject for claim in chosen), *linked)
    for key in list(dict.fromkeys(end.key for end in ends if end and end.key))[-MAX_ENDS:]:
        for end in ("subject", "object"):
            here = f"{end}_id = {int(key)}"
            groups, test = predicates_where(here), Sql(f"x.{here}")
            picks.append(first_of_each(rows, groups, "predicate", test, limit=NEAR_PER_PREDICATE))
    keys = {key for _group, key in fetch(*picks)} - {claim.key for claim in chosen}
    near = [
        claim for claim in present(lens, sorted(keys)[:MAX_NEAR]) if not claim.predicate.is_meta
    ]
    return sorted(near, key=lambda claim: (claim.subject.label, claim.predicate.label))
