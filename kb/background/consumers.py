"""Running the consumers, which read the changeset log in order.

Each one's cursor moves in the transaction that writes its output.
"""

import logging
from datetime import timedelta

from django.utils import timezone
from django.utils.module_loading import import_string

from kb.background.registry import CONSUMERS
from kb.ledger.moments import head
from kb.models import Cursor
from kb.storage.lock import make_way, write_lock

_logger = logging.getLogger(__name__)
_CHANGESETS_PER_SLICE = 500
_PAUSE_AFTER_FAILURE = timedelta(seconds=30)


def consume_all() -> bool:
    """Give one turn to each consumer that is behind, and say whether any of them succeeded."""
    cursors, latest = Cursor.objects.in_bulk(), head()
    behind = [cursors.get(name) or Cursor(name=name) for name in CONSUMERS]
    resting = timezone.now() - _PAUSE_AFTER_FAILURE
    due = [c for c in behind if c.position < latest and not (c.failed and c.failed > resting)]
    return any([_consume(cursor.name) for cursor in due])  # noqa: C419 - each must get its turn


def _consume(name: str) -> bool:
    try:
        with write_lock():
            after = Cursor.objects.get_or_create(name=name)[0].position
            through = min(head(), after + _CHANGESETS_PER_SLICE)
            reached = import_string(CONSUMERS[name])(after, through) if through > after else None
            position = through if reached is None else reached
            Cursor.objects.filter(name=name).update(position=position, error="", failed=None)
        if position < through:
            make_way()
    except Exception as error:
        _logger.exception("The consumer %s failed, and will be tried again.", name)
        failure = {"error": f"{type(error).__name__}: {error}", "failed": timezone.now()}
        Cursor.objects.update_or_create(name=name, defaults=failure)
        return False
    return True
