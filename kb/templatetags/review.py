"""`{% load review %}`: proposals and claims as one line of plain text."""

import re

from django import template
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from kb.exchange.uploads import PICTURE_TYPES
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.review.overviews import Overview
from kb.models import Proposal, ProposalKind, Side, State
from kb.presentation.markup import value_text

register = template.Library()
MAX_LINE_LENGTH = 120
_DRAWN = PICTURE_TYPES | {"image/heic", "image/heif", "image/tiff"}
# Line breaks, other controls, and the marks that would turn the text after them around.
_UNRULY = re.compile(r"[\s\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]+")


@register.filter
def one_line(text: str, length: int = MAX_LINE_LENGTH) -> str:
    return Truncator(_UNRULY.sub(" ", text).strip()).chars(length)


@register.filter
def claim_line(claim: Claim, with_value: bool = True) -> str:
    parts = (claim.subject.label, claim.predicate.label, value_text(claim) if with_value else "")
    return " · ".join(one_line(part, 60) for part in parts if part)


@register.filter
def headline(overview: Overview) -> str:
    """The author's comment, or else the first change."""
    return one_line(overview.proposal.comment) or _first_change(overview, past_values=True)


@register.filter
def mail_headline(overview: Overview) -> str:
    """As `headline`, without a value that has been replaced or removed, or is about to be."""
    comment = "" if overview.comment_withheld else one_line(overview.proposal.comment)
    return comment or _first_change(overview, past_values=False)


def _first_change(overview: Overview, *, past_values: bool) -> str:
    first = next((change for change in overview.changes if not change.after.restricted), None)
    if first is None:
        return _("A proposal")
    if overview.proposal.kind == ProposalKind.IMPORT and first.after.source:
        return _("Import of %(name)s") % {"name": one_line(first.after.source.label)}
    if first.after.is_removal:
        return _("Remove: %(claim)s") % {
            "claim": claim_line(first.before or first.after, past_values)
        }
    return claim_line(first.after, past_values or first.after.state != State.SUPERSEDED)


@register.filter
def came_with(side: Side, proposal: Proposal) -> bool:
    """Whether the vote is only the author's own, which sending the proposal casts."""
    return side.is_consent_of(proposal.author_id)


@register.filter
def is_picture(scan: Named) -> bool:
    return "file" in scan.content and scan.content["media_type"] in _DRAWN


@register.filter
def outruns_headline(comment: str) -> bool:
    """Whether the headline shortens or alters the comment, so that it needs showing in full."""
    return one_line(comment) != comment.strip()
