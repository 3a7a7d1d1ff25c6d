"""A file's own page: a picture or a PDF's page to zoom into, a player, or a download."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.records.claims import claim_for
from kb.lens.records.files import RecordFile, files_in, files_of, with_words
from kb.lens.records.names import Named, describe
from kb.lens.records.references import id_or_nil
from kb.media import SIZES
from kb.models import FileKind, State
from kb.presentation.lenses import carried, carry, may_edit, reading_lens
from kb.presentation.pictures import picture_url, privacy_mark, viewer_url
from kb.web.reading.pages import link

_FIRST_WIDTH = 1280


@require_safe
def viewer(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = reading_lens(request)
    versions = (lens.versions() if lens.as_of is None else lens.history()).filter(uuid=id)
    if not (found := files_in(versions)):
        raise NotFound(_("There is no such file."))
    record, files = browsed_record(lens, request.GET.get("on", ""), found[0])
    place = next((at for at, each in enumerate(files) if each.id == id), None)
    file = with_words(lens, found if place is None else [files[place]])[0]
    claim, view = claim_for(lens, versions.get()), carry(request)
    context: dict[str, Any] = {
        "file": file,
        "mark": privacy_mark(file),
        "claim": claim,
        "record": record,
        "may_edit": may_edit(request) and claim.state == State.ACTIVE,
        "is_current": claim.state == State.ACTIVE,
        "on": f"?on={record.id}" if record.key not in (file.holder, None) else "",
        "view_fields": carried(request),
    }
    if place is not None:
        context |= {"place": place + 1, "total": len(files)}
        for name, at in (("previous_url", place - 1), ("next_url", place + 1)):
            if 0 <= at < len(files):
                context[name] = viewer_url(files[at], view, shown_on=record)
    if file.has_preview:
        context |= _sheet(request, file)
    return render(request, "pictures/viewer.html", context)


def browsed_record(lens: Lens, wanted: str, file: RecordFile) -> tuple[Named, list[RecordFile]]:
    """The record that the reader came from if it shows the file, or else the one that holds it."""
    keys = lens.nodes().filter(uuid=id_or_nil(wanted)).values_list("pk", flat=True)
    key = keys.first() if wanted else None
    files = files_of(lens, key) if key else []
    if not key or all(each.id != file.id for each in files):
        key, files = file.holder, files_of(lens, file.holder)
    return describe(lens, [key])[key], files


def _sheet(request: HttpRequest, file: RecordFile) -> dict[str, Any]:
    """The picture or page to show, the sharper copy for zooming, and the pages on either side."""
    pages, asked = max(file.pages, 1), request.GET.get("page", "")
    is_number = asked.isascii() and asked.isdigit() and len(asked) < 10
    page = min(max(int(asked), 1), pages) if is_number else 1
    view = carry(request)
    return {
        "is_paged": file.kind == FileKind.PDF or pages > 1,
        "page": page,
        "pages": pages,
        "first_url": picture_url(file, _FIRST_WIDTH, view, page=page),
        "sharp_url": picture_url(file, SIZES[-1], view, page=page),
        "page_before": page > 1 and _at_page(request, page - 1),
        "page_after": page < pages and _at_page(request, page + 1),
    }


def _at_page(request: HttpRequest, page: int) -> str:
    on = {"on": request.GET["on"]} if request.GET.get("on") else {}
    return link(request, request.path, **on, page=page)
