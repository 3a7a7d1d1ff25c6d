"""`{% load rules %}`: rules in sentences, and claims and conclusions on one line."""

from django import template
from django.utils.safestring import SafeString

from kb.lens.claims import Claim
from kb.lens.names import Named
from kb.models import NodeKind
from kb.web import markup
from kb.web.lenses import present_lens
from kb.web.rules import words

register = template.Library()
register.simple_tag(words.said_html, name="said")


@register.simple_tag(takes_context=True)
def rule_sentences(context: template.Context, node: Named) -> SafeString:
    """Nothing, and no query, for a node that is not a rule."""
    if node.kind != NodeKind.RULE:
        return SafeString()
    return words.rule_html(present_lens(context["request"]), node.content)


@register.simple_tag(takes_context=True)
def sentence(context: template.Context, claim: Claim) -> SafeString:
    return markup.sentence(claim, context.get("carry") or "")


@register.filter
def mode_name(mode: str) -> str:
    return words.mode_names().get(mode, "")
