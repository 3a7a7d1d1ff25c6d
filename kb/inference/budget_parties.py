"""Whose claims a conclusion rests on, and so whose budget it counts against."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from accounts.models import EVERYONE
from kb.inference import graph_reader
from kb.inference.conclusions import Statement
from kb.inference.graph_reader import ORIGIN, Graph, Record
from kb.models import Derivation, Tally

OPERATOR = 0
# A long chain can have any number of senders. Past this many, the rest are `OTHERS`.
MOST_NAMED = 4
OTHERS = -1
# Premises that many people state could be shared out in more ways than are worth trying.
_MOST_WAYS = 64


class Party(NamedTuple):
    """The users who sent a conclusion's premises, and whose shared budget it counts against.

    `private` has those who sent any premise that not everyone can read, and `public` the rest.

    Several members have a budget apart from each one's own. So nothing that one member sends counts
    against conclusions that do not rest on it, and private work never against public work.
    """

    private: tuple[int, ...]
    public: tuple[int, ...]

    @classmethod
    def of(cls, tally: Tally) -> "Party":
        return cls((*map(int, tally.private.split()),), (*map(int, tally.public.split()),))

    @property
    def columns(self) -> dict[str, str]:
        return {name: " ".join(map(str, keys)) for name, keys in self._asdict().items()}

    @property
    def members(self) -> list[int]:
        return [key for key in self.private + self.public if key != OTHERS]


@lru_cache(maxsize=4096)
def together(parties: tuple[Party, ...]) -> Party:
    """Return the party for a conclusion whose premises have these parties."""
    private = {key for party in parties for key in party.private}
    public = {key for party in parties for key in party.public} - private
    return Party(_shortened(private), _shortened(public))


def _shortened(keys: set[int]) -> tuple[int, ...]:
    named = sorted(keys - {OTHERS})[:MOST_NAMED]
    return (*named, OTHERS) if len(named) < len(keys) else (*named,)


class Senders:
    """The parties of the statements that a graph handed out, looked up as they are needed.

    `usual` has the one that is counted while it has room. `every` has all that could be, so that
    someone who is stopped does not stop another who says the same.
    """

    def __init__(self, graph: Graph) -> None:
        self._records = graph.records
        self.usual: dict[Statement, Party] = {}
        self.every: dict[Statement, list[Party]] = {}

    def learn(self, statements: Iterable[Statement]) -> None:
        self.usual |= _parties_of({s: self._records[s] for s in statements if s not in self.usual})

    def learn_every(self, statements: Iterable[Statement]) -> None:
        if unknown := {said for said in statements if said not in self.every}:
            found = _every_party(unknown)
            self.every |= {said: sorted({self.usual[said], *found[said]}) for said in unknown}


def _parties_of(records: Mapping[Statement, Record]) -> dict[Statement, Party]:
    """The sender of each version, and the party of each inferred fact's support."""
    stated = {said: record for said, record in records.items() if record[2] is not None}
    found = dict(zip(stated, _senders(stated.values()), strict=True))
    inferred = {said: record for said, record in records.items() if record[2] is None}
    tallied = _tallied({record[ORIGIN] for record in inferred.values()} - {None})
    # Derivations that are older than tallies have none.
    traced = _traced({record[0] for record in inferred.values() if not record[ORIGIN]})
    for said, record in inferred.items():
        if record[ORIGIN]:
            found[said] = tallied[record[ORIGIN]]
        else:
            found[said] = min(traced.get(record[0], ()), default=_alone(True, OPERATOR))
    return found


def ways_to_share(options: Iterable[Iterable[Party]]) -> list[Party]:
    """The parties that some premises could count against, given those of each."""
    return sorted({*map(together, islice(product(*options), _MOST_WAYS))})


def _stating(statements: Collection[Statement]) -> dict[Statement, set[Party]]:
    found: dict[Statement, set[Party]] = defaultdict(set)
    versions = graph_reader.versions_saying(statements)
    for record, party in zip(versions, _senders(versions), strict=True):
        for particular in (False, True):
            found[graph_reader.statement_of(record, particular=particular)].add(party)
    return found


def _every_party(statements: Collection[Statement]) -> dict[Statement, set[Party]]:
    """Return for each statement every party that states it, or from whose claims it follows."""
    found = _stating(statements)
    says = {
        r[0]: graph_reader.statement_of(r) for r in graph_reader.facts_saying(statements) if r[-1]
    }
    drawn = Derivation.objects.filter(conclusion__among=says, closed=None, tally__isnull=False)
    rows = list(drawn.values_list("conclusion", "tally").distinct()) if says else []
    tallied = _tallied({tally for _fact, tally in rows})
    for fact, tally in rows:
        found[says[fact]].add(tallied[tally])
    traced = _traced(says)
    for fact, said in says.items():
        found[said].update(traced.get(fact, ()))
    return found


def _senders(versions: Collection[Record]) -> list[Party]:
    if not versions:
        return []
    public = graph_reader.limits_of_ends(map(graph_reader.statement_of, versions)).keys().isdisjoint
    return [_alone(r[1] != EVERYONE or not public(r[3:6]), r[ORIGIN] or OPERATOR) for r in versions]


@lru_cache(maxsize=4096)
def _alone(private: bool, member: int) -> Party:
    return Party((member,), ()) if private else Party((), (member,))


def _tallied(keys: Collection[int]) -> dict[int, Party]:
    tallies = Tally.objects.filter(pk__among=keys) if keys else ()
    return {tally.pk: Party.of(tally) for tally in tallies}


def _traced(facts: Iterable[int]) -> dict[int, list[Party]]:
    """Return each fact's parties, by following supports down to who states the premises now.

    A fact is left out if it has lost its ground, and the log has yet to say so.
    """
    found: dict[int, list[Party]] = {}
    premises: dict[int, set[int]] = {}
    frontier = set(facts)
    seen = set(frontier)
    while frontier:
        records = graph_reader.facts_with_keys(frontier)
        says = {record[0]: graph_reader.statement_of(record, particular=True) for record in records}
        stating = _stating(says.values())
        found |= {fact: sorted(stating[said]) for fact, said in says.items() if stating[said]}
        supports = [record[-1] for record in records if record[-1] and record[0] not in found]
        rows = Derivation.objects.filter(pk__among=supports).values_list("conclusion", "premises")
        step = {fact: {*map(int, used.split(","))} for fact, used in rows}
        premises |= step
        frontier = set().union(*step.values()) - seen
        seen |= frontier
    waiting, ready = defaultdict(list), list(premises)
    while ready:
        fact = ready.pop()
        if missing := [premise for premise in premises[fact] if premise not in found]:
            waiting[missing[0]].append(fact)
        else:
            found[fact] = ways_to_share(found[premise] for premise in sorted(premises[fact]))
            ready += waiting.pop(fact, [])
    return found
