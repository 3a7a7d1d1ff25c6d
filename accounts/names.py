"""What a user or a group may be called.

Names are ASCII so that they need no quoting in a formula or a URL, fold alike in every
database, and cannot be imitated with letters from another alphabet.
"""

import re

from django.core.validators import RegexValidator
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from accounts.errors import AccountError

MAX_NAME_LENGTH = 64
NAME = re.compile(rf"\A[A-Za-z0-9_][A-Za-z0-9_.-]{{0,{MAX_NAME_LENGTH - 1}}}\Z")
NAME_HELP = _(
    "Use up to 64 letters (a to z), digits, dots, hyphens or underscores, "
    "with no spaces and no dot or hyphen at the start."
)

validate_name = RegexValidator(NAME.pattern, NAME_HELP)
NAME_VALIDATORS = [validate_name]


def check_name(name: str) -> None:
    if not NAME.match(name):
        message = _("“%(name)s” cannot be a name. %(help)s")
        raise AccountError(message % {"name": excerpt(name), "help": NAME_HELP}, field="name")


def excerpt(text: str) -> str:
    """Shorten what someone typed and drop what cannot be printed, to quote it in a message."""
    return Truncator("".join(c if c.isprintable() else "?" for c in text[:200])).chars(80)
