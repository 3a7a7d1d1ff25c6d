"""Summaries made ready for a template, as the rows of a list or the cards of a gallery."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.http import HttpRequest

from kb.lens.records.files import RecordFile
from kb.lens.records.names import Named
from kb.lens.records.summaries import Summary
from kb.presentation.lenses import carry
from kb.presentation.markup import path_to
from kb.presentation.pictures import picture_url
from kb.query.search import Hit

THUMBNAIL_WIDTH = 160
CARD_WIDTH = 320


@dataclass
class ListRow:
    """`picture` is a thumbnail's address, and `hit` how a search found the record."""

    summary: Summary
    url: str
    picture: str
    is_inferred: bool = False
    is_matched: bool = False
    hit: Hit | None = None

    @property
    def record(self) -> Named:
        return self.summary.record

    @property
    def file_url(self) -> str:
        """The file, and the page of a PDF, where the search found its words."""
        if not (self.hit and self.hit.file):
            return ""
        view = self.url.partition("?")[2]
        file = self.hit.file
        query = "&".join(filter(None, (f"page={file.page}" if file.page else "", view)))
        return path_to("file-viewer", file.version) + (f"?{query}" if query else "")

    @property
    def initial(self) -> str:
        """What stands in for a picture."""
        return next((letter.upper() for letter in self.record.label if letter.isalnum()), "")


def rows_for(request: HttpRequest, found: Iterable[Summary], *, width: int) -> list[ListRow]:
    view = carry(request)
    return [
        ListRow(
            each, path_to("record", each.record.id) + view, thumbnail(each.picture, view, width)
        )
        for each in found
        if not each.record.restricted
    ]


def thumbnail(picture: RecordFile | None, view: str = "", width: int = THUMBNAIL_WIDTH) -> str:
    """The address of a small copy of a record's picture, or nothing."""
    return picture_url(picture, width, view) if picture else ""
