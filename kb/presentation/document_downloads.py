"""Sending a document as a file, for its page and for the API."""

import hashlib
import tempfile
from typing import Any, BinaryIO, cast

from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response, patch_vary_headers
from django.utils.translation import gettext as _

from kb.errors import Refusal
from kb.evidence.paywalls import paywalled_keys
from kb.exchange.documents.etags import PreconditionFailed, state_of, tag_of
from kb.exchange.documents.exports import export
from kb.exchange.registry import FORMATS, choose_name, family_of, file_name
from kb.lens import Lens
from kb.models import Document


class NotAcceptable(Refusal):
    status = 406
    code = "not_acceptable"


def negotiate(request: HttpRequest, *, page: bool = False) -> str | None:
    """Choose a document's format by `?format=`, or else by `Accept`.

    With `page`, HTML is on offer too, and None stands for it.
    """
    if asked := request.GET.get("format"):
        return choose_name(asked)
    offered: dict[str, str | None] = {"text/html": None} if page else {}
    offered |= {media_type: name for name, media_type in FORMATS.items()}
    offered["application/json"] = "jsonld"
    if not request.headers.get("Accept"):
        return next(iter(offered.values()))
    if preferred := request.get_preferred_type(list(offered)):
        return offered[preferred]
    message = _("A document can be had as: %(types)s.")
    raise NotAcceptable(message % {"types": ", ".join(FORMATS.values())}, field="Accept")


def document_response(
    request: HttpRequest, lens: Lens, document: Document, format: str, **extras: Any
) -> HttpResponseBase:
    """Export a document as a download with an ETag. `extras` are passed to `export`.

    The answer is written to disk from one snapshot and streamed from there. So its size does not
    matter, a slow client holds no transaction open, and a refusal is never half a file.
    """
    state = state_of(lens, document)
    # Plain RDF follows from the statements alone. The rest shows names and sources as well.
    plain = family_of(format) == "rdf" and not any(extras.values()) and not paywalled_keys(lens)
    tag = tag_of(state, format)
    if plain and (answer := _conditional(request, tag)):
        return answer
    if plain and request.method == "HEAD":
        # With no length, which only writing it all would give.
        return _finished(FileResponse(iter(()), content_type=_content_type(format)), tag)
    file = cast(BinaryIO, tempfile.TemporaryFile())  # noqa: SIM115 - closed by the response
    try:
        export(lens, file, format=format, document=document.name, **extras)
        file.seek(0)
        if not plain:
            digest = hashlib.file_digest(cast(Any, file), "sha256").hexdigest()
            tag = tag_of(state, f"{format}.{digest[:16]}")
            file.seek(0)
            if answer := _conditional(request, tag):
                file.close()
                return answer
    except BaseException:
        file.close()
        raise
    response = FileResponse(
        file,
        content_type=_content_type(format),
        as_attachment=True,
        filename=file_name(document.name, format),
    )
    return _finished(response, tag)


def _conditional(request: HttpRequest, tag: str) -> HttpResponseBase | None:
    answer = get_conditional_response(request, etag=tag)
    if answer is not None and answer.status_code == PreconditionFailed.status:
        raise PreconditionFailed(_("The document is not as you last saw it."), field="If-Match")
    return None if answer is None else _finished(HttpResponse(status=answer.status_code), tag)


def _content_type(format: str) -> str:
    media_type = FORMATS[format]
    return f"{media_type}; charset=utf-8" if media_type.startswith("text/") else media_type


def _finished(response: HttpResponseBase, tag: str) -> HttpResponseBase:
    response["ETag"] = tag
    response["Cache-Control"] = "private, no-cache"
    patch_vary_headers(response, ("Accept", "Authorization", "Cookie"))
    return response
