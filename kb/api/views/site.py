"""The endpoints for the site's settings and its logo."""

from django.urls import reverse
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.serializers import BooleanField, CharField, ChoiceField, ListField

from accounts.models import ReviewPolicy
from accounts.settings import SIGNUP_MODES
from accounts.site import chosen, fixed
from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.shapes import requests
from kb.api.shapes.fields import Body, Flag, Text, shape
from kb.lens import Lens
from kb.lens.records.featured import featured_records
from kb.media.logo import MAX_LOGO_BYTES, logo_from
from kb.moderation.administration.site import (
    check_may_configure,
    set_logo,
    settings_in_force,
    update_site,
)

_GROUP = "`group:NAME`. Null for a visitor."
_LOOKS = {
    "colour": "`#rrggbb`. Empty for the standard green.",
    "licence": "Shown in the footer.",
    "licence_url": "Where the licence's name leads.",
    "contact": "Plain text, shown in the footer.",
    "tile_url": "A tile server's address, with `{z}`, `{x}` and `{y}`. Empty for none.",
    "tile_credit": "Plain text, shown on maps that have tiles.",
}
_ROOM_FOR_THE_FORM = 2**16
_SITE = shape(
    "Site",
    name=CharField(),
    about=CharField(help_text="The welcome on the front page, in Markdown."),
    signup=ChoiceField(SIGNUP_MODES),
    review=ChoiceField(ReviewPolicy.values),
    review_chosen=BooleanField(help_text="False after an upgrade, until `review` is set."),
    reviewers=CharField(allow_null=True, help_text=_GROUP),
    default_owner=CharField(allow_null=True, help_text=_GROUP),
    visitor_suggestions=BooleanField(),
    **{name: CharField(help_text=text) for name, text in _LOOKS.items()},
    logo=CharField(allow_null=True, help_text="The path of the logo, if there is one."),
    featured=ListField(child=CharField(), help_text="The ids of those that the reader may see."),
    fixed=ListField(child=CharField(), help_text="The fields that the server's environment sets."),
)
_EDIT = shape(
    "SiteEdit",
    Body,
    name=Text(required=False, allow_blank=True, help_text="Empty for the default."),
    about=Text(required=False, allow_blank=True),
    signup=ChoiceField(SIGNUP_MODES, required=False),
    review=ChoiceField(ReviewPolicy.values, required=False),
    reviewers=Text(required=False, help_text="`group:NAME`."),
    default_owner=Text(required=False, allow_null=True, help_text="`group:NAME`, or null."),
    visitor_suggestions=Flag(required=False),
    **{
        name: Text(required=False, allow_blank=True, help_text=text)
        for name, text in _LOOKS.items()
    },
    featured=ListField(child=Text(), required=False, help_text="References to records, in order."),
)


class Settings(Endpoint):
    @operation("getSite", _SITE)
    def get(self, request: Request) -> Json:
        """The site's settings."""
        return _present(self.lens)

    @operation("updateSite", _SITE, body=_EDIT)
    def patch(self, request: Request) -> Json:
        """Replace each field that is given. For sysadmins. 409 for a change to a `fixed` one."""
        update_site(by=self.user, fields=self.body)
        return _present(self.lens)


class Logo(Endpoint):
    parser_classes = (MultiPartParser,)
    max_body_bytes = MAX_LOGO_BYTES + _ROOM_FOR_THE_FORM

    @operation("setLogo", _SITE, body=requests.NEW_FILE)
    def post(self, request: Request) -> Json:
        """Replace the logo with a PNG, JPEG, WebP or GIF. A small copy is kept. For sysadmins."""
        check_may_configure(self.lens.policy)
        file = self.body["file"]
        set_logo(by=self.user, logo=logo_from(file.name, file.chunks()))
        return _present(self.lens)

    @operation("removeLogo", None, status=204)
    def delete(self, request: Request) -> None:
        """Remove the logo. For sysadmins."""
        set_logo(by=self.user, logo=None)


def _present(lens: Lens) -> Json:
    digest = chosen().logo_digest
    shown: Json = {
        "logo": f"{reverse('site-logo')}?v={digest}" if digest else None,
        "featured": [str(id) for id in featured_records(lens).values()],
        "review_chosen": chosen().review_chosen,
        "fixed": list(fixed()),
    }
    if not lens.policy.is_member:
        shown |= dict.fromkeys(("reviewers", "default_owner"))
    return settings_in_force() | shown


ROUTES: list[tuple[str, type[Endpoint], str]] = [
    ("site/", Settings, "site"),
    ("site/logo/", Logo, "site-logo"),
]
