import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from kb.media.copies import read_copy
from kb.media.folders import cache_folder, copies_folder
from kb.models import FileDetails
from kb.moderation.takedown.takedowns import take_down
from tests.support.pictures import huge_png, opened, pdf, picture, wav


def test_the_nearest_size_is_sent_and_never_enlarged(attach, client):
    version = attach(picture(size=(800, 400)), "Aunt Em.jpg")
    for url in (version.url, f"/api/v1/versions/{version.uuid}/file/"):
        for asked, given in ((1, 160), (239, 160), (240, 320), (700, 640), (99_999, 800)):
            response = client.get(url, {"width": asked})
            assert response["Content-Type"] == "image/webp"
            assert opened(response.getvalue()).size == (given, given // 2)
    assert len(list(copies_folder(version.upload.digest).iterdir())) == 4


def test_the_pages_of_a_pdf(attach, client):
    url = attach(pdf("One", "", size=(200, 100))).url
    first, second = (client.get(url, {"width": 320, "page": page}) for page in (1, 2))
    assert first["ETag"] != second["ETag"]
    assert opened(first.getvalue()).convert("L").getextrema()[0] < 100
    assert opened(second.getvalue()).convert("L").getextrema()[0] > 240
    assert client.get(url, {"width": 320, "page": 3}).status_code == 404


@pytest.mark.parametrize("name", ["width", "page"])
def test_bad_numbers_are_refused(attach, client, name):
    version = attach(b"text")
    for given in ("0", "-1", "wide", "²", "9" * 5_000):
        assert client.get(version.url, {name: given}).status_code == 400
        refusal = client.get(f"/api/v1/versions/{version.uuid}/file/", {name: given})
        assert (refusal.status_code, refusal.json()["field"]) == (400, name)


@pytest.mark.parametrize("query", [{}, {"width": 160}])
def test_access_is_checked_before_not_modified(world, mill, attach, client, query):
    version = attach(picture())
    urls = (version.url, f"/api/v1/versions/{version.uuid}/file/")
    held = {"If-None-Match": client.get(version.url, query)["ETag"]}
    for url in urls:
        again = client.get(url, query, headers=held)
        assert (again.status_code, again["ETag"]) == (304, held["If-None-Match"])
        assert again["Cache-Control"] == "private, no-cache, must-revalidate"
    world.update(mill, world.ann, read="user:ann")
    for url in urls:
        hidden = client.get(url, query, headers=held | {"Range": "bytes=0-1"})
        assert (hidden.status_code, hidden.get("ETag")) == (404, None)


def test_a_copy_is_taken_down_with_its_claim(world, attach, client):
    version = attach(picture())
    assert client.get(version.url, {"width": 160}).status_code == 200
    take_down(by=world.ann, kind="arc", references=[str(version.arc.uuid)])
    assert client.get(version.url, {"width": 160}).status_code == 404


def test_ranges(attach, client):
    content = bytes(range(250)) * 400
    url = attach(content).url
    for asked, first, last in (
        ("0-0", 0, 0),
        ("10-70009", 10, 70_009),
        ("99990-", 99_990, 99_999),
        ("-5", 99_995, 99_999),
        ("-999999", 0, 99_999),
        ("5-999999", 5, 99_999),
    ):
        part = client.get(url, headers={"Range": f"bytes={asked}"})
        assert (part.status_code, part["Content-Range"]) == (206, f"bytes {first}-{last}/100000")
        assert part.getvalue() == content[first : last + 1]
        assert int(part["Content-Length"]) == last - first + 1
    for asked in ("100000-", "-0"):
        none = client.get(url, headers={"Range": f"bytes={asked}"})
        assert (none.status_code, none["Content-Range"]) == (416, "bytes */100000")
    for asked in ("bytes=5-1", "bytes=0-1,5-6", "bytes=-", "lines=1-2", "bytes=" + "9" * 5_000):
        assert client.get(url, headers={"Range": asked}).getvalue() == content
    for etag, status in ((part["ETag"], 206), ('"other"', 200), (f"W/{part['ETag']}", 200)):
        headers = {"Range": "bytes=0-1", "If-Range": etag}
        assert client.get(url, headers=headers).status_code == status
    head = client.head(url)
    assert (head.getvalue(), head["Content-Length"], head["Accept-Ranges"]) == (
        b"",
        "100000",
        "bytes",
    )


def test_only_real_recordings_play_and_scripts_still_get_a_download(attach, client):
    real, false = attach(wav(), "song.bin"), attach(b"<script>1</script>", "song.mp3")
    api = f"/api/v1/versions/{real.uuid}/file/"
    for response in (client.get(real.url), client.get(api, headers={"Range": "bytes=0-"})):
        assert response["Content-Type"] == "audio/wav"
        assert response["Content-Disposition"].startswith("inline")
    for response in (client.get(false.url), client.get(api)):
        assert response["Content-Type"] == "application/octet-stream"
        assert response["Content-Disposition"].startswith("attachment")


@pytest.mark.parametrize(
    ("content", "problem"),
    [(picture()[:-40], "damaged"), (huge_png(), "too_many_pixels"), (b"text", "")],
    ids=["damaged", "huge", "text"],
)
def test_a_bad_picture_is_stored_and_has_no_copy(world, attach, client, content, problem):
    version = attach(content)
    world.work()
    assert FileDetails.objects.get().problem == problem
    assert client.get(version.url).getvalue() == content
    shutil.rmtree(cache_folder(), ignore_errors=True)
    assert client.get(version.url, {"width": 160}).status_code == 404
    assert not cache_folder().exists()  # A decoder would have taken a lock there.


def test_a_page_that_fails_is_not_tried_at_each_request(attach, client):
    url = attach(pdf("One").replace(b"/Count 1", b"/Count 2")).url
    assert client.get(url, {"page": 2}).status_code == 404
    shutil.rmtree(cache_folder() / "locks")
    assert client.get(url, {"page": 2}).status_code == 404
    assert not (cache_folder() / "locks").exists()


def test_many_can_ask_at_once_for_a_lost_copy(attach):
    attach(picture())
    details = FileDetails.objects.get()
    before = read_copy(details, 160, 1)
    shutil.rmtree(cache_folder())
    with ThreadPoolExecutor(6) as pool:
        assert set(pool.map(lambda _: read_copy(details, 160, 1), range(6))) == {before}


def test_thumbnails_on_pages_do_not_count_towards_the_rate_limit(attach, client, settings):
    url, settings.CLAIMBOOK_API_RATE = attach(picture()).url, 1
    assert {client.get(url, {"width": 160}).status_code for _ in range(4)} == {200}
