"""Records and values as HTML. In Python and not in templates, as a page shows hundreds."""

from functools import cache
from uuid import UUID

from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from kb.exchange.uploads import PICTURE_TYPES
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.models import NodeKind
from kb.values import Kind, Quality, is_safe_url
from kb.values.coordinates import point_of
from kb.values.date_display import for_people

# Stands for an id in an address or a piece of HTML that is made once and filled in many times.
BLANK_ID = str(UUID(int=0))
_PICTURE_WIDTH = 320


def path_to(route: str, id: UUID | str | None) -> str:
    """`reverse` for a route that takes one id, cheap enough to call for every claim on a page."""
    return _blank_path(route).replace(BLANK_ID, str(id))


@cache
def _blank_path(route: str) -> str:
    return reverse(route, args=[BLANK_ID])


def record_link(node: Named, carry: str = "") -> SafeString:
    """Render a record's name, as a link unless it is hidden or unpublished.

    `carry` is the query string, with its `?`, that keeps the reader's view across links.
    """
    if node.kind == NodeKind.RULE:
        return format_html('<a href="{}">{}</a>', path_to("rule", node.id), node.label)
    if node.restricted or not node.published:
        return format_html('<bdi class="muted">{}</bdi>', node.label)
    path = path_to("arc" if node.is_statement else "record", node.id)
    return format_html('<a href="{}">{}</a>', path + carry, node.label)


def source_link(source: Named, carry: str = "") -> SafeString:
    if source.restricted:
        return format_html('<span class="muted">{}</span>', _("restricted source"))
    return record_link(source, carry)


def value_text(claim: Claim) -> str:
    """A claim's object or value as plain text, for mail, feeds and titles."""
    if claim.object:
        return claim.object.label
    if claim.upload:
        return claim.upload.name
    if claim.value and claim.value.kind == Kind.BOOLEAN:
        return _("yes") if claim.value.low else _("no")
    if point := point_of(claim.value):
        return str(point)
    return claim.value.text if claim.value else ""


def value_html(claim: Claim, carry: str = "", *, pictures: bool = False) -> SafeString:
    value, text = claim.value, value_text(claim)
    if claim.object:
        return record_link(claim.object, carry)
    if claim.upload and pictures and claim.upload.media_type in PICTURE_TYPES:
        copy = f"{path_to('file', claim.id)}?width={_PICTURE_WIDTH}{carry.replace('?', '&', 1)}"
        picture = '<a href="{}"><img src="{}" alt="{}" loading="lazy"></a>'
        return format_html(picture, path_to("file-viewer", claim.id) + carry, copy, text)
    if claim.upload:
        address = path_to("file-viewer" if pictures else "file", claim.id) + carry
        return format_html('<a class="icon-download" href="{}">{}</a>', address, text)
    if value and value.kind == Kind.URL and is_safe_url(text):
        return format_html('<a href="{}" rel="nofollow noreferrer ugc">{}</a>', text, text)
    if value and value.lang:
        return format_html('<bdi lang="{}">{}</bdi>', value.lang.partition("--")[0], text)
    return format_html("<bdi>{}</bdi>", text)


def sentence(claim: Claim, carry: str = "") -> SafeString:
    """A whole claim on one line."""
    subject, target = record_link(claim.subject, carry), value_html(claim, carry)
    return format_html("{} · <bdi>{}</bdi> · {}", subject, claim.predicate.label, target)


def valid_text(claim: Claim) -> str:
    """When the claim was true, in words, or nothing if it does not say."""
    return _period(claim.valid.start, claim.valid.end) if claim.valid else ""


def valid_for_people(claim: Claim) -> str:
    """As `valid_text`, with the dates in words."""
    if claim.valid is None:
        return ""
    return _period(for_people(claim.valid.start), for_people(claim.valid.end))


def _period(start: str, end: str) -> str:
    ends = {"start": start, "end": end}
    if start == end:
        return start
    if start and end:
        return _("%(start)s to %(end)s") % ends
    return (_("from %(start)s") if start else _("until %(end)s")) % ends


def quality_text(quality: Quality) -> str:
    return (_("low quality"), _("medium quality"), _("high quality"))[quality - 1]
