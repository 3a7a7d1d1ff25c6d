"""`claimbook kit`: gives the site a starter kit of types, forms and rules."""

from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from kb.errors import Refusal
from kb.management.options import acting_user
from kb.moderation.forms.kit_contents import KITS
from kb.moderation.forms.kits import take_kit


class Command(BaseCommand):
    help = "Take a starter kit of types and forms. What the site has already is left as it is."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME", help=f"one of: {', '.join(KITS)}")
        parser.add_argument(
            "--as", dest="user", metavar="USER", help="a sysadmin (default: the operator)"
        )

    def handle(self, *, name: str, user: str | None, **options: Any) -> None:
        try:
            proposal = take_kit(by=acting_user(user), name=name)
        except Refusal as refusal:
            raise CommandError(refusal) from None
        if proposal is None:
            self.stdout.write("The site has all of this kit already. Nothing was changed.")
        elif changeset := proposal.versions.values_list("opened", flat=True).first():
            self.stdout.write(f"Took the kit, in changeset {changeset}. Its forms are at /forms/.")
        else:
            self.stdout.write(f"The kit is waiting for review, at /proposals/{proposal.uuid}/.")
