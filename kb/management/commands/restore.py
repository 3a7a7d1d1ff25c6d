"""`claimbook restore`: loads a backup into an empty site."""

from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser

from kb.backup.reader import restore


class Command(BaseCommand):
    help = "Load a backup into an empty site, on either database. Stop its server first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"Restored the site as of changeset {restore(Path(options['file']))}.")
