"""The tag that links a page to its part of the manual."""

from django import template
from django.template import Context

from kb.presentation.help_topics import help_url_for

register = template.Library()


@register.simple_tag(takes_context=True)
def help_url(context: Context) -> str:
    """Empty where there is none. An error page may have no request, or one with no route."""
    match = getattr(context.get("request"), "resolver_match", None)
    return help_url_for(match.view_name) if match else ""
