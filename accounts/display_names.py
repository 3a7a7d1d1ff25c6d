"""The names that people and groups choose to be shown by, with spaces and accents.

A display name is only ever shown. Formulas, addresses and signing in use the ASCII name.
"""

import unicodedata

from django.db import IntegrityError, transaction
from django.db.models import Func, Q, QuerySet, Value
from django.db.models.functions import Lower, Replace
from django.utils.text import slugify
from django.utils.translation import gettext as _

from accounts import request_memory
from accounts.errors import AccountError, NameTaken
from accounts.likeness import likeness, mixes_alphabets
from accounts.models import Principal, ReviewPolicy, User
from accounts.names import MAX_NAME_LENGTH, NAME
from accounts.site import chosen, reviewers

_FIELD = "display_name"
_PUNCTUATION = " .,'\u2019-_&\u00b7"
_JOINERS = "\u200c\u200d"  # Persian and Indic names are spelt with these.
_BLANK_LETTERS = "\u115f\u1160\u3164\uffa0"
# What pages say where there is no account to name.
_RESERVED = ("the site", "the operator", "the site's operator", "a former member", "you")
_READ_AT_ONCE = 2000


def is_held_back(user: User) -> bool:
    """Whether the user's display name is kept from others, because nobody has vouched for them."""
    is_new = not user.trusted and chosen().review != ReviewPolicy.NONE
    return is_new and not reviewers().filter(pk=user.pk).exists()


def display_name_of(key: str) -> str:
    """What anyone may be shown for a reference such as `user:ann`, or "" for nothing.

    A request reads all display names in one query, unless the site has very many.
    """
    key = key.lower()
    if request_memory.current_request() is None:
        return _read(shown_principals().filter(key=key)).get(key, "")
    known: dict[str, str] = request_memory.remembered(
        "display names", lambda: _read(shown_principals())
    )
    if key not in known and len(known) >= _READ_AT_ONCE:
        known[key] = _read(shown_principals().filter(key=key)).get(key, "")
    return known.get(key, "")


def _read(principals: QuerySet[Principal]) -> dict[str, str]:
    return dict(principals.values_list("key", "display_name")[:_READ_AT_ONCE])


def shown_principals() -> QuerySet[Principal]:
    """The people and groups that have a display name which anyone may be shown."""
    people = Q(user__is_active=True)
    if chosen().review != ReviewPolicy.NONE:
        people &= Q(user__trusted=True) | Q(user__in=reviewers())
    return Principal.objects.filter(people | Q(user=None), likeness__gt="")


def imitates_a_display_name(name: str) -> bool:
    return shown_principals().filter(likeness=likeness(name)).exists()


@transaction.atomic
def set_display_name(principal: Principal, text: str) -> None:
    """Set the name, or clear it with "". One that could pass for someone else's is refused."""
    name = clean_display_name(text)
    if name == principal.name:
        name = ""
    looks = likeness(name) or None
    others = Principal.objects.exclude(pk=principal.pk)
    taken = NameTaken(_("That is too like the name of another person or group."), field=_FIELD)
    if looks:
        if looks in map(likeness, _RESERVED) or _named_like(others, looks).exists():
            raise taken
        if not (principal.user and is_held_back(principal.user)):
            # A name that nobody is shown does not stand in a trusted member's way.
            unseen = others.filter(likeness=looks, user__trusted=False, user__is_active=True)
            unseen.exclude(pk__in=shown_principals()).update(display_name="", likeness=None)
    try:
        with transaction.atomic():
            Principal.objects.filter(pk=principal.pk).update(display_name=name, likeness=looks)
    except IntegrityError:
        raise taken from None
    principal.display_name, principal.likeness = name, looks
    request_memory.forget()


def clean_display_name(text: str) -> str:
    name = unicodedata.normalize("NFC", " ".join(text.split()))
    if len(name) > MAX_NAME_LENGTH:
        message = _("A name can have at most %(limit)d characters.") % {"limit": MAX_NAME_LENGTH}
        raise AccountError(message, field=_FIELD)
    if name and not (all(map(_is_allowed, name)) and likeness(name)):
        message = _("Use letters, digits and spaces, and no punctuation but . , ' - _ and &.")
        raise AccountError(message, field=_FIELD)
    if mixes_alphabets(name):
        raise AccountError(_("Write each word in one alphabet."), field=_FIELD)
    return name


def _is_allowed(char: str) -> bool:
    is_writing = unicodedata.category(char)[0] in "LMN" and char not in _BLANK_LETTERS
    return is_writing or char in _PUNCTUATION + _JOINERS


def _named_like(principals: QuerySet[Principal], looks: str) -> QuerySet[Principal]:
    """Those whose ASCII name has this likeness."""
    folded: Func = Lower("name")
    for char in ".-_i10":
        folded = Replace(folded, Value(char), Value(likeness(char)))
    return principals.alias(folded=folded).filter(folded=looks)


def group_name_for(display_name: str) -> str:
    """An ASCII name for a new group: `the-committee` for “The Committee”."""
    if NAME.match(display_name):
        return display_name
    stem = slugify(display_name)[: MAX_NAME_LENGTH - 8].strip("-") or "group"
    taken = Principal.objects.filter(key__startswith=f"group:{stem}")
    keys, name, number = set(taken.values_list("key", flat=True)), stem, 1
    while f"group:{name}" in keys:
        number += 1
        name = f"{stem}-{number}"
    return name
