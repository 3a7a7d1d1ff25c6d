"""Whose conclusions a budget has stopped, as far as a reader may know."""

import datetime
from dataclasses import dataclass

from django.db.models import QuerySet

from accounts.models import User
from kb.inference import graph_reader
from kb.inference.budget_parties import OPERATOR, Party
from kb.inference.budgets import Tallies, budget_of
from kb.lens import Lens
from kb.lens.proofs.rules import every_rule, rules
from kb.lens.records.names import Named, describe
from kb.models import Held, Tally

MAX_STOPS = 100
_SAMPLE = 500


@dataclass(frozen=True)
class Stop:
    """A rule that a budget has stopped for one party.

    `members` has None for the site's operator. `documents` are some of those whose claims wait.
    """

    rule: Named
    members: list[str | None]
    private: bool
    since: datetime.datetime
    budget: int
    crowded: bool
    documents: list[Named]


def stops(lens: Lens, rule_key: int | None = None) -> list[Stop]:
    """List stops, oldest first. Sysadmins get all, and a member those that they may know of."""
    if lens.reader.user_id is None and not lens.reader.is_sysadmin:
        return []
    stopped = _stopped() if rule_key is None else _stopped().filter(rule=rule_key)
    known = [tally for tally in stopped if _may_know(lens, Party.of(tally))]
    readable = rules(lens) if known else {}
    if not (shown := [tally for tally in known if tally.rule_id in readable][:MAX_STOPS]):
        return []
    parties = {tally: Party.of(tally) for tally in shown}
    users = User.objects.filter(pk__among={key for p in parties.values() for key in p.members})
    names = {OPERATOR: None, **dict(users.values_list("pk", "username"))}
    named = describe(lens, {tally.rule_id for tally in shown})
    return [
        Stop(
            rule=named[tally.rule_id],
            members=[names.get(key) for key in party.members],
            private=bool(party.private),
            since=tally.stopped,
            budget=budget_of(party, readable[tally.rule_id].content.get("budget")),
            crowded=tally.crowded,
            documents=_documents(lens, tally),
        )
        for tally, party in parties.items()
        if tally.stopped
    ]


def any_has_room() -> bool:
    if not (stopped := list(_stopped())):
        return False
    written = every_rule(Lens.operator())
    tallies = Tallies({key: rule.content.get("budget") for key, rule in written.items()})
    return any(map(tallies.can_go_on, stopped))


def _stopped() -> QuerySet[Tally]:
    return Tally.objects.filter(stopped__isnull=False).order_by("stopped", "pk")


def _may_know(lens: Lens, party: Party) -> bool:
    """Whether the reader is a sysadmin, or in the party with nobody else's private claims."""
    me = lens.reader.user_id
    return lens.reader.is_sysadmin or (me in party.members and set(party.private) <= {me})


def _documents(lens: Lens, tally: Tally) -> list[Named]:
    held = Held.objects.filter(tally=tally).order_by("pk").values_list("fact", flat=True)
    members = Party.of(tally).members
    stated, _inferred = graph_reader.records_of(held[:_SAMPLE])
    theirs = [
        record[0] for record in stated if (record[graph_reader.ORIGIN] or OPERATOR) in members
    ]
    seen = lens.arcs().filter(pk__among=theirs, arc__document__isnull=False)
    named = describe(lens, set(seen.values_list("arc__document", flat=True)))
    return [named[key] for key in sorted(named) if not named[key].restricted]
