"""Matching a batch that has too many matches, by leaving out what no budget has room for.

Otherwise a member who is stopped would go on using the workers' time, on matches that are thrown
away. Whatever is left out has one of its premises held in the backlog.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence

from kb.inference.backlog import Backlog
from kb.inference.budget_parties import Party, Senders, together
from kb.inference.budgets import Tallies
from kb.inference.graph_reader import Graph
from kb.inference.matcher import Match, MatchPlan, Row, TooMany, by_predicate
from kb.models import Tally

_Rows = Mapping[int, Sequence[Row]]
# Some of a crowd are held too, so that it is noticed when they go.
_WITNESSES = 100


class Thinning:
    def __init__(self, graph: Graph, senders: Senders, tallies: Tallies, backlog: Backlog) -> None:
        self._graph, self._senders, self._tallies, self._backlog = graph, senders, tallies, backlog

    def whole(self, plan: MatchPlan, rows: _Rows, *, most: int) -> list[Match]:
        self._graph.most = most
        return plan.matches(rows, self._graph, most=most)

    def without(
        self,
        spent: Mapping[Party, Tally],
        plan: MatchPlan,
        rows: _Rows,
        *,
        most: int,
        most_read: int,
    ) -> tuple[list[Match], bool]:
        """Match without the statements of parties whose budgets are `spent`.

        Returns the matches, and whether any of `rows` went untried.
        """
        openings = _Sieve(self._graph, self._senders, spent.__contains__)
        by_party = defaultdict(list)
        for row in openings.sift(plan.openings(rows, self._graph)):
            by_party[self._senders.usual[row[:4]]].append(row)
        for party, dropped in openings.dropped.items():
            self._backlog.hold(spent[party], (row[:4] for row in dropped))
        matches: list[Match] = []
        for own, tried in by_party.items():
            self._graph.most = most
            if any(together((own, party)) == party for party in spent):
                self._graph.most = most_read
            sieve = _Sieve(self._graph, self._senders, _joining(own, spent))
            matches += plan.matches(by_predicate(tried), sieve, most=most - len(matches))
            for party in sieve.dropped:
                self._backlog.hold(spent[together((own, party))], (row[:4] for row in tried))
        return matches, bool(openings.dropped)

    def at_last(self, rule: int, plan: MatchPlan, rows: _Rows, *, most: int) -> list[Match]:
        """Match one statement that has too many matches and cannot be divided further.

        The parties with the most rows are left out, one by one, until the rest fit.
        """
        self._graph.most = most
        tried = [row[:4] for row in plan.openings(rows, self._graph)]
        self._senders.learn(tried)
        own = together(tuple(map(self._senders.usual.__getitem__, tried)))
        barred: set[Party] = set()
        matches: list[Match] = []
        while True:
            sieve = _Sieve(self._graph, self._senders, barred.__contains__)
            try:
                matches = plan.matches(rows, sieve, most=most)
                break
            except TooMany:
                sizes = {party: n for party, n in sieve.sizes.items() if party not in barred}
                barred.add(largest := max(sizes, key=sizes.__getitem__, default=own))
                if largest == own:
                    break
        for party in barred:
            [tally] = self._tallies.read([(rule, together((own, party)))]).values()
            crowd = [row[:4] for row in sieve.dropped[party][:_WITNESSES]]
            self._backlog.hold(tally, tried + crowd, crowded=True)
        return matches


def _joining(own: Party, spent: Collection[Party]) -> Callable[[Party], bool]:
    return lambda other: together((own, other)) in spent


class _Sieve:
    """A source for matching, less the rows that only unwanted parties say."""

    def __init__(self, graph: Graph, senders: Senders, unwanted: Callable[[Party], bool]) -> None:
        self._graph, self._senders, self._unwanted = graph, senders, unwanted
        self.sizes: Counter[Party] = Counter()
        self.dropped: dict[Party, list[Row]] = defaultdict(list)

    def rows(
        self, predicate: int | None, field: int | None, keys: Collection[int], *, particular: bool
    ) -> list[Row]:
        return self.sift(self._graph.rows(predicate, field, keys, particular=particular))

    def sift(self, rows: Sequence[Row]) -> list[Row]:
        senders, statements = self._senders, [row[:4] for row in rows]
        senders.learn(statements)
        doubtful = {said for said in statements if self._unwanted(senders.usual[said])}
        senders.learn_every(doubtful)
        kept = []
        for row, said in zip(rows, statements, strict=True):
            self.sizes[senders.usual[said]] += 1
            if said in doubtful and all(map(self._unwanted, senders.every[said])):
                self.dropped[senders.usual[said]].append(row)
            else:
                kept.append(row)
        return kept
