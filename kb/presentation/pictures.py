"""Sized copies of pictures as addresses and `<img>` elements. No page shows an original."""

from urllib.parse import urlencode

from django.utils.html import format_html
from django.utils.safestring import SafeString

from kb.lens.records.files import RecordFile
from kb.lens.records.names import Named
from kb.media import SIZES
from kb.presentation.audience_names import audience_in_words
from kb.presentation.markup import path_to

# Past twice the density, a phone pays for detail that the eye does not see.
_DENSEST = 2


def picture_url(file: RecordFile, width: int, carry: str = "", *, page: int = 1) -> str:
    """The address of the smallest copy that is `width` pixels wide, or else of the largest."""
    size = next((size for size in SIZES if size >= width), SIZES[-1])
    query = urlencode({"width": size} | ({"page": page} if page > 1 else {}))
    return f"{path_to('file', file.id)}?{query}{carry.replace('?', '&', 1)}"


def picture_tag(
    file: RecordFile,
    *,
    width: int,
    sizes: str = "",
    lazy: bool = True,
    carry: str = "",
    alt: str | None = None,
) -> SafeString:
    """An `<img>` that is drawn at most `width` CSS pixels wide, with copies for denser screens.

    `sizes` is the attribute, for a width that follows the window. Give `alt=""` where the words
    beside the picture say the same.
    """
    offered = [size for size in SIZES if size <= width * _DENSEST] or [SIZES[0]]
    copies = {min(size, file.width or size): size for size in reversed(offered)}
    srcset = (f"{picture_url(file, copies[wide], carry)} {wide}w" for wide in sorted(copies))
    shape = SafeString("")
    if file.width and file.height:
        drawn = min(width, file.width)
        tall = max(1, round(drawn * file.height / file.width))
        shape = format_html(' width="{}" height="{}"', str(drawn), str(tall))
    return format_html(
        '<img src="{}" srcset="{}" sizes="{}"{} alt="{}" loading="{}" decoding="async">',
        picture_url(file, min(width, offered[-1]), carry),
        ", ".join(srcset),
        sizes or f"{width}px",
        shape,
        (file.alt or file.title) if alt is None else alt,
        "lazy" if lazy else "eager",
    )


def privacy_mark(file: RecordFile) -> SafeString:
    """The label that says who may see a file. Empty if everyone may."""
    if not file.private_to:
        return SafeString("")
    return format_html('<span class="badge private">{}</span>', audience_in_words(file.private_to))


def viewer_url(file: RecordFile, carry: str = "", *, shown_on: Named | None = None) -> str:
    """The file's own page. `shown_on` is the record among whose files the reader is browsing."""
    if shown_on and shown_on.key != file.holder:
        carry = f"?on={shown_on.id}{carry.replace('?', '&', 1)}"
    return path_to("file-viewer", file.id) + carry
