"""How far the workers have got, for sysadmins: it counts what other readers may not see."""

import datetime
from dataclasses import dataclass

from django.db.models import Count, Min
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import NotAllowed
from kb.ledger.signals import wake_workers
from kb.lens.proofs import CURSOR, unprocessed
from kb.models import Changeset, ChangesetKind, Cursor, RuleRun
from kb.moderation.actor import acting


@dataclass(frozen=True)
class Lag:
    changesets: int
    since: datetime.datetime | None


def lag() -> Lag:
    return Lag(**unprocessed().aggregate(changesets=Count("pk"), since=Min("time")))


def runs() -> dict[int, RuleRun]:
    """By the key of the rule: how many derivations it has, and whether it is paused."""
    return RuleRun.objects.in_bulk()


def resume(*, rule_key: int, by: User) -> None:
    """Let the workers try a paused rule again, after its budget or the data has changed."""
    with acting(by) as actor:
        if not actor.identity.is_sysadmin:
            raise NotAllowed(_("Only a sysadmin can do this."))
        if RuleRun.objects.filter(rule=rule_key, paused__isnull=False).delete()[0]:
            # The engine keeps its own place in the log, so this only tells it to look again.
            latest = Changeset.objects.exclude(kind=ChangesetKind.INFERENCE).latest("number")
            Cursor.objects.filter(name=CURSOR, position__gte=latest.number).update(
                position=latest.number - 1
            )
            wake_workers()
