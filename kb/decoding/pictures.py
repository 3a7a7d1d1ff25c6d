"""Reading JPEG, PNG, WebP, GIF, HEIC and TIFF pictures."""

from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from typing import Any

from PIL import ExifTags, Image, ImageCms

from kb.decoding import positions
from kb.decoding.limits import MAX_PAGES, MAX_PIXELS, TOO_MANY_PIXELS, Undecodable, scale_for
from kb.decoding.signatures import type_of

Image.MAX_IMAGE_PIXELS = None  # Each page is held to our own limit before it is decoded.

_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
_ON_ITS_SIDE = (5, 6, 7, 8)


def examine(path: Path) -> Iterator[dict[str, Any]]:
    """Yield what is learnt. The first and last pages are decoded, to find a file cut short."""
    picture = _open(path)
    # Asking a PNG for metadata that has not come yet would decode it, however large it is.
    if (picture.format != "PNG" or "exif" in picture.info) and positions.in_picture(picture):
        yield {"holds_position": True}
    _check_pixels(picture)
    shape = picture.size
    picture.draft(None, (1, 1))
    picture.load()
    width, height = _upright(shape, _orientation(picture))
    pages = 1
    while True:
        if positions.in_picture(picture):
            yield {"holds_position": True}
        if picture.format != "TIFF" or pages == MAX_PAGES:
            break
        try:
            picture.seek(pages)
        except EOFError:
            break
        _check_pixels(picture)
        pages += 1
    picture.load()
    yield {"width": width, "height": height, "pages": pages}


def draw(path: Path, page: int, size: int) -> tuple[Image.Image, tuple[int, int]]:
    """A page, upright and in sRGB, shrunk for a copy of `size`, and the full page's shape."""
    picture = _open(path)
    if page > 1:
        picture.seek(page - 1)
    _check_pixels(picture)
    shape = picture.size
    if picture.format in ("JPEG", "MPO"):
        scale = scale_for(*_upright(shape, _orientation(picture)), size)
        picture.draft(None, _scaled(shape, scale))
    picture.load()
    orientation, profile = _orientation(picture), picture.info.get("icc_profile")
    upright = _upright(shape, orientation)
    wanted = _scaled(shape, scale_for(*upright, size))
    small = _in_eight_bits(picture).resize(wanted, Image.Resampling.LANCZOS, reducing_gap=2)
    small = _in_srgb(small, profile)
    return small.transpose(_TURNS[orientation]) if orientation in _TURNS else small, upright


def _open(path: Path) -> Image.Image:
    """Only the decoder for the file's signature is tried: Pillow has dozens more."""
    name = type_of(path).removeprefix("image/").upper().replace("HEIC", "HEIF")
    # Given a path, Pillow maps an uncompressed TIFF into memory, and turns some of them wrongly.
    return Image.open(path.open("rb"), formats=[name])


def _check_pixels(picture: Image.Image) -> None:
    if picture.width * picture.height > MAX_PIXELS:
        raise Undecodable(TOO_MANY_PIXELS)


def _orientation(picture: Image.Image) -> int:
    """The turn that is still to make. The decoders of TIFF and HEIC make it as they load."""
    with suppress(Exception):
        if picture.format not in ("TIFF", "HEIF"):
            return int(picture.getexif().get(ExifTags.Base.Orientation, 1))
    return 1


def _upright(shape: tuple[int, int], orientation: int) -> tuple[int, int]:
    return (shape[1], shape[0]) if orientation in _ON_ITS_SIDE else shape


def _scaled(shape: tuple[int, int], scale: float) -> tuple[int, int]:
    return max(round(shape[0] * scale), 1), max(round(shape[1] * scale), 1)


def _in_eight_bits(picture: Image.Image) -> Image.Image:
    """Pillow's own conversion of deep greys clips them, which leaves a scan white."""
    if picture.mode.startswith("I") or picture.mode == "F":
        deep = picture if picture.mode in ("I", "F") else picture.convert("I")
        brightest: Any = deep.getextrema()[1]
        is_16_bit = picture.mode.startswith("I;16")
        ranges = (2**16 - 1,) if is_16_bit else (1, 2**8 - 1, 2**16 - 1)
        white = next((most for most in ranges if brightest <= most), brightest)
        return deep.point(lambda value: value * (255 / white)).convert("L")
    if picture.has_transparency_data:
        return picture if picture.mode == "RGBA" else picture.convert("RGBA")
    if picture.mode in ("L", "RGB", "CMYK", "LAB"):
        return picture
    return picture.convert("L" if picture.mode == "1" else "RGB")


def _in_srgb(picture: Image.Image, profile: bytes | None) -> Image.Image:
    """A copy carries no profile, so its colours must be those that a browser then assumes."""
    mode = "RGBA" if picture.mode == "RGBA" else "RGB"
    with suppress(ImageCms.PyCMSError, OSError):  # The profile is broken, or for another mode.
        if profile:
            theirs, srgb = (
                ImageCms.ImageCmsProfile(BytesIO(profile)),
                ImageCms.createProfile("sRGB"),
            )
            picture = ImageCms.profileToProfile(picture, theirs, srgb, outputMode=mode) or picture
    return picture.convert(mode)
