"""Turning an uploaded picture into the site's logo and icon. The upload itself is never kept."""

import tempfile
from base64 import b64decode
from collections.abc import Iterable
from io import BytesIO
from pathlib import Path

from django.utils.translation import gettext as _
from PIL import Image

from accounts.models import SiteLogo
from kb.decoding.signatures import type_of
from kb.errors import Invalid, OverLimit
from kb.media.checks import check_file
from kb.media.decoder import decode

MAX_LOGO_BYTES = 10 * 2**20
_WIDTH, _HEIGHT = 640, 160
_ICON = 96


def logo_from(name: str, chunks: Iterable[bytes]) -> SiteLogo:
    """An unsaved logo, for `set_logo`. Call it before any lock: decoding can take a while."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "logo")
        _write(path, name, chunks)
        if not type_of(path).startswith("image/"):
            message = _("“%(name)s” cannot be a logo. Send a PNG, JPEG, WebP or GIF picture.")
            raise Invalid(message % {"name": name}, field="file")
        check_file(path, name)
        copy = decode("copy", path, page=1, sizes=[_WIDTH]).get(str(_WIDTH))
    if not copy:
        raise Invalid(_("“%(name)s” is damaged, or was cut short.") % {"name": name}, field="file")
    # These bytes are the decoder's own small copy, so they are safe to open here.
    picture = Image.open(BytesIO(b64decode(copy)), formats=["WEBP"]).convert("RGBA")
    picture.thumbnail((_WIDTH, _HEIGHT), Image.Resampling.LANCZOS)
    square = Image.new("RGBA", (max(picture.size),) * 2)
    square.paste(
        picture, ((square.width - picture.width) // 2, (square.height - picture.height) // 2)
    )
    icon = square.resize((_ICON, _ICON), Image.Resampling.LANCZOS)
    return SiteLogo(picture=_png(picture), icon=_png(icon))


def _write(path: Path, name: str, chunks: Iterable[bytes]) -> None:
    with path.open("wb") as file:
        for chunk in chunks:
            if file.tell() + len(chunk) > MAX_LOGO_BYTES:
                message = _("“%(name)s” is over %(limit)d MB, the most for a logo.")
                words = {"name": name, "limit": MAX_LOGO_BYTES // 2**20}
                raise OverLimit(message % words, field="file")
            file.write(chunk)


def _png(picture: Image.Image) -> bytes:
    out = BytesIO()
    picture.save(out, "PNG", optimize=True)
    return out.getvalue()
