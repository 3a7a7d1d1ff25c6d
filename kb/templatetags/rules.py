"""`{% load rules %}`: claims and conclusions on one line, and the names of modes."""

from django import template
from django.utils.safestring import SafeString

from kb.lens.records.claims import Claim
from kb.presentation import markup, rule_markup

register = template.Library()
register.simple_tag(rule_markup.said_html, name="said")


@register.simple_tag(takes_context=True)
def sentence(context: template.Context, claim: Claim) -> SafeString:
    return markup.sentence(claim, context.get("carry") or "")


@register.filter
def mode_name(mode: str) -> str:
    return rule_markup.mode_names().get(mode, "")
