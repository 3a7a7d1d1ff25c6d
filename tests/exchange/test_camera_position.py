import struct

import pytest

from kb.exchange.camera_position import copy_without_position
from kb.media import check_file
from tests.support.pictures import XMP_WITH_POSITION, opened, pdf, picture


def cleared(tmp_path, content):
    source, target = tmp_path / "source", tmp_path / "target"
    source.write_bytes(content)
    assert check_file(source, "sent").holds_position
    details = copy_without_position(source, target, "sent")
    return details, target.read_bytes()


@pytest.mark.parametrize("format", ["JPEG", "PNG", "WEBP", "TIFF", "HEIC"])
def test_only_the_position_is_overwritten(tmp_path, format):
    sent = picture(format, gps=True, orientation=6)
    details, copy = cleared(tmp_path, sent)
    before = check_file(tmp_path / "source", "sent")
    assert (details.width, details.height) == (before.width, before.height)
    minutes = [struct.pack(f"{order}II", 49, 1) for order in "<>"]
    assert any(each in sent for each in minutes)
    assert not any(each in copy for each in minutes)
    assert sum(one != other for one, other in zip(sent, copy, strict=True)) < 60
    if format != "HEIC":
        assert opened(copy).tobytes() == opened(sent).tobytes()


def test_a_position_in_xmp_or_a_trailing_film_goes_too(tmp_path):
    details, copy = cleared(tmp_path, picture(xmp=XMP_WITH_POSITION) + b"+53.8301-001.9552/")
    assert details is not None
    assert b"49.8N" not in copy
    assert b"8301" not in copy


def test_what_is_no_picture_is_not_claimed_to_be_cleared(tmp_path):
    assert cleared(tmp_path, pdf("Deed") + XMP_WITH_POSITION)[0] is None
