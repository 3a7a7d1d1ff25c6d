import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.world import add

PNG = b"\x89PNG\r\n\x1a\n" + bytes(20)


def upload(caller, name, content, **options):
    form = {"file": SimpleUploadedFile(name, content)}
    return caller.client.post("/api/v1/files/", form, **options)


@pytest.mark.parametrize(
    ("name", "content", "served_as", "disposition"),
    [
        ("scan.png", PNG, "image/png", "inline"),
        ("page.html", b"<script>1</script>", "application/octet-stream", "attachment"),
        ("drawing.svg", b"<svg/>", "application/octet-stream", "attachment"),
        ("false.png", b"<script>1</script>", "application/octet-stream", "attachment"),
    ],
)
def test_only_real_pictures_are_shown(ann, visitor, mill, name, content, served_as, disposition):
    file = upload(ann, name, content).json()
    version = ann.state(add(mill, "schema:image", {"file": file["id"]}))
    assert version["file"] == file
    response = visitor.send("get", f"versions/{version['id']}/file/")
    assert response.getvalue() == content
    assert response["Content-Type"] == served_as
    assert response["Content-Disposition"].startswith(disposition)
    assert "sandbox" in response["Content-Security-Policy"]

    ann.patch(f"nodes/{mill}/", read="user:ann")
    visitor.get(f"versions/{version['id']}/file/", 404)


def test_an_upload_is_repeated_safely(ann):
    key = {"headers": {"Idempotency-Key": "scan"}}
    first, again = (upload(ann, "scan.png", PNG, **key) for _ in range(2))
    assert (first.json()["size"], again.json()) == (len(PNG), first.json())
    assert upload(ann, "scan.png", PNG + b"!", **key).status_code == 409


def test_bad_uploads_are_refused(ann):
    assert upload(ann, "empty.txt", b"").json()["field"] == "file"
    assert ann.send("post", "files/").json()["field"] == "file"
    assert ann.send("post", "files/", {"file": "x"}).status_code == 415
    assert (
        ann.send("post", "files/", raw="x", content_type="multipart/form-data").status_code == 400
    )
    assert ann.send("post", "files/", raw="x", CONTENT_LENGTH=str(201 * 2**20)).status_code == 413
