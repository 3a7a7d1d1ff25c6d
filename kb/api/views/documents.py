"""The endpoints for importing, exporting, refreshing and deleting documents, and their messages."""

from collections.abc import Callable
from typing import Any
from urllib.parse import unquote

from django.http import HttpResponse, HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each
from kb.api.present.plain import instant, owner, username
from kb.api.present.versions import page_of_versions
from kb.api.shapes import answers, queries
from kb.api.shapes import documents as shapes
from kb.api.views import document_bodies as bodies
from kb.errors import Invalid
from kb.exchange.documents import refreshes
from kb.exchange.documents.etags import check_preconditions, state_of, tag_of
from kb.exchange.documents.imports import delete_document, import_file
from kb.exchange.documents.lookup import clean_document_name, find_document, standing_documents
from kb.exchange.documents.messages import messages, standing_of, statements_of
from kb.exchange.http_client import check_url
from kb.exchange.options import options_from, read_mapping
from kb.exchange.registry import MEDIA_TYPES, family_of, file_name
from kb.exchange.uploads import MAX_UPLOAD_BYTES
from kb.lens import Lens
from kb.models import Document
from kb.models.fields import new_id
from kb.presentation.document_downloads import document_response, negotiate

_EXTRAS = ("style", "inferred", "paywalled", "provenance")


class _TakesFiles(Endpoint):
    parser_classes = (bodies.LeaveUnread,)
    max_body_bytes = MAX_UPLOAD_BYTES

    def precondition(self, name: str, *, must_be_new: bool = False) -> Callable[[Lens], None]:
        headers = self.request.headers
        none_match = "*" if must_be_new else headers.get("If-None-Match", "")
        return lambda lens: check_preconditions(
            lens, name, match=headers.get("If-Match", ""), none_match=none_match
        )

    def store(self, name: str, given: dict[str, Any], *, must_be_new: bool = False) -> HttpResponse:
        name, url = clean_document_name(name), given.pop("url", None)
        options = options_from(given.pop("option", ()), encoding=given.pop("encoding", None))
        if mapping := given.pop("mapping", None):
            options["mapping"] = read_mapping(mapping)
        url = url and check_url(url)
        given |= {"by": self.user, "document": name, "options": options}
        given["precondition"] = self.precondition(name, must_be_new=must_be_new)
        dry_run = given.get("dry_run", False)
        typed = MEDIA_TYPES.get(bodies.media_type_of(self.request))
        with bodies.body_on_disk(self.request) as path:
            if path:
                called = file_name(name, typed) if typed else name
                outcome = import_file(path=path, name=called, **given)
                if url and not dry_run:
                    refreshes.remember_address(outcome, url=url, by=self.user)
            elif url:
                outcome = refreshes.import_url(url=url, **given)
            else:
                raise Invalid(_("The body is empty. Send a file, or give a url."))
        response = bodies.outcome_response(outcome, dry_run=dry_run)
        stored = standing_documents(self.lens).filter(name=name).first()
        if stored and outcome.accepted and not (dry_run or outcome.repeated):
            variant = typed if typed and family_of(typed) == "rdf" else "ttl"
            response["ETag"] = tag_of(state_of(self.lens, stored), variant)
        return response


class Documents(_TakesFiles):
    @operation("listDocuments", shapes.DOCUMENTS, query=queries.HISTORY)
    def get(self, request: Request) -> Json:
        """The documents that the caller can read, oldest first."""
        found = standing_documents(self.lens).select_related("node__owner")
        return self.pager.page(found, each(_document))

    @bodies.file_operation("createDocument", shapes.POST, takes_file=True)
    def post(self, request: Request) -> HttpResponse:
        """Make a new document from the body. 202 means that it waits for review."""
        given = bodies.arguments(request, shapes.POST)
        name = given.pop("name", "") or unquote(request.headers.get("Slug", ""))
        # A repeat of a message must find the document that it made, and not share its id.
        invented = f"document-{given.get('message', new_id()).hex[-16:]}"
        return self.store(name or invented, given, must_be_new=True)


class OneDocument(_TakesFiles):
    @operation(
        "getDocument",
        OpenApiTypes.BINARY,
        query=shapes.READ,
        media_type="*/*",
        other_answers=bodies.OTHER_ANSWERS_TO_A_READ,
    )
    def get(self, request: Request, name: str) -> HttpResponseBase:
        """Its statements as far as the caller sees them, by `Accept`. HEAD works too."""
        document = find_document(self.lens, name, standing=True)
        extras = {extra: self.query[extra] for extra in _EXTRAS if extra in self.query}
        extras["options"] = options_from(self.query.get("option", ()))
        format = negotiate(request._request) or "ttl"
        return document_response(request._request, self.lens, document, format, **extras)

    @bodies.file_operation("putDocument", shapes.PUT, takes_file=True)
    def put(self, request: Request, name: str) -> HttpResponse:
        """Make the document say what the body says. Only the difference is proposed."""
        return self.store(name, bodies.arguments(request, shapes.PUT))

    @bodies.file_operation("deleteDocument", shapes.DELETE, takes_file=False)
    def delete(self, request: Request, name: str) -> HttpResponse:
        """Propose that its statements move to history."""
        given = bodies.arguments(request, shapes.DELETE)
        outcome = delete_document(
            document=name, by=self.user, precondition=self.precondition(name), **given
        )
        return bodies.outcome_response(outcome, dry_run=given.get("dry_run", False))


class Address(Endpoint):
    members_only = True

    @operation("getDocumentAddress", shapes.REFRESHING)
    def get(self, request: Request, name: str) -> Json:
        """Where and when the document is refreshed. For its owner."""
        return _address(request, refreshes.managed_document(self.user, name))

    @operation("setDocumentAddress", shapes.REFRESHING, body=shapes.ADDRESS)
    def patch(self, request: Request, name: str) -> Json:
        """Change that. Refreshes are then proposed in the caller's name."""
        found = refreshes.managed_document(self.user, name)
        url = self.body.get("url", found.url)
        hours = self.body.get("refresh_hours", found.refresh_hours if url else None)
        changed = refreshes.set_address(document=name, by=self.user, url=url, hours=hours)
        return _address(request, changed)


class Refresh(_TakesFiles):
    @bodies.file_operation("refreshDocument", shapes.REFRESH, takes_file=False)
    def post(self, request: Request, name: str) -> HttpResponse:
        """Fetch the document's address now and put what is there."""
        given = bodies.arguments(request, shapes.REFRESH)
        return bodies.outcome_response(refreshes.refresh(document=name, by=self.user, **given))


class Notify(_TakesFiles):
    authentication_classes = ()

    def check_permissions(self, request: Request) -> None:
        """The key is all the right that is needed."""

    @extend_schema(
        operation_id="notifyDocument",
        parameters=[shapes.NOTIFY],
        request=None,
        responses={202: None, **dict.fromkeys((404, 413, 429, 503), answers.ERROR)},
    )
    def post(self, request: Request, name: str) -> HttpResponse:
        """Say that the file at the document's address has changed. The body is ignored."""
        refreshes.notify(document=name, key=request.query_params.get("key", ""))
        return HttpResponse(status=202)


class Messages(Endpoint):
    @operation("listDocumentMessages", shapes.MESSAGES, query=queries.HISTORY)
    def get(self, request: Request, name: str) -> Json:
        """The writes to a document, oldest first."""
        sent = messages(self.lens).filter(document=find_document(self.lens, name))
        return self.pager.page(sent, each(_message))


class MessageStatements(Endpoint):
    @operation("listMessageStatements", answers.VERSIONS, query=queries.PAGED)
    def get(self, request: Request, id: str) -> Json:
        """The versions that a message made, removals included."""
        return page_of_versions(self.lens, self.pager, statements_of(self.lens, id))


def _document(document: Document) -> Json:
    node = document.node
    return {
        "name": document.name,
        "id": str(node.uuid),
        "iri": node.iri or node.uuid.urn,
        "owner": owner(node.owner),
        "format": "rdf" if family_of(document.format) == "rdf" else document.format,
    }


def _address(request: Request, document: Document) -> Json:
    hook = request.build_absolute_uri(reverse("api:document-notify", args=[document.name]))
    return {
        "url": document.url or None,
        "refresh_hours": document.refresh_hours,
        "refreshed": instant(document.refreshed),
        "error": document.refresh_error or None,
        "notify": f"{hook}?key={refreshes.notification_key(document)}" if document.url else None,
    }


def _message(message: Any) -> Json:
    return {
        "id": str(message.uuid),
        "kind": message.kind,
        "state": standing_of(message),
        "sender": username(message.sender),
        "sent": instant(message.sent),
        "changeset": message.number,
    }


ROUTES: list[tuple[str, Any, str]] = [
    ("documents/", Documents, "documents"),
    ("documents/<str:name>/", OneDocument, "document"),
    ("documents/<str:name>/address/", Address, "document-address"),
    ("documents/<str:name>/refresh/", Refresh, "document-refresh"),
    ("documents/<str:name>/notify/", Notify, "document-notify"),
    ("documents/<str:name>/messages/", Messages, "document-messages"),
    ("messages/<str:id>/statements/", MessageStatements, "message-statements"),
]
