"""`claimbook pull`: saves another site as a peer and brings in its changes."""

import os
import sys
from argparse import BooleanOptionalAction
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser

from kb.exchange.replication.peers import save_peer
from kb.exchange.replication.pulls import pull
from kb.lens import Lens


class Command(BaseCommand):
    help = (
        "Bring in another site's changes since the last pull. The token comes from --token-stdin"
        " or CLAIMBOOK_PULL_TOKEN. It is remembered for the site, as are the other terms."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("url", metavar="URL", help="the other site's address")
        parser.add_argument("--token-stdin", action="store_true", help="read a token of that site")
        parser.add_argument(
            "--trusted", action=BooleanOptionalAction, help="accept its changes without review"
        )
        parser.add_argument("--owner", metavar="P", help="of new records: user:NAME or group:NAME")
        parser.add_argument("--read", metavar="FORMULA", help="who sees what is not public there")
        parser.add_argument("--every", type=int, metavar="MINUTES", help="pull again; 0 for never")
        parser.add_argument("--page-size", type=int, metavar="N", help="ask for smaller pages")

    def handle(self, *args: Any, **options: Any) -> None:
        token = os.environ.get("CLAIMBOOK_PULL_TOKEN", "").strip() or None
        if options["token_stdin"] and not (token := sys.stdin.readline().strip()):
            raise CommandError("There is no token on standard input.")
        if options["page_size"] is not None and options["page_size"] < 1:
            raise CommandError("--page-size must be 1 or more.")
        peer = save_peer(
            lens=Lens.operator(),
            url=options["url"],
            token=token,
            trusted=options["trusted"],
            owner=options["owner"],
            audience=options["read"],
            interval_minutes=options["every"],
        )
        # The operator chose this host, so it may be a private one. Where it redirects may not.
        host = (urlsplit(peer.url).hostname or "").encode("idna").decode()
        allowed = settings.CLAIMBOOK_FETCH_ALLOW
        settings.CLAIMBOOK_FETCH_ALLOW = [*allowed, host]
        try:
            self.stdout.write(str(pull(peer=peer, page_size=options["page_size"])))
        finally:
            settings.CLAIMBOOK_FETCH_ALLOW = allowed
