"""`claimbook export`: writes claims to standard output in a chosen format."""

import sys
from typing import Any

from django.core.management import BaseCommand, CommandParser

from kb.exchange.documents.exports import export
from kb.exchange.options import options_from
from kb.exchange.registry import FORMATS
from kb.lens import Lens
from kb.lens.slices import slices_from
from kb.management.options import acting_user
from kb.management.progress import progress_bars


class Command(BaseCommand):
    help = "Write claims to standard output. Without --as, private ones are included."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--format", required=True, choices=FORMATS)
        parser.add_argument("--document", metavar="NAME", help="just this document's statements")
        parser.add_argument("--as", dest="user", metavar="USER", help="only what this user sees")
        parser.add_argument(
            "--as-of", metavar="N", help="a changeset's number, a day or an instant"
        )
        parser.add_argument("--inferred", action="store_true", help="add the inferred claims")
        parser.add_argument(
            "--provenance", action="store_true", help="add sources and times, as named graphs"
        )
        parser.add_argument("--paywalled", action="store_true", help="keep paywalled material in")
        parser.add_argument(
            "--style", help="polygenea: index, uuid, inline, xml, constructor or short"
        )
        parser.add_argument(
            "--option",
            action="append",
            default=[],
            metavar="KEY=VALUE",
            help="for the format's writer",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        user = acting_user(options["user"])
        slices = slices_from({"as_of": options["as_of"]})
        lens = Lens.of(user, **slices) if user else Lens.operator(**slices)
        with progress_bars(enabled=not sys.stdout.isatty()) as report:
            export(
                lens,
                sys.stdout.buffer,
                format=options["format"],
                document=options["document"],
                style=options["style"],
                paywalled=options["paywalled"],
                inferred=options["inferred"],
                provenance=options["provenance"],
                options=options_from(options["option"]),
                on_progress=report,
            )
