"""`claimbook erase`: previews an erasure, and with `--yes` carries it out."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from kb.erasure import disk
from kb.erasure.erasures import ErasureTarget, clean_reason, erase, preview
from kb.errors import Refusal
from kb.lens import Lens


class Command(BaseCommand):
    help = "Destroy a claim, a comment, a record, a source or a document, with all its history."

    def add_arguments(self, parser: ArgumentParser) -> None:
        what = parser.add_mutually_exclusive_group(required=True)
        what.add_argument("--arc", metavar="ID", help="a claim or a comment")
        what.add_argument("--node", metavar="REF", help="a record or a source")
        what.add_argument("--document", metavar="NAME", help="a document")
        parser.add_argument(
            "--reason", metavar="TEXT", required=True, help="kept for good, so do not quote"
        )
        parser.add_argument("--yes", action="store_true", help="erase, and not only preview")

    def handle(self, *, reason: str, yes: bool, **options: Any) -> None:
        target = ErasureTarget(options["arc"], options["node"], options["document"])
        try:
            clean_reason(reason)
            seen = preview(Lens.operator(), target)
            self.stdout.write(f"{seen.kind.label}: {seen.title}")
            for line in (*(f"{label}: {count}" for label, count in seen.lines()), *seen.warnings):
                self.stdout.write(line)
            if not yes:
                self.stdout.write("Nothing was changed. To erase, add --yes.")
                return
            erasure = erase(by=None, target=target, reason=reason)
        except Refusal as refusal:
            raise CommandError(refusal) from None
        self.stdout.write(f"Erased, in changeset {erasure.changeset_id}.")
        if not disk.finish():
            self.stdout.write("A long read is in the way. A worker will finish clearing the disk.")
