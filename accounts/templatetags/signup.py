"""`{% load signup %}`: tells a template whether people can sign up."""

from django import template

from accounts.site import signup_in_force

register = template.Library()


@register.simple_tag
def signup_mode() -> str:
    """`open`, `invitation` or `closed`."""
    return signup_in_force()
