"""`claimbook import`: imports a file, a folder or a web address as a document."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from uuid import UUID

from django.core.management import BaseCommand, CommandError, CommandParser

from kb.exchange.documents.imports import Outcome, import_file
from kb.exchange.documents.refreshes import import_url
from kb.exchange.options import options_from
from kb.exchange.registry import IMPORT_FORMATS
from kb.management.options import acting_user
from kb.management.progress import progress_bars

_PASSED_ON = ("format", "document", "owner", "read", "dry_run", "iri", "message", "comment")


class Command(BaseCommand):
    help = (
        "Bring a file in as a document, or put it again. Nothing is stored unless all of it can be."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", help="a file, a folder or ZIP of pictures and files, or an http(s) address"
        )
        parser.add_argument("--format", choices=IMPORT_FORMATS, help="default: by name and content")
        parser.add_argument("--document", metavar="NAME", help="default: the file's stem")
        parser.add_argument("--as", dest="user", metavar="USER", help="propose it as this user")
        parser.add_argument("--owner", metavar="P", help="of new records: user:NAME or group:NAME")
        parser.add_argument("--read", metavar="FORMULA", help="who may see what is added")
        parser.add_argument(
            "--option",
            action="append",
            default=[],
            metavar="KEY=VALUE",
            help="for the format's reader; remembered for the document",
        )
        parser.add_argument("--encoding", help="short for --option encoding=...")
        parser.add_argument("--mapping", type=Path, metavar="FILE.json", help="a table's options")
        parser.add_argument("--iri", help="of a new document; default: the site invents one")
        parser.add_argument("--message", type=UUID, metavar="UUID", help="sent twice, stored once")
        parser.add_argument("--comment", default="", help="for reviewers and for history")
        parser.add_argument("--dry-run", action="store_true", help="report, and store nothing")
        parser.add_argument("--json", action="store_true", help="report in JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        source = str(options["file"])
        asked = {name: options[name] for name in _PASSED_ON}
        asked["by"] = acting_user(options["user"])
        asked["options"] = options_from(
            options["option"], encoding=options["encoding"], mapping=options["mapping"]
        )
        with progress_bars() as report:
            if source.lower().startswith(("http://", "https://")):
                outcome = import_url(url=source, on_progress=report, **asked)
            else:
                outcome = import_file(
                    path=Path(source), on_progress=report, confirm=self._confirm, **asked
                )
        if outcome.repeated:
            outcome.warnings.append("This was sent before, so nothing more was stored.")
        if outcome.proposal and not outcome.accepted:
            outcome.warnings.append(
                f"Nothing is published yet: proposal {outcome.proposal} waits for the owners."
            )
        if options["json"]:
            keys = ("added", "removed", "unchanged", "warnings")
            answer = {key: getattr(outcome, key) for key in keys}
            self.stdout.write(json.dumps(answer | outcome.forecast()))
        else:
            self._tell(outcome, dry_run=options["dry_run"])

    def _confirm(self, caution: str) -> None:
        """Ask a person at a terminal. A script goes on, and finds the warning in the report."""
        if sys.stdin and sys.stdin.isatty() and self.stderr.isatty():
            self.stderr.write(
                f"\n{caution}\nImport them as they are? [y/N] ", ending="", style_func=str
            )
            if sys.stdin.readline().strip().lower() not in ("y", "yes"):
                raise CommandError("Nothing was stored.")

    def _tell(self, outcome: Outcome, *, dry_run: bool) -> None:
        note = " Dry run: nothing was stored." if dry_run else ""
        self.stdout.write(f"{outcome.document}: {outcome.summary()}{note}")
        for line in _forecast_lines(outcome):
            self.stderr.write(line, style_func=str)
        for warning in outcome.warnings:
            self.stderr.write(warning, style_func=self.style.WARNING)


def _forecast_lines(outcome: Outcome) -> Iterator[str]:
    if people := outcome.audiences:
        yield (
            f"People seen by {outcome.read}: {people['public']['count']:,}."
            f" Private: {people['private']['count']:,}. --json lists them."
        )
    if count := outcome.look_alikes.get("count"):
        yield (
            f"Rows that look like existing records: {count:,}."
            " --json lists them, and --option same.ROW=ID joins one."
        )
