from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from accounts.models import User
from accounts.tokens import issue_token


class Command(BaseCommand):
    help = "Print a new API token for a user. It cannot be shown again."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME")
        parser.add_argument(
            "--label", default="command line", help="what the token is for (default: %(default)s)"
        )

    def handle(self, *, name: str, label: str, **options: Any) -> None:
        user = User.objects.filter(username__iexact=name).first()
        if user is None:
            raise CommandError(f"There is no user {name!r}. `claimbook adduser` creates one.")
        if not user.is_active:
            raise CommandError(f"The user {name!r} is deactivated, so a token would not work.")
        self.stdout.write(issue_token(user=user, name=label))
