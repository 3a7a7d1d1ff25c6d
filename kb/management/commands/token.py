"""`claimbook token`: prints a new API token for a user."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from accounts.tokens import issue_token
from kb.management.options import active_user


class Command(BaseCommand):
    help = "Print a new API token for a user. It cannot be shown again."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME")
        parser.add_argument(
            "--label", default="command line", help="what the token is for (default: %(default)s)"
        )

    def handle(self, *, name: str, label: str, **options: Any) -> None:
        self.stdout.write(issue_token(user=active_user(name), name=label))
