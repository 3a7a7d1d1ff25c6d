"""A record's lead picture and gallery, for its overview, and the page that has all its files."""

from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.views.decorators.http import require_safe

from kb.lens import Lens
from kb.lens.records.files import RecordFile, files_of, with_words
from kb.lens.records.names import Named, describe
from kb.lens.records.references import find_node
from kb.models import Node
from kb.presentation.lenses import carry, may_edit, reading_lens
from kb.presentation.pictures import picture_tag, privacy_mark, viewer_url

ON_THE_RECORD = 12
ON_A_PAGE = 48
_LEAD_WIDTH, _TILE_WIDTH = 400, 200


@dataclass(frozen=True)
class GalleryTile:
    """A file with its page and, if the site makes copies of it, its `<img>`."""

    file: RecordFile
    url: str
    picture: SafeString | None

    @property
    def mark(self) -> SafeString:
        return privacy_mark(self.file)


def lead_and_gallery(
    request: HttpRequest, lens: Lens, node: Node
) -> tuple[RecordFile | None, SafeString, SafeString]:
    """The lead picture, its `<figure>`, and a `<section>` with the first of the other files."""
    figure = gallery = SafeString("")
    if not (files := files_of(lens, node.pk)):
        return None, figure, gallery
    record, view = Named(key=node.pk, id=node.uuid), carry(request)
    leads = int(files[0].is_picture)
    shown = with_words(lens, files[: leads + ON_THE_RECORD])
    lead = shown[0] if leads else None
    if lead:
        sizes = f"(max-width: {_LEAD_WIDTH}px) 92vw, {_LEAD_WIDTH}px"
        picture = picture_tag(lead, width=_LEAD_WIDTH, sizes=sizes, lazy=False, carry=view)
        tile = GalleryTile(lead, viewer_url(lead, view, shown_on=record), picture)
        figure = render_to_string("pictures/_lead.html", {"tile": tile})
    if others := shown[leads:]:
        context = {
            "tiles": _tiles(others, record, view),
            "only_pictures": all(file.is_picture for file in files),
            "total": len(files) if len(files) > len(shown) else 0,
            "record": record,
            "carry": view,
        }
        gallery = render_to_string("pictures/_gallery.html", context)
    return lead, figure, gallery


@require_safe
def record_files(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = reading_lens(request)
    node = find_node(lens, id)
    record, files = describe(lens, [node.pk])[node.pk], files_of(lens, node.pk)
    page = Paginator(files, ON_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "record": record,
        "page": page,
        "tiles": _tiles(with_words(lens, list(page)), record, carry(request)),
        "may_edit": may_edit(request),
    }
    return render(request, "pictures/gallery.html", context)


def _tiles(files: Sequence[RecordFile], record: Named, view: str) -> list[GalleryTile]:
    def picture(file: RecordFile) -> SafeString:
        # A caption stands in the same link, and need not be read out twice.
        alt = file.alt or ("" if file.caption or not file.is_picture else file.name)
        sizes = f"(max-width: 40rem) 30vw, {_TILE_WIDTH}px"
        return picture_tag(file, width=_TILE_WIDTH, sizes=sizes, carry=view, alt=alt)

    return [
        GalleryTile(
            file,
            viewer_url(file, view, shown_on=record),
            picture(file) if file.has_preview else None,
        )
        for file in files
    ]
