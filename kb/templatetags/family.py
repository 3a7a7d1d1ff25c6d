"""Template filters for the family charts."""

from collections.abc import Mapping

from django import template

register = template.Library()


@register.filter
def portrait_of(portraits: Mapping[int, str], person: int) -> str:
    """The small picture of the person with this key, or nothing."""
    return portraits.get(person, "")
