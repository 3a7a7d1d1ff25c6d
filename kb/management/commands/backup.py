"""`claimbook backup`: saves the whole site in one file."""

from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser

from kb.backup.writer import back_up


class Command(BaseCommand):
    help = "Save the whole site in one file, while it runs. The file holds private data."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        number = back_up(Path(options["file"]))
        self.stdout.write(f"Saved the site as of changeset {number} in {options['file']}.")
