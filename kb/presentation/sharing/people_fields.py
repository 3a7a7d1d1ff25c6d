"""Form fields for people and groups, typed by name: `ann, staff`, or `group:staff` in full."""

import re
from collections.abc import Iterable
from typing import Any

from django import forms
from django.db.models import Q
from django.urls import reverse_lazy
from django.utils.translation import gettext as _

from accounts.display_names import shown_principals
from accounts.groups import MAX_DIRECT_MEMBERS
from accounts.likeness import likeness
from accounts.models import Principal
from accounts.names import NAME, excerpt

_KINDS = ("user", "group")
_SEPARATORS = re.compile(r"[\s,;]+")
_SUGGESTIONS = 10


def find_people(text: str, kind: str = "") -> list[Principal]:
    """Return the users and groups in a typed list of names, or raise `ValidationError`.

    A name that both a user and a group have is refused, never guessed.
    """
    words = [word for word in _SEPARATORS.split(_spelt_out(text).replace(": ", ":")) if word]
    if len(words) > MAX_DIRECT_MEMBERS:
        message = _("List at most %(limit)d names.") % {"limit": MAX_DIRECT_MEMBERS}
        raise forms.ValidationError(message)
    meanings = {word: _keys(word, kind) for word in words}
    keys = {key for each in meanings.values() for key in each}
    known = {each.key: each for each in Principal.objects.filter(key__among=keys)}
    people = []
    for word, candidates in meanings.items():
        found = [known[key] for key in candidates if key in known]
        if len(found) != 1:
            message = (
                _("“%(name)s” is both a person and a group. Write user:%(name)s or group:%(name)s.")
                if found
                else _("There is nobody called “%(name)s”.")
                if kind == "user"
                else _("There is no person or group called “%(name)s”.")
            )
            raise forms.ValidationError(message % {"name": excerpt(word)})
        people += found
    return list(dict.fromkeys(people))


def _spelt_out(text: str) -> str:
    """Replace each display name that stands between commas with its holder's reference.

    An ASCII name always means its own holder, and so does a list of them.
    """
    parts = [" ".join(part.split()) for part in re.split(r"[,;\n]", text)]
    wanted = {likeness(part) for part in parts if part and not NAME.match(part) and ":" not in part}
    if not wanted or len(parts) > MAX_DIRECT_MEMBERS:
        return text
    holders = {
        each.display_name.casefold(): str(each)
        for each in shown_principals().filter(likeness__among=wanted)
        if not _all_known(each.display_name.split())
    }
    return ",".join(holders.get(part.casefold(), part) for part in parts)


def _all_known(words: list[str]) -> bool:
    return all(Principal.objects.filter(key__in=_keys(word)).exists() for word in words)


def short_names(references: Iterable[object]) -> list[str]:
    """Shorten references such as `user:ann` to `ann`, unless a user and a group share the name."""
    pairs = [(str(each), str(each).partition(":")[2]) for each in references]
    keys = {key for _full, name in pairs for key in _keys(name)}
    taken = set(Principal.objects.filter(key__among=keys).values_list("key", flat=True))
    return [full if taken.issuperset(_keys(name)) else name for full, name in pairs]


def completions(text: str, kind: str = "") -> list[Principal]:
    """The first few people and groups whose names begin with the last name in a typed list."""
    beginnings = Q(pk__in=[])
    for key in _keys(_SEPARATORS.split(text)[-1], kind):
        beginnings |= Q(key__startswith=key)
    if typed := likeness(re.split(r"[,;]", text)[-1]):
        called = shown_principals().filter(
            likeness__startswith=typed, key__startswith=kind if kind in _KINDS else ""
        )
        beginnings |= Q(pk__in=called)
    matches = Principal.objects.filter(beginnings).exclude(user__is_active=False)
    return list(matches.order_by("key")[:_SUGGESTIONS])


def _keys(word: str, only: str = "") -> list[str]:
    kind, _colon, name = word.lower().rpartition(":")
    kinds = [each for each in _KINDS if kind in ("", each) and only in ("", each)]
    return [f"{each}:{name}" for each in kinds if NAME.match(name)]


class PeopleField(forms.CharField):
    """Cleans to a list of references such as `user:ann`."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"data-suggest": reverse_lazy("suggest-people"), "data-people": True}

    def prepare_value(self, value: Any) -> Any:
        return ", ".join(short_names(value)) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[str]:
        people = find_people(super().clean(value))
        if self.required and not people:
            raise forms.ValidationError(self.error_messages["required"])
        return [str(each) for each in people]


class PersonField(forms.CharField):
    """Cleans to one user's or group's `Principal`, or None. `kind` admits just one sort."""

    def __init__(self, *, kind: str = "", **options: Any) -> None:
        self.kind = kind
        super().__init__(**options)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"data-suggest": reverse_lazy("suggest-people", query={"kind": self.kind})}

    def clean(self, value: Any) -> Principal | None:
        people = find_people(super().clean(value), self.kind)
        if len(people) > 1 or (self.required and not people):
            raise forms.ValidationError(_("Name one person or group."))
        return people[0] if people else None
