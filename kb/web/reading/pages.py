"""Helpers that many pages use: opening a record, links that keep the view, and paging."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.http import HttpRequest
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.records.names import Named, describe
from kb.lens.records.references import find_node
from kb.models import Node
from kb.presentation.lenses import carried, may_edit, reading_lens


@dataclass(frozen=True)
class Opened:
    """A record that the reader may read, and their lens."""

    lens: Lens
    node: Node
    record: Named

    def context(self, request: HttpRequest, tab: str, **more: Any) -> dict[str, Any]:
        return {"record": self.record, "tab": tab, "may_edit": may_edit(request), **more}


def open_record(request: HttpRequest, id: UUID) -> Opened:
    lens = reading_lens(request)
    node = find_node(lens, id)
    return Opened(lens, node, describe(lens, [node.pk])[node.pk])


def link(request: HttpRequest, path: str, **parameters: object) -> str:
    """An address that keeps the reader's view."""
    query = urlencode({**carried(request), **parameters})
    return f"{path}?{query}" if query else path


def pager(request: HttpRequest, name: str, cursor: object) -> dict[str, str]:
    """Return the links for reading/pager.html. `cursor` starts the next page, or is None."""
    query = request.GET.copy()
    links = {}
    if query.pop(name, None):
        links["first_url"] = f"{request.path}?{query.urlencode()}"
    if cursor is not None:
        query[name] = str(cursor)
        links["next_url"] = f"{request.path}?{query.urlencode()}"
    return links


def number_in(request: HttpRequest, name: str) -> int | None:
    text = request.GET.get(name, "").strip()
    if not text:
        return None
    if not (text.isascii() and text.isdigit() and len(text) < 16):
        message = _("In the address, “%(name)s” must be a whole number.")
        raise Invalid(message % {"name": name}, field=name)
    return int(text)
