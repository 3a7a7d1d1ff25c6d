"""`claimbook serve`: starts the web server, with the demo's data if asked."""

import os
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from kb import demo as demonstration
from kb.site import server
from kb.web.setup import setup_path


class Command(BaseCommand):
    help = "Serve the site. Without REDIS_URL this runs the background jobs too."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
        parser.add_argument(
            "--port", type=int, default=8000, help="default: %(default)s; 0 takes any free port"
        )
        parser.add_argument(
            "--workers",
            type=int,
            default=min(os.cpu_count() or 1, 4),
            help="processes that answer requests (default here: %(default)s)",
        )
        parser.add_argument(
            "--demo", action="store_true", help="fill an empty site with sample data and accounts"
        )

    def handle(self, *, host: str, port: int, workers: int, demo: bool, **options: Any) -> None:
        if workers < 1:
            raise CommandError("--workers must be 1 or more.")
        listener = server.listen(host=host, port=port)
        local = server.local_url(listener)
        lines = [f"Serving at {local}/", f"Data folder: {settings.CLAIMBOOK_DATA}"]
        if host in ("0.0.0.0", "::") and not settings.CLAIMBOOK_URL:
            lines.append("Set CLAIMBOOK_URL to the address that other computers will use.")
        if settings.REDIS_URL:
            lines.append("REDIS_URL is set, so background jobs need `claimbook work`.")
        if demo:
            # Printed at once: if the server then failed to start, the passwords would be lost.
            self.stdout.write("\n".join(demonstration.sign_in_lines(demonstration.load())))
            self.stdout.flush()
        if path := setup_path():
            link = f"{settings.CLAIMBOOK_URL or local}{path}"
            lines.append(f"Create the first sysadmin with this one-time link: {link}")

        def announce() -> None:
            self.stdout.write("\n".join([*lines, "Press Ctrl-C to stop."]))
            self.stdout.flush()

        server.serve(listener=listener, host=host, workers=workers, ready=announce)
