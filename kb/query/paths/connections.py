"""Finding how two records are connected, by searching outwards from both.

The search avoids hubs where it can. A hub is a type, or a record with very many links.
"""

import copy
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from django.db.models import Q

from kb.lens import Lens
from kb.lens.proofs.inferred_claims import Proved, proved_facts
from kb.lens.samples import Sql, fetch, listed, rows_of
from kb.query.deadline import time_limit
from kb.query.paths.engine import Path, PathLimits, collapsed
from kb.query.paths.steps import StepReader, turn
from kb.storage.lookups import in_subquery_sql, indexed_equals_sql
from kb.terms import Term

MAX_LENGTH = 12
MAX_RECORDS = 10_000
HUB_LINKS = 100
_INFERRED_PER_ROUND = 5_000


class _Link(NamedTuple):
    """A claim between two nodes. `arc` is a version's key, or the negated key of a fact."""

    subject: int
    predicate: int
    object: int
    arc: int


@dataclass
class Connections:
    """The paths that were found between two records.

    `through_hub` says that they meet only at a hub. `complete` says that no limit cut them short.
    """

    paths: list[Path]
    through_hub: bool
    complete: bool


@dataclass
class _Side:
    frontier: list[int]
    depths: dict[int, int]
    came_by: dict[int, dict[int, _Link]] = field(default_factory=lambda: defaultdict(dict))
    depth: int = 0

    def routes(self, node: int) -> Iterator[list[_Link]]:
        """The shortest ways from this side's record to a node."""
        if not self.depths[node]:
            yield []
        for before, link in self.came_by[node].items():
            yield from ([*route, link] for route in self.routes(before))


def find_connections(
    lens: Lens, *, one: int, other: int, most: int = 5, limits: PathLimits | None = None
) -> Connections:
    """The shortest chains of links, in either direction, between two nodes from the lens."""
    limits = limits or PathLimits()
    with time_limit(limits.seconds) as on_time:
        reader = StepReader(lens, most=limits.arcs, about={})
        graph = _Graph(reader, {one, other})
        near, far = sides = _Side([one], {one: 0}), _Side([other], {other: 0})
        met: set[int] = set()
        while one != other and not met and (able := [side for side in sides if side.frontier]):
            side = min(able, key=lambda side: len(side.frontier))
            if _is_settled(near, far, graph):
                break
            records = len(graph.links) + len(side.frontier)
            if near.depth + far.depth >= MAX_LENGTH or records > MAX_RECORDS:
                graph.complete = False
                break
            on_time()
            _advance(side, graph)
            shared = near.depths.keys() & far.depths.keys()
            graph.read(shared)
            met = shared - graph.hubs
        meetings = met or (near.depths.keys() & far.depths.keys() if one != other else set())
        lengths = {node: near.depths[node] + far.depths[node] for node in meetings}
        # Sharing a type says least of all.
        ranks = {node: (node in graph.types, lengths[node]) for node in meetings}
        top = min(ranks.values(), default=None)
        routes: dict[tuple[_Link, ...], None] = {}
        for node in sorted(node for node in meetings if ranks[node] == top)[:most]:
            for there in islice(near.routes(node), most):
                routes |= {(*there, *back[::-1]): None for back in islice(far.routes(node), most)}
        paths = graph.paths(one, list(routes)[:most])
    return Connections(paths, bool(paths) and not met, graph.complete)


def _sample(rows: Sql, groups: str, end: str, test: str) -> Sql:
    """Build SQL for just enough of each node's links to tell whether it is a hub.

    The links need no sorting, so the rest are never read.
    """
    at = indexed_equals_sql(f"x.{end}_id", "g.k")
    some = (
        f"SELECT x.id FROM ({rows.text}) x WHERE {test} AND {at}"
        f" ORDER BY x.{end}_id LIMIT {HUB_LINKS + 1}"
    )
    return Sql(
        f"SELECT g.k, t.subject_id, t.predicate_id, t.object_id, t.id FROM ({groups}) g"
        f" CROSS JOIN kb_version t WHERE {in_subquery_sql('t.id', some)}",
        rows.params,
    )


def _is_settled(near: _Side, far: _Side, graph: "_Graph") -> bool:
    """Whether searching further is useless, because one side has read all that it can reach.

    The search still goes on if the sides might yet meet at one of that side's hubs.
    """
    return any(
        not side.frontier
        and not graph.sampled & graph.ends & side.depths.keys()
        and (near.depths.keys() & far.depths.keys() or not graph.hubs & side.depths.keys())
        for side in (near, far)
    )


def _advance(side: _Side, graph: "_Graph") -> None:
    graph.read(side.frontier)
    side.depth += 1
    reached = []
    for node in (node for node in side.frontier if node not in graph.hubs):
        for link in graph.links[node]:
            neighbour = link.object if link.subject == node else link.subject
            if neighbour not in side.depths:
                side.depths[neighbour] = side.depth
                reached.append(neighbour)
            if side.depths[neighbour] == side.depth:
                side.came_by[neighbour].setdefault(node, link)
    side.frontier = reached


class _Graph:
    """The links read so far. A hub is a type, or a record with many links that the reader sees."""

    def __init__(self, reader: StepReader, ends: set[int]) -> None:
        self.reader, self.lens, self.ends = reader, reader.lens, ends
        self.links: dict[int, list[_Link]] = {}
        self.hubs: set[int] = set()
        self.types: set[int] = set()
        self.sampled: set[int] = set()
        self.facts: dict[int, Proved] = {}
        self.complete = True

    def read(self, nodes: Collection[int]) -> None:
        new = set(nodes) - self.links.keys() - self.hubs
        if not new:
            return
        self.links |= {node: [] for node in new}
        rows, groups = rows_of(self.lens.arcs()), listed(new)
        tests = {"subject": "x.object_id IS NOT NULL", "object": f"x.predicate_id <> {Term.TYPE:d}"}
        for end, test in tests.items():
            for node, *link in sorted(fetch(_sample(rows, groups, end, test))):
                self.links[node].append(_Link(*link))
        crowded = {node for node in new if len(self.links[node]) > HUB_LINKS}
        self._read_inferred(new - crowded)
        types = {k.object for node in new for k in self.links[node] if k.predicate == Term.TYPE}
        self.types |= types - self.ends
        self.hubs |= (crowded | types) - self.ends
        self.sampled |= crowded
        self.complete &= not crowded

    def _read_inferred(self, nodes: set[int]) -> None:
        for end in ("subject", "object"):
            scope = Q(**{f"{end}__among": nodes}, object__isnull=False) & ~Q(predicate=Term.TYPE)
            proved = proved_facts(self.lens, scope, prover=self.reader.prover)
            facts = list(islice(proved, _INFERRED_PER_ROUND))
            self.complete &= len(facts) < _INFERRED_PER_ROUND
            for fact in facts:
                self.facts[fact["id"]] = fact
                link = _Link(fact["subject"], fact["predicate"], fact["object"], -fact["id"])
                self.links[fact[end]].append(link)

    def paths(self, start: int, routes: list[tuple[_Link, ...]]) -> list[Path]:
        arcs = {link.arc for route in routes for link in route}
        facts = (self.facts[-arc] for arc in arcs if arc < 0)
        read = self.reader.steps(self.lens.arcs().filter(pk__among=arcs), facts)
        by_arc = {-step.fact["id"] if step.fact else step.version: step for step in read}
        paths = []
        for route in routes:
            steps = [copy.copy(by_arc[link.arc]) for link in route]
            for place, step in enumerate(steps):
                if step.start != (steps[place - 1].end if place else start):
                    turn(step)
            paths.append(Path(tuple(steps), collapsed(steps)))
        return paths
