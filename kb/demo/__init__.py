"""The sample site that `claimbook serve --demo` loads: the Brontë family and their books.

Start with `load` below, then `stage.py`, which has the `Demo` object that the parts share. Each
other file is one part. To add one, write a file with `build(demo)` and list it in `_PARTS`.
`art/` draws the pictures.
"""

import secrets

from django.utils.module_loading import import_string

from accounts.models import User
from kb.demo.stage import ROLES, Demo
from kb.errors import Conflict
from kb.models import Changeset, ChangesetKind
from kb.storage.lock import write_lock

_PARTS = (
    "accounts",
    "vocabulary",
    "sources",
    "places",
    "family",
    "books",
    "rules",
    "forms",
    "biography",
    "pictures",
    "society",
    "evidence",
    "matches",
    "beliefs",
    "questions",
    "corrections",
    "privacy",
    "reviews",
)
# The comment of the demo's last changeset, which tells a later start that it is there.
_MARK = "The demonstration data is complete."


def load() -> dict[str, str]:
    """Fill an empty site, wholly or not at all, and return the passwords by account.

    A site that has the demo already is left alone and gives none.
    """
    with write_lock():
        if Changeset.objects.filter(kind=ChangesetKind.SETUP, comment=_MARK).exists():
            return {}
        if User.objects.exists() or Changeset.objects.exclude(kind=ChangesetKind.SETUP).exists():
            raise Conflict(
                "This site has data of its own, so the demo was not loaded. Leave out --demo,"
                " or point CLAIMBOOK_DATA at an empty folder and leave DATABASE_URL unset."
            )
        demo = Demo(passwords={name: secrets.token_urlsafe(9) for name in ROLES})
        for part in _PARTS:
            import_string(f"kb.demo.{part}.build")(demo)
        demo.mark(_MARK)
    return demo.passwords


def sign_in_lines(passwords: dict[str, str]) -> list[str]:
    """What `serve --demo` prints."""
    again = "For a new password, run `claimbook changepassword NAME` with the same CLAIMBOOK_DATA."
    if not passwords:
        return [f"The demo's accounts are {', '.join(ROLES)}.", again]
    rows = [f"  {name:<9} {passwords[name]}  {role}" for name, role in ROLES.items()]
    return ["The demo's accounts and passwords, shown only this once:", *rows, again]
