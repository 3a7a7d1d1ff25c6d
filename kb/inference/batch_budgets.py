"""Keeping one batch within the budgets: what is stored, and what is held back.

Whatever is left undone has one of its premises in the backlog. `verify` relies on that.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import chain
from operator import itemgetter
from typing import Any

from kb.inference.backlog import Backlog
from kb.inference.budget_parties import Senders, together, ways_to_share
from kb.inference.budgets import Account, Tallies
from kb.inference.conclusions import Statement
from kb.inference.output import Application, Grounds, Output
from kb.models import Tally


class Rationing:
    def __init__(
        self, senders: Senders, tallies: Tallies, backlog: Backlog, output: Output
    ) -> None:
        self._senders, self._tallies = senders, tallies
        self._backlog, self._output = backlog, output

    def admit(self, found: list[Application]) -> dict[int, list[Application]]:
        """Return the conclusions that fit their budgets, by tally key, and hold back the rest."""
        wanted = self._by_account(found)
        tallies = self._tallies.read(wanted)
        if any(len(wanted[each]) > self._tallies.room(tallies[each]) for each in wanted):
            wanted = self._share_out(wanted, tallies)
        Tally.objects.bulk_create(tallies[each] for each in wanted if tallies[each].pk is None)
        return {tallies[account].pk: listed for account, listed in wanted.items()}

    def _by_account(self, found: list[Application]) -> dict[Account, list[Application]]:
        """Group conclusions by their rule and party.

        Every conclusion passes through here, so parties are joined only once for each mix.
        """
        self._senders.learn({*chain.from_iterable(map(itemgetter(2), found))})
        party_of = self._senders.usual.__getitem__
        mixes: dict[tuple[Any, ...], list[Application]] = defaultdict(list)
        for each in found:
            mixes[each[0], *map(party_of, each[2])].append(each)
        wanted: dict[Account, list[Application]] = defaultdict(list)
        for mix, listed in mixes.items():
            wanted[mix[0], together(mix[1:])] += listed
        return wanted

    def _share_out(
        self, wanted: Mapping[Account, list[Application]], tallies: dict[Account, Tally]
    ) -> dict[Account, list[Application]]:
        """Admit matches while a budget has room, and hold one premise of each that is left.

        All that one match concludes is kept or none, so the last may pass the budget.
        """
        concluded: dict[Grounds, list[Application]] = defaultdict(list)
        usual: dict[Grounds, Account] = {}
        for account, listed in wanted.items():
            for each in dict.fromkeys(listed):
                concluded[each[0], each[2]].append(each)
                usual[each[0], each[2]] = account
        drawn = self._output.already_drawn(usual)
        room = {account: self._tallies.room(tally) for account, tally in tallies.items()}
        admitted: dict[Account, list[Application]] = defaultdict(list)

        def fits(grounds: Grounds, account: Account) -> bool:
            if room[account] <= 0:
                return False
            room[account] -= len(concluded[grounds])
            admitted[account] += concluded[grounds]
            return True

        over = {
            g: account for g, account in usual.items() if g not in drawn and not fits(g, account)
        }
        uses = Counter(said for _rule, used in over for said in used)
        self._senders.learn_every(uses)
        ways = {grounds: self._ways(grounds) for grounds in over}
        others = self._tallies.read({*chain.from_iterable(ways.values())} - tallies.keys())
        tallies |= others
        room |= {account: self._tallies.room(tally) for account, tally in others.items()}

        def unsuitable(said: Statement) -> tuple[bool, int, int]:
            """Any premise could be held. The most particular goes when the stop's cause goes."""
            return not self._senders.usual[said].private, len(self._senders.every[said]), uses[said]

        held: dict[Account, set[Statement]] = defaultdict(set)
        for grounds, account in over.items():
            if not any(fits(grounds, other) for other in ways[grounds]):
                held[account].add(min(grounds[1], key=unsuitable))
        for account, statements in held.items():
            self._backlog.hold(tallies[account], statements)
        return admitted

    def _ways(self, grounds: Grounds) -> list[Account]:
        parties = ways_to_share(map(self._senders.every.__getitem__, grounds[1]))
        return [(grounds[0], party) for party in parties]
