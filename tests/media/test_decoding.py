import random
import struct
import subprocess
import sys
from base64 import b64decode

import pytest
from PIL import Image, ImageCms, PngImagePlugin

from kb.decoding import limits
from kb.decoding.signatures import type_of
from kb.errors import Invalid, OverLimit
from kb.media import check_file, decoder
from tests.support.pictures import (
    BLUE,
    RED,
    XMP_WITH_POSITION,
    huge_png,
    opened,
    pdf,
    picture,
    saved,
    wav,
)

WITH_EXIF = ["JPEG", "PNG", "WEBP", "TIFF", "HEIC"]


@pytest.fixture
def file(tmp_path):
    def write(content):
        (tmp_path / "file").write_bytes(content)
        return tmp_path / "file"

    return write


def copy_of(path, size=160, page=1):
    return b64decode(decoder.decode("copy", path, page=page, sizes=[size])[str(size)])


def near(pixel, colour):
    return all(abs(got - wanted) < 16 for got, wanted in zip(pixel, colour, strict=True))


def noise(size):
    return Image.frombytes("RGB", size, random.Random(1).randbytes(3 * size[0] * size[1]))


def box(kind, content):
    return struct.pack(">I", 8 + len(content)) + kind + content


@pytest.mark.parametrize("format", WITH_EXIF)
def test_a_copy_is_upright_and_holds_nothing_but_pixels(file, format):
    path = file(picture(format, (400, 200), orientation=6, gps=True))
    details = check_file(path, "a")
    assert (details.width, details.height, details.holds_position) == (200, 400, True)
    content = copy_of(path)
    assert opened(content).size == (160, 320)
    assert near(opened(content).getpixel((150, 10)), RED)
    assert near(opened(content).getpixel((10, 10)), BLUE)
    # The picture's own chunk is the whole file.
    assert content[12:16] == b"VP8 "
    assert len(content) - 20 - int.from_bytes(content[16:20], "little") in (0, 1)


@pytest.mark.parametrize(("orientation", "red"), [(2, (60, 4)), (3, (60, 44)), (7, (44, 60))])
def test_mirrored_and_turned_pictures(file, orientation, red):
    assert near(opened(copy_of(file(picture(orientation=orientation)))).getpixel(red), RED)


@pytest.mark.parametrize("format", ["JPEG", "WEBP", "HEIC"])
def test_a_position_in_xmp(file, format):
    assert check_file(file(picture(format, xmp=XMP_WITH_POSITION)), "a").holds_position


def test_a_position_in_compressed_xmp_or_a_photograph_in_a_pdf(file):
    info = PngImagePlugin.PngInfo()
    info.add_itxt("XML:com.adobe.xmp", XMP_WITH_POSITION.decode(), zip=True)
    assert check_file(file(picture("PNG", pnginfo=info)), "a").holds_position
    assert check_file(file(pdf("a") + picture(gps=True)), "a").holds_position


def test_a_camera_with_no_fix_holds_no_position(file):
    exif = Image.Exif()
    exif[0x8825] = {0: b"\2\2\0\0", 2: (0.0, 0.0, 0.0), 4: (0.0, 0.0, 0.0)}
    empty = XMP_WITH_POSITION.replace(b"53,49.8N", b"").replace(b"1,57.3W", b"")
    assert not check_file(file(picture(exif=exif.tobytes(), xmp=empty)), "a").holds_position


def test_a_position_in_a_movie(file):
    start, place = box(b"ftyp", b"mp42\0\0\0\0"), box(b"\xa9xyz", b"\0\x12\x15\xc7+53.83-001.95/")
    details = check_file(file(start + box(b"mdat", b"x") + box(b"moov", box(b"udta", place))), "a")
    assert (details.kind, details.holds_position) == ("video", True)
    assert not check_file(file(start + box(b"mdat", place)), "a").holds_position


def test_a_movie_with_only_sound_is_a_recording(file):
    sound, frames = (box(b"hdlr", bytes(8) + track) for track in (b"soun", b"vide"))
    for tracks, kind in ((sound, "audio"), (sound + frames, "video")):
        assert check_file(file(box(b"ftyp", b"mp42") + box(b"moov", tracks)), "a").kind == kind


@pytest.mark.parametrize(
    ("mode", "value", "shown"),
    [
        ("I;16", 0x8000, (128, 128, 128)),
        ("I;16B", 0x4040, (64, 64, 64)),
        ("F", 0.5, (128, 128, 128)),
        ("1", 1, (255, 255, 255)),
        ("CMYK", (255, 0, 0, 0), (0, 255, 255)),
        ("LAB", (255, 128, 128), (255, 255, 255)),
        ("LA", (50, 128), (50, 50, 50, 128)),
    ],
)
def test_the_modes_of_scans(file, mode, value, shown):
    copy = opened(copy_of(file(saved(Image.new(mode, (8, 8), value), "TIFF"))))
    assert copy.size == (8, 8)
    assert near(copy.getpixel((4, 4)), shown)


def test_a_transparent_gif_stays_so(file):
    content = saved(Image.new("P", (8, 8), 0), "GIF", transparency=0)
    assert opened(copy_of(file(content))).getpixel((4, 4))[3] == 0


def test_a_colour_profile_is_applied_and_a_broken_one_ignored(file):
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = srgb.replace(b"rXYZ", b"?XYZ").replace(b"bXYZ", b"rXYZ").replace(b"?XYZ", b"bXYZ")
    for profile, shown in ((swapped, BLUE), (b"nonsense", RED)):
        copy = opened(copy_of(file(picture(icc_profile=profile))))
        assert near(copy.getpixel((4, 4)), shown)
        assert "icc_profile" not in copy.info


def test_the_pages_of_a_tiff(file):
    second = Image.new("RGB", (20, 30), RED)
    path = file(picture("TIFF", save_all=True, append_images=[second]))
    assert check_file(path, "a").pages == 2
    assert opened(copy_of(path, page=2)).size == (20, 30)


def test_even_a_thumbnail_of_noise_is_light(file):
    assert len(copy_of(file(saved(noise((640, 480)), "PNG")), 320)) <= 11_000


def test_a_scroll_is_held_to_a_height(file):
    assert opened(copy_of(file(picture("PNG", (100, 20_000))))).size == (2, 480)


@pytest.mark.parametrize("format", [*WITH_EXIF, "GIF", "PDF"])
def test_a_file_cut_short_is_refused_by_name(file, format):
    content = saved(noise((96, 96)), format)
    with pytest.raises(Invalid, match="“Aunt Em” is damaged"):
        check_file(file(content[: len(content) * 9 // 10]), "Aunt Em")


def test_too_many_pixels_and_false_names_are_refused_and_other_files_pass(file):
    with pytest.raises(OverLimit, match=r"“map\.png” has more than 120 million pixels"):
        check_file(file(huge_png()), "map.png")
    with pytest.raises(Invalid, match=r"“a\.JPG” is damaged"):
        check_file(file(b"Not a picture"), "a.JPG")
    assert check_file(file(b"Not a picture"), "a.txt").kind == "other"
    assert check_file(file(b"II*\0" + bytes(99)), "a.CR2").kind == "other"
    assert check_file(file(wav()), "a.wav").kind == "audio"


def test_memory_is_capped(file, monkeypatch):
    monkeypatch.setattr(limits, "MAX_MEMORY_BYTES", 90 * 2**20)
    with pytest.raises(OverLimit, match="“a” takes too much memory or time"):
        check_file(file(huge_png(10_000, 10_000)), "a")


def test_time_is_capped(file, monkeypatch):
    """Each of twelve nested forms draws the next ten times."""
    monkeypatch.setattr(limits, "MAX_PROCESSOR_SECONDS", 1)
    draw = "/F Do " * 10
    forms = "".join(
        f"{n} 0 obj<</Subtype/Form/BBox[0 0 9 9]/Resources<</XObject<</F {n + 1} 0 R>>>>"
        f"/Length {len(draw)}>>stream\n{draw}\nendstream endobj\n"
        for n in range(4, 16)
    )
    content = (
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        "2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Contents 4 0 R"
        f"/Resources<</XObject<</F 5 0 R>>>>>>endobj\n{forms}trailer<</Root 1 0 R>>\n%%EOF"
    )
    with pytest.raises(OverLimit, match="too much memory or time"):
        check_file(file(content.encode()), "a")


def test_only_so_many_decode_at_once(file, monkeypatch):
    monkeypatch.setattr(decoder, "MAX_WAIT_SECONDS", 0.1)
    path = file(picture())
    with decoder.turn(["decoder-0"]):
        assert copy_of(path)
        with decoder.turn(["decoder-1"]), pytest.raises(decoder.DecodersBusy):
            copy_of(path)


def test_the_child_loads_no_django():
    child = "import kb.decoding.__main__, kb.decoding.pdfs, kb.decoding.pictures"
    code = f"{child}, sys; sys.exit('django' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    ("start", "media_type"),
    [
        (b"ID3\4\0\0", "audio/mpeg"),
        (b"\xff\xfb\x90\0", "audio/mpeg"),
        (b"fLaC\0\0\0\x22", "audio/flac"),
        (b"OggS\0\2" + bytes(22) + b"OpusHead", "audio/ogg"),
        (b"\0\0\0\x20ftypM4A \0\0\0\0", "audio/mp4"),
        (b"\0\0\0\x20ftypisom\0\0\2\0", "video/mp4"),
        (b"\x1a\x45\xdf\xa3\x9f\x42\x86\x81\1\x42\x82\x84webm", "video/webm"),
        (b"\x1a\x45\xdf\xa3\x9f\x42\x86\x81\1\x42\x82\x88matroska", ""),
        (b"\0\0\0\x1cftypmif1\0\0\0\0mif1avifmiaf", ""),
        (b"\xff\xfe<\0h\0t\0m\0l\0", ""),
        (b"<html>%PDF-1.4", ""),
    ],
)
def test_types_are_told_by_their_bytes(file, start, media_type):
    assert type_of(file(start)) == media_type
