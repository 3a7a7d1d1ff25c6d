"""Following matches, the claims that two records are the same, and finding contradictions.

Nothing is merged: each reader follows the matches that they see.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple
from uuid import UUID

from django.db.models import Q, QuerySet

from kb.lens.lens import Lens
from kb.lens.proofs.inferred_claims import Proved, as_claims, proved_facts
from kb.lens.records.claims import Claim
from kb.lens.records.record_claims import present
from kb.lens.records.references import find_node, id_or_nil
from kb.models import Node, Version
from kb.terms import Term

MAX_MEMBERS = 1_000
_BATCH = 200


class MatchLink(NamedTuple):
    """A match, by the key of its version or, if a rule concluded it, of its fact."""

    key: int
    inferred: bool = False


@dataclass
class Sameness:
    """Some nodes and everything matched with them, with the matches that connect them.

    A match's own handle counts as one of the things that it joins. `complete` is false if the
    search stopped at its limit.
    """

    members: set[int] = field(default_factory=set)
    complete: bool = True
    _next: dict[int, dict[int, MatchLink]] = field(default_factory=lambda: defaultdict(dict))
    _links: set[MatchLink] = field(default_factory=set)
    _facts: dict[int, Proved] = field(default_factory=dict)

    def join(self, link: MatchLink, ends: Iterable[int]) -> None:
        self._links.add(link)
        for one in (ends := list(ends)):
            for other in ends:
                self._next[one].setdefault(other, link)

    def chain(self, start: int, end: int) -> list[MatchLink] | None:
        """The shortest chain of matches from `start` to `end`, or None if there is none."""
        came_from, waiting = {start: start}, deque([start])
        while waiting and end not in came_from:
            for other in self._next[node := waiting.popleft()]:
                if other not in came_from:
                    came_from[other] = node
                    waiting.append(other)
        if end not in came_from:
            return None
        links = []
        while end != start:
            links.append(self._next[came_from[end]][end])
            end = came_from[end]
        return list(dict.fromkeys(reversed(links)))

    def joined_to(self, start: int) -> list[int]:
        """`start`, then the members that matches join to it, nearest first."""
        found, seen = [start], {start}
        for node in found:
            fresh = sorted(self.members.intersection(self._next.get(node, ())) - seen)
            seen.update(fresh)
            found += fresh
        return found

    def told(self, lens: Lens, links: Iterable[MatchLink] | None = None) -> dict[MatchLink, Claim]:
        """These matches, or all of them, as claims."""
        wanted = sorted(set(self._links if links is None else links))
        stated = present(lens, [link.key for link in wanted if not link.inferred])
        inferred = as_claims(lens, [self._facts[link.key] for link in wanted if link.inferred])
        return {MatchLink(claim.key, not claim.explicit): claim for claim in (*stated, *inferred)}


def sameness(lens: Lens, nodes: Iterable[int]) -> Sameness:
    """Collect all that is matched with these nodes, following matches both ways to any depth.

    It stops at `MAX_MEMBERS` times the number of nodes given.
    """
    found, level = Sameness(), set(nodes)
    most = MAX_MEMBERS * len(level)
    while level:
        if len(level) > (room := most - len(found.members)):
            found.complete, level = False, set(sorted(level)[:room])
        found.members |= level
        reached: set[int] = set()
        for link, ends in (*_stated(lens, level), *_inferred(lens, level, found._facts)):
            found.join(link, ends)
            reached.update(ends)
        level = reached - found.members
    return found


def _stated(lens: Lens, nodes: set[int]) -> Iterator[tuple[MatchLink, list[int]]]:
    spoken_of = Node.objects.filter(pk__among=nodes, arc__isnull=False).values_list("arc", "uuid")
    scopes = [Q(subject__among=nodes), Q(object__among=nodes)]
    if arcs := {arc for arc, _id in spoken_of}:
        scopes.append(Q(arc__among=arcs))
    matches = lens.arcs().filter(predicate=Term.MATCH)
    fields = ("pk", "subject", "object", "arc", "arc__uuid", "uuid")
    rows = sorted({r for s in scopes for r in matches.filter(s).values_list(*fields) if r[2]})
    if not rows:
        return
    handles = Node.objects.filter(lens.can_read("id"), arc__among={row[3] for row in rows})
    keys = dict(handles.values_list("uuid", "pk"))
    for version, subject, object, _arc, *ids in rows:
        ends = [subject, object, *(keys[id] for id in ids if id in keys)]
        if nodes.intersection(ends):
            yield MatchLink(version), ends


def _inferred(
    lens: Lens, nodes: set[int], facts: dict[int, Proved]
) -> Iterator[tuple[MatchLink, list[int]]]:
    scope = Q(subject__among=nodes) | Q(object__among=nodes)
    for fact in proved_facts(lens, scope, Q(predicate=Term.MATCH)):
        if fact["object"]:
            facts[fact["id"]] = fact
            yield MatchLink(fact["id"], inferred=True), [fact["subject"], fact["object"]]


def find_thing(lens: Lens, reference: str | UUID) -> int:
    """The key of the referenced node. For the id of a match's arc, the key of its subject."""
    match = matches_stated(lens).filter(arc__uuid=id_or_nil(reference))
    return match.values_list("subject", flat=True).first() or find_node(lens, reference).pk


def combined_arcs(lens: Lens, same: Sameness) -> QuerySet[Version]:
    """The stated claims from and to all the members."""
    return lens.arcs().filter(Q(subject__among=same.members) | Q(object__among=same.members))


def matches_stated(lens: Lens) -> QuerySet[Version]:
    return lens.arcs().filter(predicate=Term.MATCH, object__isnull=False)


@dataclass
class Contradiction:
    """A claim that two things differ, and a chain of matches that makes them one."""

    denial: Claim
    chain: list[Claim]


def contradictions(
    lens: Lens, *, limit: int, after: int = 0, within: Sameness | None = None
) -> list[Contradiction]:
    """Claims that two things differ although matches join them, in the order of their keys."""
    denials = lens.arcs().filter(predicate=Term.DIFFERENT_FROM, object__isnull=False)
    if within:
        denials = denials.filter(subject__among=within.members)
    found = list(islice(_contradicted(lens, denials, after, within), limit))
    said = present(lens, [denial for denial, _same, _chain in found])
    told: dict[MatchLink, Claim] = {}
    for same in {id(same): same for _denial, same, _chain in found}.values():
        told |= same.told(lens, (link for _d, s, chain in found if s is same for link in chain))
    return [
        Contradiction(denial, [told[link] for link in chain])
        for denial, (_key, _same, chain) in zip(said, found, strict=True)
    ]


def _contradicted(
    lens: Lens, denials: QuerySet[Version], after: int, within: Sameness | None
) -> Iterator[tuple[int, Sameness, list[MatchLink]]]:
    rows = denials.order_by("pk").values_list("pk", "subject", "object")
    while batch := list(rows.filter(pk__gt=after)[:_BATCH]):
        same = within or sameness(lens, {subject for _key, subject, _object in batch})
        for key, subject, object in batch:
            if (chain := same.chain(subject, object)) is not None:
                yield key, same, chain
        if len(batch) < _BATCH:
            return
        after = batch[-1][0]
