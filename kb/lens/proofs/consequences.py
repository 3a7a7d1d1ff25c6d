"""Inferred claims for pages: a few for each predicate at a node, and lists with stated ones."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import islice

from django.db.models import Exists, OuterRef, Q

from kb.lens.lens import Lens
from kb.lens.moment import active_at_sql
from kb.lens.proofs.inferred_claims import (
    Proved,
    as_claims,
    inferred_claims,
    mark_inferred,
    proved_facts,
)
from kb.lens.proofs.prover import Prover
from kb.lens.records.claims import Claim, claims
from kb.lens.records.references import id_or_nil
from kb.lens.samples import Sql, predicates_where
from kb.storage.lookups import by_id_sql, picked_rows_sql
from kb.terms import Term

INFERRED_SHOWN = 8
# More are tried than shown, since some will be stated too, or have no proof for this reader.
_TRIED = 2 * INFERRED_SHOWN
_ENDS = ("subject", "object")


def candidates(lens: Lens, key: int) -> list[Sql]:
    """Queries for the first few inferred facts of each predicate at a node, for `fetch`.

    Each row is a tag, "END PREDICATE", and a fact's key. Access is not checked, so pass the rows
    only to `proved`.
    """
    derived = "x.support_id IS NOT NULL"
    if lens.as_of is not None:
        derived = (
            "EXISTS (SELECT 1 FROM kb_derivation xd WHERE xd.conclusion_id = x.id"
            f" AND {active_at_sql('xd', lens.as_of)})"
        )
    picks = []
    for end in _ENDS if lens.inferred else ():
        here = f"{end}_id = {int(key)}"
        # The search must stay on this node's facts, and off all those with the predicate.
        order = by_id_sql("x.id", index_ends_in_id=end == "object")
        first = (
            f"SELECT x.id FROM kb_fact x WHERE x.{here} AND x.predicate_id = g.k AND {derived}"
            f" ORDER BY {order} LIMIT {_TRIED}"
        )
        joined = picked_rows_sql("kb_fact", "f", first)
        groups = predicates_where(here, "kb_fact")
        picks.append(Sql(f"SELECT '{end} ' || g.k, f.id FROM ({groups}) g CROSS JOIN {joined}"))
    return picks


def proved(lens: Lens, key: int, picked: Iterable[tuple[str, int]]) -> dict[str, list[Claim]]:
    """The claims that the reader can prove among the rows from `candidates`, by the node's end.

    A predicate that has more than `INFERRED_SHOWN` gets one extra claim, as a sign of that.
    """
    groups = defaultdict(list)
    for tag, fact in sorted(picked):
        groups[tag].append(fact)
    prover, keys = Prover(lens), {fact for group in groups.values() for fact in group}
    facts = proved_facts(lens, Q(pk__among=keys), batch=len(keys) + 1, prover=prover)
    seen = {fact["id"]: fact for fact in facts}
    found: dict[str, list[Proved]] = {end: [] for end in _ENDS}
    for tag, group in groups.items():
        end, predicate = tag.split()
        shown = [seen[fact] for fact in group if fact in seen][: INFERRED_SHOWN + 1]
        if len(group) == _TRIED and (room := INFERRED_SHOWN + 1 - len(shown)):
            scope = Q(**{end: key}, predicate=int(predicate))
            shown += islice(proved_facts(lens, scope, after=group[-1], prover=prover), room)
        found[end] += shown
    named = {c.key: c for c in as_claims(lens, [*found["subject"], *found["object"]])}
    return {end: [named[fact["id"]] for fact in found[end]] for end in _ENDS}


def stated_then_inferred(
    lens: Lens, scope: Q, cursor: str, *, limit: int, stated: bool = True
) -> list[Claim]:
    """A page of the claims in `scope`: stated ones first, then inferred ones.

    It starts after the claim whose id is `cursor`, or else at the beginning.
    """
    version = fact = 0
    if cursor:
        id = id_or_nil(cursor)
        version = lens.history().filter(uuid=id).values_list("pk", flat=True).first() or 0
        fact = 0 if version else next(proved_facts(lens, Q(uuid=id)), {"id": 0})["id"]
    found = []
    if stated and not fact:
        found = claims(lens, lens.arcs().filter(scope, pk__gt=version).order_by("pk"), limit=limit)
        mark_inferred(lens, found)
    if room := limit - len(found):
        found += inferred_claims(lens, scope, limit=room, after=fact)
    return found


def members(lens: Lens, kind: int, *, last: int | None, limit: int) -> dict[int, bool]:
    """The records of a type that come after `last`, and whether each is only inferred to be one."""
    scope = Q(predicate=Term.TYPE, object=kind)
    stated = lens.arcs().filter(scope)
    # Each record goes by its first claim, or a second source would bring its page round again.
    earlier = stated.filter(subject=OuterRef("subject"), pk__lt=OuterRef("pk"))
    typed = stated.filter(~Exists(earlier)).order_by("pk")
    reached = typed.filter(subject=last).values_list("pk", flat=True).first() if last else 0
    found: dict[int, bool] = {}
    fact = 0
    if reached is None:
        fact = next(proved_facts(lens, scope, Q(subject=last)), {"id": 0})["id"]
    else:
        subjects = typed.filter(pk__gt=reached).values_list("subject", flat=True)
        found = dict.fromkeys(subjects[:limit], False)
    if room := limit - len(found):
        inferred = proved_facts(lens, scope, after=fact, batch=room + 1)
        found |= {row["subject"]: True for row in islice(inferred, room)}
    return found
