"""A form that arrives twice is carried out once, and gets the same answer both times."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.html import conditional_escape
from django.utils.safestring import mark_safe

from kb.models import Reply
from kb.presentation.lenses import member
from kb.storage.lock import write_lock


@dataclass(frozen=True)
class Done:
    """Where to go after a write, and what to say there."""

    url: str
    message: str

    def response(self, request: HttpRequest) -> HttpResponse:
        messages.success(request, self.message)
        if in_place(request):
            return HttpResponse(headers={"HX-Redirect": self._on_the_same_tab(request)})
        return HttpResponseRedirect(self.url)

    def _on_the_same_tab(self, request: HttpRequest) -> str:
        """Someone who edits in a record's table of claims stays there."""
        table = f"{self.url}table/"
        was_at = request.headers.get("HX-Current-URL", "").partition("#")[0].partition("?")[0]
        return table if was_at.endswith(table) else self.url


def in_place(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


def once_only(request: HttpRequest, write: Callable[[], Done]) -> HttpResponse:
    with write_lock():
        if not (done := done_before(request)):
            remember(request, done := write())
    return done.response(request)


def done_before(request: HttpRequest) -> Done | None:
    """Return the stored answer if this same form was carried out before.

    Call this and `remember` under one write lock.
    """
    reply = Reply.objects.filter(user=member(request), key=_key(request)).first()
    if reply is None:
        return None
    url, escaped = json.loads(reply.body)
    return Done(url, mark_safe(escaped))


def remember(request: HttpRequest, done: Done) -> None:
    if request.POST.get("once"):
        body = json.dumps([done.url, conditional_escape(done.message)])
        Reply.objects.create(user=member(request), key=_key(request), status=302, body=body)


def _key(request: HttpRequest) -> str:
    """Return the key by which a repeat is recognised.

    It covers the content too: going back, retyping and sending again is a new edit.
    """
    fields = sorted(item for item in request.POST.lists() if item[0] != "csrfmiddlewaretoken")
    files = [(file.name, file.size) for _name, sent in request.FILES.lists() for file in sent]
    return "form:" + hashlib.sha256(json.dumps([request.path, fields, files]).encode()).hexdigest()
