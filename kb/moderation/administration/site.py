"""Changing the site's settings, which only sysadmins may do."""

from collections.abc import Collection, Mapping
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from accounts import request_memory
from accounts.models import Principal, ReviewPolicy, SiteSettings, User
from accounts.principals import find_principal, users_in
from accounts.settings import SIGNUP_MODES
from accounts.site import fixed, signup_in_force, site_name
from kb.errors import Conflict, Invalid, NotAllowed, blame
from kb.lens.access.policy import Policy
from kb.moderation.actor import acting
from kb.moderation.drafting.changes import plain_text

MAX_SITE_NAME_LENGTH = 100
MAX_ABOUT_LENGTH = 10_000


def check_may_configure(policy: Policy) -> None:
    if not policy.may_configure_site:
        raise NotAllowed(_("Only a sysadmin can change the site's settings."))


def settings_in_force() -> dict[str, Any]:
    """Every setting, in the form that `update_site` takes."""
    stored = SiteSettings.objects.select_related("reviewers", "default_owner").get()
    return {
        "name": site_name(),
        "about": stored.about,
        "signup": signup_in_force(),
        "review": stored.review,
        "reviewers": str(stored.reviewers),
        "default_owner": str(stored.default_owner) if stored.default_owner else None,
        "visitor_suggestions": stored.visitor_suggestions,
    }


def update_site(*, by: User, fields: Mapping[str, Any]) -> None:
    """Replace the settings that are given. One that the environment sets can only be repeated."""
    with acting(by) as actor:
        check_may_configure(actor.policy)
        request_memory.forget()
        stored, current = SiteSettings.load(), settings_in_force()
        for field, given in fields.items():
            with blame(field):
                if field not in current:
                    raise Invalid(_("There is no such setting."))
                if given != current[field]:
                    setattr(stored, field, _checked(field, given))
        stored.review_chosen |= "review" in fields
        stored.save()
        request_memory.forget()


def _checked(field: str, given: Any) -> object:
    if variable := fixed().get(field):
        message = _("%(variable)s is set on the server, so this cannot be changed here.")
        raise Conflict(message % {"variable": variable})
    match field:
        case "name":
            return " ".join(plain_text(given, MAX_SITE_NAME_LENGTH).split())
        case "about":
            return plain_text(given, MAX_ABOUT_LENGTH).strip()
        case "signup":
            if given == "open" and settings.CLAIMBOOK_CLOSED:
                raise Invalid(_("This site is closed to visitors, so it cannot let anyone join."))
            return _one_of(SIGNUP_MODES, given)
        case "review":
            return _one_of(ReviewPolicy.values, given)
        case "reviewers":
            return _group(given)
        case "default_owner":
            return None if given is None else _group(given)
    if not isinstance(given, bool):
        raise Invalid(_("Give true or false."))
    return given


def _one_of(choices: Collection[str], given: object) -> object:
    if given not in choices:
        raise Invalid(_("Choose one of: %(choices)s.") % {"choices": ", ".join(choices)})
    return given


def _group(reference: object) -> Principal:
    group = find_principal(plain_text(reference, 200))
    if group.group_id is None:
        raise Invalid(_("This must be a group, not one person."))
    if not users_in([group.pk]).exists():
        raise Invalid(_("This group has no active member, so nobody could accept anything."))
    return group
