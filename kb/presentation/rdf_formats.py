"""The RDF syntaxes in which a record can be had, and which one a request asks for."""

from django.http import HttpRequest
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.registry import media_types_of

RDF_MEDIA_TYPES = media_types_of("rdf")
_FORMATS = {media_type: format for format, media_type in RDF_MEDIA_TYPES.items()}


def wanted_format(request: HttpRequest) -> str | None:
    """Return the RDF format that `?format=` or else `Accept` asks for, or None for the page."""
    if format := request.GET.get("format"):
        if format not in RDF_MEDIA_TYPES:
            message = _("The format must be one of: %(formats)s.")
            raise Invalid(message % {"formats": ", ".join(RDF_MEDIA_TYPES)}, field="format")
        return format
    accept = request.headers.get("Accept", "").lower()
    if not any(media_type in accept for media_type in _FORMATS):
        return None
    return _FORMATS.get(request.get_preferred_type(["text/html", *_FORMATS]) or "")
