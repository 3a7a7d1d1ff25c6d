"""Records and values as HTML. In Python and not in templates, as a page shows hundreds."""

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from kb.lens.claims import Claim
from kb.lens.names import Named
from kb.values import Kind, is_safe_url


def record_link(node: Named, carry: str = "") -> SafeString:
    """`carry` is the query string, with its `?`, that keeps the reader's view across links."""
    if node.restricted or not node.published:
        return format_html('<bdi class="muted">{}</bdi>', node.label)
    folder = "arcs" if node.is_statement else "nodes"
    return format_html('<a href="/{}/{}/{}">{}</a>', folder, node.id, carry, node.label)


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
    return claim.value.text if claim.value else ""


def value_html(claim: Claim, carry: str = "") -> SafeString:
    value, text = claim.value, value_text(claim)
    if claim.object:
        return record_link(claim.object, carry)
    if claim.upload:
        return format_html('<a href="/files/{}/">{}</a>', claim.id, text)
    if value and value.kind == Kind.URL and is_safe_url(text):
        return format_html('<a href="{}" rel="nofollow noreferrer ugc">{}</a>', text, text)
    if value and value.lang:
        return format_html('<bdi lang="{}">{}</bdi>', value.lang.partition("--")[0], text)
    return format_html("<bdi>{}</bdi>", text)
