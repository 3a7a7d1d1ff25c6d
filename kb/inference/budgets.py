"""Budgets: how much a rule may conclude from each party's claims, and how much room is left."""

from collections.abc import Collection, Mapping

from django.conf import settings

from accounts.standing import standing_of
from kb.inference.budget_parties import Party
from kb.models import Tally

# A rule's key, and whose claims it concludes from.
Account = tuple[int, Party]

NEWCOMER_CONCLUSIONS = 50_000


def member_budget(user_key: int) -> int:
    """The most that one rule may conclude from this member's claims. 0 is the site's operator."""
    budget = int(settings.CLAIMBOOK_RULE_BUDGET)
    if budget > NEWCOMER_CONCLUSIONS and standing_of(user_key).is_newcomer:
        return NEWCOMER_CONCLUSIONS
    return budget


def budget_of(party: Party, rule_budget: int | None) -> int:
    """Return a party's budget for a rule: the lowest of its members' and the rule's own."""
    return min(rule_budget or 2**62, *map(member_budget, party.members))


class Tallies:
    """The tallies of the running rules, for one hold of the write lock."""

    def __init__(self, rule_budgets: Mapping[int, int | None]) -> None:
        self._rule_budgets = rule_budgets
        self._budgets: dict[Account, int] = {}

    def read(self, accounts: Collection[Account]) -> dict[Account, Tally]:
        """Return the current tally of each account. One that has counted nothing is unsaved."""
        columns = [party.columns for _rule, party in accounts]
        rows = Tally.objects.filter(
            rule__among={rule for rule, _party in accounts},
            private__among={each["private"] for each in columns},
            public__among={each["public"] for each in columns},
        )
        stored = {(tally.rule_id, Party.of(tally)): tally for tally in (rows if accounts else ())}
        return {
            (rule, party): stored.get((rule, party)) or Tally(rule_id=rule, **party.columns)
            for rule, party in accounts
        }

    def room(self, tally: Tally) -> int:
        account = tally.rule_id, Party.of(tally)
        if account not in self._budgets:
            self._budgets[account] = budget_of(account[1], self._rule_budgets[tally.rule_id])
        return self._budgets[account] - tally.conclusions

    def spent(self, rule: int) -> dict[Party, Tally]:
        """Return a rule's stopped tallies that cannot go on at present, by party."""
        stopped = Tally.objects.filter(rule=rule, stopped__isnull=False)
        return {Party.of(each): each for each in stopped if not self.can_go_on(each)}

    def can_go_on(self, tally: Tally) -> bool:
        return not tally.crowded and self.room(tally) > 0
