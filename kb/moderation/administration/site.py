"""Changing the site's settings, which only sysadmins may do."""

import hashlib
import re
from collections.abc import Collection, Mapping
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from accounts import request_memory
from accounts.models import Principal, ReviewPolicy, SiteLogo, SiteSettings, User
from accounts.principals import find_principal, users_in
from accounts.settings import SIGNUP_MODES
from accounts.site import fixed, signup_in_force, site_name
from kb.errors import Conflict, Invalid, NotAllowed, OverLimit, blame
from kb.lens import Lens
from kb.lens.access.policy import Policy
from kb.lens.records.references import ids_meant_by
from kb.moderation.actor import acting
from kb.moderation.administration.tile_server import checked_tile_url
from kb.moderation.drafting.changes import plain_text
from kb.values import is_safe_url

MAX_SITE_NAME_LENGTH = 100
MAX_ABOUT_LENGTH = 10_000
MAX_FEATURED = 24
LENGTHS = {"licence": 200, "licence_url": 500, "contact": 500, "tile_url": 500, "tile_credit": 200}
_COLOUR = re.compile(r"#?([0-9a-fA-F]{3}|[0-9a-fA-F]{6})")


def check_may_configure(policy: Policy) -> None:
    if not policy.may_configure_site:
        raise NotAllowed(_("Only a sysadmin can change the site's settings."))


def settings_in_force() -> dict[str, Any]:
    """The settings, in the form that `update_site` takes. `featured` needs a lens to be read."""
    stored = SiteSettings.objects.select_related("reviewers", "default_owner").get()
    return {
        "name": site_name(),
        "about": stored.about,
        "signup": signup_in_force(),
        "review": stored.review,
        "reviewers": str(stored.reviewers),
        "default_owner": str(stored.default_owner) if stored.default_owner else None,
        "visitor_suggestions": stored.visitor_suggestions,
        "colour": stored.colour,
        **{field: getattr(stored, field) for field in LENGTHS},
    }


def update_site(*, by: User, fields: Mapping[str, Any]) -> None:
    """Replace the settings that are given. One that the environment sets can only be repeated."""
    with acting(by) as actor:
        check_may_configure(actor.policy)
        request_memory.forget()
        stored, current = SiteSettings.load(), settings_in_force()
        for field, given in fields.items():
            with blame(field):
                if field == "featured":
                    stored.featured = _records(Lens.of(by), given)
                elif field not in current:
                    raise Invalid(_("There is no such setting."))
                elif given != current[field]:
                    setattr(stored, field, _checked(field, given))
        stored.review_chosen |= "review" in fields
        stored.save()
        request_memory.forget()


def set_logo(*, by: User, logo: SiteLogo | None) -> None:
    """Replace the logo with one from `kb.media.logo`, or remove it."""
    with acting(by) as actor:
        check_may_configure(actor.policy)
        SiteLogo.objects.all().delete()
        if logo:
            SiteLogo.objects.create(pk=1, picture=logo.picture, icon=logo.icon)
        digest = hashlib.sha256(logo.picture).hexdigest()[:16] if logo else ""
        SiteSettings.objects.update(logo_digest=digest)
        request_memory.forget()


def one_line(given: object, limit: int) -> str:
    return " ".join(plain_text(given, limit).split())


def one_of(choices: Collection[str], given: object) -> object:
    if given not in choices:
        raise Invalid(_("Choose one of: %(choices)s.") % {"choices": ", ".join(choices)})
    return given


def _checked(field: str, given: Any) -> object:
    if variable := fixed().get(field):
        message = _("%(variable)s is set on the server, so this cannot be changed here.")
        raise Conflict(message % {"variable": variable})
    match field:
        case "name":
            return one_line(given, MAX_SITE_NAME_LENGTH)
        case "about":
            return plain_text(given, MAX_ABOUT_LENGTH).strip()
        case "signup":
            if given == "open" and settings.CLAIMBOOK_CLOSED:
                raise Invalid(_("This site is closed to visitors, so it cannot let anyone join."))
            return one_of(SIGNUP_MODES, given)
        case "review":
            return one_of(ReviewPolicy.values, given)
        case "reviewers":
            return _group(given)
        case "default_owner":
            return None if given is None else _group(given)
        case "colour":
            return _colour(one_line(given, 100))
        case "licence" | "tile_credit":
            return one_line(given, LENGTHS[field])
        case "licence_url":
            return _web_address(one_line(given, LENGTHS[field]))
        case "contact":
            return plain_text(given, LENGTHS[field]).strip()
        case "tile_url":
            return checked_tile_url(one_line(given, LENGTHS[field]))
    if not isinstance(given, bool):
        raise Invalid(_("Give true or false."))
    return given


def _colour(text: str) -> str:
    if not text:
        return ""
    if not (found := _COLOUR.fullmatch(text)):
        raise Invalid(_("Give a colour like #1f3a5f."))
    digits = found[1].lower()
    return "#" + (digits if len(digits) == 6 else "".join(digit * 2 for digit in digits))


def _web_address(text: str) -> str:
    if text and not (is_safe_url(text) and text.lower().startswith(("https://", "http://"))):
        raise Invalid(_("Give an address that begins with https:// or http://."))
    return text


def _records(lens: Lens, references: object) -> list[int]:
    """The keys of the records, each once. Keys, unlike ids, tell nothing after an erasure."""
    if not isinstance(references, list):
        raise Invalid(_("Give a list of records."))
    if len(references) > MAX_FEATURED:
        raise OverLimit(_("At most %(limit)d records can be featured.") % {"limit": MAX_FEATURED})
    meant = ids_meant_by(lens, [plain_text(reference, 2_000) for reference in references])
    keys = dict(lens.listed_nodes().filter(uuid__in=meant.values()).values_list("uuid", "pk"))
    for reference, id in meant.items():
        if id not in keys:
            raise Invalid(_("There is no record “%(name)s”.") % {"name": reference})
    return list(dict.fromkeys(keys[meant[reference]] for reference in references))


def _group(reference: object) -> Principal:
    group = find_principal(plain_text(reference, 200))
    if group.group_id is None:
        raise Invalid(_("This must be a group, not one person."))
    if not users_in([group.pk]).exists():
        raise Invalid(_("This group has no active member, so nobody could accept anything."))
    return group
