"""The shapes for an account's standing, and for a reviewer's decisions about it."""

from rest_framework.serializers import BooleanField, CharField, IntegerField

from kb.api.shapes import requests
from kb.api.shapes.fields import Flag, Text, Whole, shape

ACCOUNT = shape(
    "AccountStanding",
    name=CharField(),
    shown_to_visitors=CharField(help_text="What visitors see in place of `name`."),
    trusted=BooleanField(help_text="False for a newcomer."),
    active=BooleanField(help_text="False once it is blocked or deactivated."),
    accepted=IntegerField(help_text="Its accepted proposals, of those that the caller can see."),
)
ACCOUNT_EDIT = shape(
    "AccountStandingEdit",
    trusted=Flag(required=False, help_text="For reviewers."),
    display_name=Text(required=False, allow_blank=True, help_text="For the account's holder."),
)
ACCEPTANCE = shape("TrustingAcceptance", requests.OVERRIDE, round=Whole(min_value=0))
