"""Writing a sized copy, as WebP with no metadata."""

from io import BytesIO

from PIL import Image

from kb.decoding.limits import scale_for

# A busy picture loses quality until it fits, so that a page of thumbnails has a known weight.
_BYTES_FOR_SIZE = {160: 5_000, 320: 11_000, 640: 60_000, 1280: 180_000}
_QUALITIES = (78, 62, 45, 30, 15, 5)
_LARGEST_THUMBNAIL = 320


def encode(picture: Image.Image, shape: tuple[int, int], size: int) -> bytes:
    """The copy of `size`, from a picture that may already have been shrunk from `shape`."""
    scale = scale_for(*shape, size)
    width, height = (max(round(side * scale), 1) for side in shape)
    copy = picture.resize((width, height), Image.Resampling.LANCZOS)
    copy.info = {}
    is_thumbnail = size <= _LARGEST_THUMBNAIL
    # Larger copies are for reading, so they keep a fair quality whatever that costs.
    for quality in _QUALITIES if is_thumbnail else _QUALITIES[:3]:
        written = BytesIO()
        copy.save(written, "WEBP", quality=quality, method=4 if is_thumbnail else 2)
        if written.tell() <= _BYTES_FOR_SIZE.get(size, written.tell()):
            break
    return written.getvalue()
