"""The endpoint for the site's settings."""

from rest_framework.request import Request
from rest_framework.serializers import BooleanField, CharField, ChoiceField, ListField

from accounts.models import ReviewPolicy
from accounts.settings import SIGNUP_MODES
from accounts.site import chosen, fixed
from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.shapes.fields import Body, Flag, Text, shape
from kb.moderation.administration.site import settings_in_force, update_site

_GROUP = "`group:NAME`. Null for a visitor."
_SITE = shape(
    "Site",
    name=CharField(),
    about=CharField(),
    signup=ChoiceField(SIGNUP_MODES),
    review=ChoiceField(ReviewPolicy.values),
    review_chosen=BooleanField(help_text="False after an upgrade, until `review` is set."),
    reviewers=CharField(allow_null=True, help_text=_GROUP),
    default_owner=CharField(allow_null=True, help_text=_GROUP),
    visitor_suggestions=BooleanField(),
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
)


class Settings(Endpoint):
    @operation("getSite", _SITE)
    def get(self, request: Request) -> Json:
        """The site's settings."""
        return self._present()

    @operation("updateSite", _SITE, body=_EDIT)
    def patch(self, request: Request) -> Json:
        """Replace each field that is given. For sysadmins. 409 for a change to a `fixed` one."""
        update_site(by=self.user, fields=self.body)
        return self._present()

    def _present(self) -> Json:
        shown: Json = {"review_chosen": chosen().review_chosen, "fixed": list(fixed())}
        if not self.lens.policy.is_member:
            shown |= dict.fromkeys(("reviewers", "default_owner"))
        return settings_in_force() | shown


ROUTES = [("site/", Settings, "site")]
