import sys
from collections.abc import Callable, Iterator
from typing import Any

from django.core.management import BaseCommand, CommandParser
from pyoxigraph import Triple

from kb.exchange.exporting import arcs_to_export, export_rdf, triples
from kb.exchange.formats.rdf import RDF_FORMATS
from kb.lens import Lens
from kb.lens.slices import slices_from
from kb.management.options import acting_user
from kb.management.progress import progress_bars


class Command(BaseCommand):
    help = "Write claims to standard output. Without --as, private ones are included."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--format", required=True, choices=RDF_FORMATS)
        parser.add_argument("--document", metavar="NAME", help="just this document's statements")
        parser.add_argument("--as", dest="user", metavar="USER", help="only what this user sees")
        parser.add_argument(
            "--as-of", metavar="N", help="a changeset's number, a day or an instant"
        )
        parser.add_argument("--inferred", action="store_true", help="add the inferred claims")

    def handle(self, *args: Any, **options: Any) -> None:
        user = acting_user(options["user"])
        slices = {**slices_from({"as_of": options["as_of"]}), "inferred": options["inferred"]}
        lens = Lens.of(user, **slices) if user else Lens.operator(**slices)
        statements = triples(arcs_to_export(lens, options["document"]))
        with progress_bars(enabled=not sys.stdout.isatty()) as report:
            export_rdf(_counted(statements, report), sys.stdout.buffer, format=options["format"])


def _counted(statements: Iterator[Triple], report: Callable[..., None]) -> Iterator[Triple]:
    for count, statement in enumerate(statements):
        if count % 10_000 == 0:
            report("Writing", count, None)
        yield statement
