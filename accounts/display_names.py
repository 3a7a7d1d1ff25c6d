"""The names that people and groups choose to be shown by, with spaces and accents.

A display name is only ever shown. Formulas, addresses and signing in use the ASCII name.
"""

import unicodedata
from typing import NamedTuple

from django.db import IntegrityError, transaction
from django.db.models import Case, Exists, Func, OuterRef, Q, QuerySet, Value, When
from django.db.models.functions import Lower, Replace
from django.utils.text import slugify
from django.utils.translation import gettext as _

from accounts import request_memory
from accounts.errors import AccountError, NameTaken
from accounts.likeness import likeness, mixes_alphabets
from accounts.models import Principal, RetiredName, ReviewPolicy
from accounts.names import MAX_NAME_LENGTH, NAME
from accounts.site import chosen
from accounts.standing import is_newcomer, reviewers

_FIELD = "display_name"
_PUNCTUATION = " .,'\u2019-_&\u00b7"
_JOINERS = "\u200c\u200d"  # Persian and Indic names are spelt with these.
_BLANK_LETTERS = "\u115f\u1160\u3164\uffa0"
# What pages say where there is no account to name.
_RESERVED = (
    "the site",
    "the operator",
    "the site's operator",
    "a member",
    "a former member",
    "you",
)
_READ_AT_ONCE = 2000


class Naming(NamedTuple):
    """The display name that anyone may be shown, if any, and whether the ASCII name is private.

    `is_retired` marks a closed account or a taken-down group, whose ASCII name ends in a code.
    """

    display_name: str = ""
    is_private: bool = False
    is_retired: bool = False


def display_name_of(key: str) -> str:
    """What anyone may be shown for a reference such as `user:ann`, or "" for nothing."""
    return naming_of(key).display_name


def name_in_words(kind: str, name: str) -> str:
    """A group's display name, words for a name that was replaced by a code, or else `name`."""
    naming = naming_of(f"{kind}:{name}")
    if naming.is_retired:
        words = _("a taken-down group") if kind == "group" else _("a former member")
        return f"{words} ({name.rpartition('-')[2]})"
    return (naming.display_name or name) if kind == "group" else name


def naming_of(key: str) -> Naming:
    """A request reads every naming in one query, unless the site has very many."""
    key = key.lower()
    if request_memory.current_request() is None:
        return _read(key=key).get(key, Naming())
    known: dict[str, Naming] = request_memory.remembered("namings", _read)
    if key not in known and len(known) >= _READ_AT_ONCE:
        known[key] = _read(key=key).get(key, Naming())
    return known.get(key, Naming())


def _read(**only: str) -> dict[str, Naming]:
    retired = Exists(RetiredName.objects.filter(principal=OuterRef("pk")))
    is_unusual = Q(likeness__gt="") | Q(name_is_private=True) | retired
    unusual = Principal.objects.filter(is_unusual, **only)
    shown = Case(When(_may_be_shown(), then="display_name"), default=Value(""))
    rows = unusual.values_list("key", shown, "name_is_private", retired)[:_READ_AT_ONCE]
    return {key: Naming(*naming) for key, *naming in rows}


def shown_principals() -> QuerySet[Principal]:
    """The people and groups that have a display name which anyone may be shown."""
    return Principal.objects.filter(_may_be_shown(), likeness__gt="")


def _may_be_shown() -> Q:
    people = Q(user__is_active=True)
    if chosen().review != ReviewPolicy.NONE:
        people &= Q(user__trusted=True) | Q(user__in=reviewers())
    return people | Q(user=None)


def imitates_a_display_name(name: str) -> bool:
    return shown_principals().filter(likeness=likeness(name)).exists()


def check_unclaimed(name: str) -> None:
    """Refuse a display name for an account that is yet to be made, if anyone has one like it."""
    looks, everyone = likeness(name), Principal.objects.all()
    if _is_spoken_for(looks, everyone) or everyone.filter(likeness=looks).exists():
        raise _taken()


@transaction.atomic
def set_display_name(principal: Principal, text: str) -> None:
    """Set the name, or clear it with "". One that could pass for someone else's is refused.

    A person's ASCII name becomes private, unless it is the very name that they give.
    """
    name = clean_display_name(text)
    is_private = principal.user_id is not None and name != principal.name
    if name == principal.name:
        name = ""
    looks = likeness(name) or None
    others = Principal.objects.exclude(pk=principal.pk)
    if looks:
        if _is_spoken_for(looks, others):
            raise _taken()
        if not (principal.user and is_newcomer(principal.user)):
            # A name that nobody is shown does not stand in a trusted member's way.
            unseen = others.filter(likeness=looks, user__trusted=False, user__is_active=True)
            unseen.exclude(pk__in=shown_principals()).update(display_name="", likeness=None)
    try:
        with transaction.atomic():
            Principal.objects.filter(pk=principal.pk).update(
                display_name=name, likeness=looks, name_is_private=is_private
            )
    except IntegrityError:
        raise _taken() from None
    principal.display_name, principal.likeness, principal.name_is_private = name, looks, is_private
    request_memory.forget()


def name_new_account(principal: Principal, text: str) -> None:
    """Act on a form's “Name to show”. Left empty, it hides the ASCII name if the site reviews."""
    if text or chosen().review != ReviewPolicy.NONE:
        set_display_name(principal, text)


def _is_spoken_for(looks: str, others: QuerySet[Principal]) -> bool:
    return looks in map(likeness, _RESERVED) or _named_like(others, looks).exists()


def _taken() -> NameTaken:
    return NameTaken(_("That is too like the name of another person or group."), field=_FIELD)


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
