"""`{% load signup %}`: tells a template whether people can sign up."""

from django import template
from django.conf import settings

register = template.Library()


@register.simple_tag
def signup_mode() -> str:
    """`open`, `invitation` or `closed`."""
    return settings.CLAIMBOOK_SIGNUP
