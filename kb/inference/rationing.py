"""Keeping one batch within the budgets: what is stored, and what is held back.

Whatever is left undone has one of its premises in the backlog. `verify` relies on that.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import chain

from kb.inference.backlog import Backlog
from kb.inference.budgets import Account, Tallies
from kb.inference.concluding import Statement
from kb.inference.output import Application, Grounds, Output
from kb.inference.parties import Senders, together, ways_to_share
from kb.models import Tally


class Rationing:
    def __init__(
        self, senders: Senders, tallies: Tallies, backlog: Backlog, output: Output
    ) -> None:
        self._senders, self._tallies = senders, tallies
        self._backlog, self._output = backlog, output

    def admit(self, found: list[Application]) -> tuple[list[Application], dict[Grounds, int]]:
        """Those that there is room for, and the tally for the grounds of each."""
        sizes = Counter((rule, used) for rule, _said, used in found)
        self._senders.learn({*chain.from_iterable(used for _rule, used in sizes)})
        party_of = self._senders.usual.__getitem__
        wanted: dict[Account, list[Grounds]] = defaultdict(list)
        for grounds in sizes:
            wanted[grounds[0], together((*map(party_of, grounds[1]),))].append(grounds)
        tallies = self._tallies.read(wanted)
        room = {account: self._tallies.room(tally) for account, tally in tallies.items()}
        if all(sum(map(sizes.__getitem__, wanted[each])) <= room[each] for each in wanted):
            admitted = wanted
        else:
            admitted = self._share_out(found, wanted, tallies)
        Tally.objects.bulk_create(tallies[each] for each in admitted if tallies[each].pk is None)
        keys: dict[Grounds, int] = {}
        for account, listed in admitted.items():
            keys |= dict.fromkeys(listed, tallies[account].pk)
        return found if admitted is wanted else [a for a in found if (a[0], a[2]) in keys], keys

    def _share_out(
        self,
        found: list[Application],
        wanted: Mapping[Account, list[Grounds]],
        tallies: dict[Account, Tally],
    ) -> dict[Account, list[Grounds]]:
        """All that one match concludes is kept or none, so the last may pass the budget."""
        sizes = Counter((rule, used) for rule, _said, used in set(found))
        drawn = self._output.already_drawn(sizes)
        room = {account: self._tallies.room(tally) for account, tally in tallies.items()}
        admitted: dict[Account, list[Grounds]] = defaultdict(list)

        def fits(grounds: Grounds, account: Account) -> bool:
            if room[account] <= 0:
                return False
            room[account] -= sizes[grounds]
            admitted[account].append(grounds)
            return True

        over = {
            grounds: account
            for account, listed in wanted.items()
            for grounds in listed
            if grounds not in drawn and not fits(grounds, account)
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
