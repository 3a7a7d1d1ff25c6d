"""Delete and rederive: withdraw the support of all that rests on a doubted fact, then find anew.

Each inferred fact has one derivation as its support, and supports never form a cycle that no
stated arc holds up. So only what the doubted facts *support* is in question, and since every
derivation is stored, rederiving needs no rule to be run.
"""

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import reduce

from accounts.models import EVERYONE
from kb.inference import graph_reader
from kb.inference.graph_reader import UNSURE
from kb.inference.output import Output
from kb.storage.lookups import among_sql, in_subquery_sql
from kb.storage.sql import fetch

# A fact with thousands of derivations nearly always finds a new support among its first few.
_FIRST_TRIED = 8


def reconsider(doubted: Iterable[int], output: Output) -> None:
    """Find new supports for doubted facts and all that they support, or else withdraw them."""
    region = supported_by(set(doubted))
    if not region:
        return
    supports, holding = _rederive(region, _derivations(region, _FIRST_TRIED))
    if lacking := region - supports.keys():
        every = _derivations(region - lacking, _FIRST_TRIED) + _derivations(lacking, None)
        supports, holding = _rederive(region, every)
    before = {
        record[0]: (record[-1] or 0, record[1]) for record in graph_reader.facts_with_keys(region)
    }
    after = {fact: supports.get(fact, (0, UNSURE)) for fact in region}
    output.support({fact: by for fact, by in after.items() if by != before[fact]})
    unfounded = [row[0] for row in _derivations(region - supports.keys(), None)]
    output.close({*unfounded, *_using(region - holding)})


def retire(rule: int, output: Output) -> None:
    """Take back all that a rule has concluded."""
    rows = fetch(
        "SELECT d.id, d.conclusion_id, (SELECT f.support_id FROM kb_fact f"
        " WHERE f.id = d.conclusion_id) FROM kb_derivation d"
        " WHERE d.rule_id = %s AND d.closed_id IS NULL",
        [rule],
    )
    output.close([derivation for derivation, _fact, _support in rows])
    reconsider((fact for derivation, fact, support in rows if derivation == support), output)


def facts_touching(nodes: Collection[int]) -> set[int]:
    found = set()
    for column in ("subject_id", "predicate_id", "object_id") if nodes else ():
        among, params = among_sql(column, nodes)
        found |= {key for (key,) in fetch(f"SELECT id FROM kb_fact WHERE {among}", params)}
    return found


def supported_by(facts: set[int]) -> set[int]:
    """Return these facts, and every fact whose support rests on them at any depth."""
    region, frontier = set(facts), facts
    while frontier:
        among, params = among_sql("p.fact_id", frontier)
        rows = fetch(
            "SELECT (SELECT (SELECT f.id FROM kb_fact f WHERE f.id = d.conclusion_id"
            " AND f.support_id = d.id) FROM kb_derivation d WHERE d.id = p.derivation_id)"
            f" FROM kb_premise p WHERE {among}",
            params,
        )
        frontier = {key for (key,) in rows if key} - region
        region |= frontier
    return region


def _using(facts: Collection[int]) -> list[int]:
    among, params = among_sql("fact_id", facts)
    sql = f"SELECT derivation_id FROM kb_premise WHERE {among}"
    return [key for (key,) in fetch(sql, params)] if facts else []


def _derivations(facts: Collection[int], each: int | None) -> list[tuple[int, int, set[int]]]:
    """Open derivations of these facts: key, conclusion and premises."""
    if not facts:
        return []
    among, params = among_sql("f.id", facts)
    own = "SELECT id FROM kb_derivation WHERE conclusion_id = f.id AND closed_id IS NULL"
    listed = in_subquery_sql("d.id", f"{own} LIMIT {each}" if each else own)
    rows = fetch(
        "SELECT d.id, d.conclusion_id, d.premises FROM kb_fact f CROSS JOIN kb_derivation d"
        f" WHERE {among} AND {listed}",
        params,
    )
    return [(key, fact, set(map(int, premises.split(",")))) for key, fact, premises in rows]


def _rederive(
    region: set[int], derivations: list[tuple[int, int, set[int]]]
) -> tuple[dict[int, tuple[int, int]], set[int]]:
    """The new support and audience of each fact that has one, and all the facts that hold."""
    involved = region.union(*(premises for _key, _fact, premises in derivations))
    records = graph_reader.facts_with_keys(involved)
    says = {record[0]: graph_reader.statement_of(record, particular=True) for record in records}
    limits = graph_reader.limits_of_ends(says.values())
    audiences = {
        fact: graph_reader.with_ends(says[fact], reduce(graph_reader.widest, each), limits)
        for fact, each in graph_reader.stated_audiences(says).items()
    }
    for record in records:
        if record[0] not in region and record[-1]:
            audiences[record[0]] = graph_reader.widest(audiences.get(record[0], UNSURE), record[1])

    ready: list[tuple[int, int, int, int]] = []
    waiting_for, lacks = defaultdict(list), {}

    def offer(key: int, fact: int, premises: set[int]) -> None:
        audience = graph_reader.narrowest(audiences[premise] for premise in premises)
        audience = graph_reader.with_ends(says[fact], audience, limits)
        rank = 0 if audience == EVERYONE else 2 if audience == UNSURE else 1
        heapq.heappush(ready, (rank, key, fact, audience))

    for derivation in derivations:
        missing = derivation[2] - audiences.keys()
        lacks[derivation[0]] = len(missing)
        for premise in missing:
            waiting_for[premise].append(derivation)
        if not missing:
            offer(*derivation)
    supports: dict[int, tuple[int, int]] = {}
    while ready:
        _rank, key, fact, audience = heapq.heappop(ready)
        if fact not in supports:
            supports[fact] = key, audience
            audiences.setdefault(fact, audience)
            for derivation in waiting_for.pop(fact, ()):
                lacks[derivation[0]] -= 1
                if not lacks[derivation[0]]:
                    offer(*derivation)
    return supports, set(audiences)
