"""`claimbook adduser`: creates a user or a sysadmin."""

import getpass
import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import transaction

from accounts.users import create_user
from kb.moderation.administration.groups import join_sysadmins


class Command(BaseCommand):
    help = "Create a user. Without a password the account works by API token only."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME")
        standing = parser.add_mutually_exclusive_group()
        standing.add_argument("--admin", action="store_true", help="join the group sysadmins")
        standing.add_argument(
            "--newcomer",
            action="store_true",
            help="have their work reviewed until they are trusted",
        )
        parser.add_argument("--email", default="", help="where the site writes to this user")
        parser.add_argument(
            "--password-stdin", action="store_true", help="read a password from standard input"
        )

    def handle(
        self,
        *,
        name: str,
        admin: bool,
        email: str,
        password_stdin: bool,
        newcomer: bool = False,
        **options: Any,
    ) -> None:
        password = _read_password() if password_stdin else None
        with transaction.atomic():
            user = create_user(name=name, password=password, email=email, trusted=not newcomer)
            if admin:
                join_sysadmins(user=user)
        self.stdout.write(f"Created the {'sysadmin' if admin else 'user'} {user.get_username()}.")


def _read_password() -> str:
    line = getpass.getpass() if sys.stdin.isatty() else sys.stdin.readline()
    password = line.rstrip("\r\n")
    if not password:
        raise CommandError("--password-stdin found no password on standard input.")
    return password
