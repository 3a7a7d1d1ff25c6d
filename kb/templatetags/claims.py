"""`{% load claims %}`: records and values, escaped, and linked in the reader's current view."""

from django import template
from django.utils.safestring import SafeString

from kb.evidence.sources import missing_source_text
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.records.plain_terms import plain_rule_name
from kb.presentation import markup
from kb.presentation.audience_names import audience_in_words
from kb.values import format_price

register = template.Library()
register.filter("audience_in_words", audience_in_words)
register.filter("missing_source", missing_source_text)
register.filter("plain_rule_name", plain_rule_name)
register.filter("price", format_price)
register.filter("value_text", markup.value_text)


@register.simple_tag(takes_context=True)
def record_link(context: template.Context, node: Named) -> SafeString:
    return markup.record_link(node, context.get("carry") or "")


@register.simple_tag(takes_context=True)
def source_link(context: template.Context, source: Named) -> SafeString:
    return markup.source_link(source, context.get("carry") or "")


@register.simple_tag(takes_context=True)
def claim_value(context: template.Context, claim: Claim, pictures: bool = False) -> SafeString:
    return markup.value_html(claim, context.get("carry") or "", pictures=pictures)
