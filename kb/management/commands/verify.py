"""`claimbook verify`: checks history, access tables and derived data, and reports faults."""

from itertools import islice
from typing import Any

from django.core.management import BaseCommand, CommandError

from kb import audit
from kb.ledger.moments import head
from kb.storage.lock import snapshot

_MOST_SHOWN = 50


class Command(BaseCommand):
    help = "Check history, access tables and derived data. It changes nothing and blocks nobody."

    def handle(self, *args: Any, **options: Any) -> None:
        with snapshot():
            if problems := list(islice(audit.problems(), _MOST_SHOWN)):
                raise CommandError("\n".join(problems))
            self.stdout.write(f"All is in order, up to changeset {head()}.")
