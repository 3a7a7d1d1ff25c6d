from django.core.files.uploadedfile import SimpleUploadedFile

from kb.models import Upload
from kb.models.exchange import PendingImport
from tests.support.archives import files_seen, pairs_seen, shot, zipped
from tests.support.pages import words
from tests.support.pictures import wav


def send(client, files):
    return client.post("/import/", {"file": SimpleUploadedFile("box.zip", zipped(files))}).url


def test_a_zip_with_a_table_is_mapped_previewed_and_imported(world, client):
    client.force_login(world.ann)
    table = "File,Words,Taken\na.jpg,The mill,1900\nb.jpg,The pond,1901\nlost.jpg,Gone,1902\n"
    files = {"a.jpg": shot(1, gps=True), "b.jpg": shot(2), "c.jpg": shot(3), "t.csv": table}
    mapping = send(client, files)
    counts = "Files that rows name 2 Names without one clear file 1 Files left out 1"
    assert counts in words(client.get(mapping).text)
    preview = client.post(mapping, {"caption": "Words"}).url
    assert "position is removed from: a.jpg." in words(client.get(preview).text)
    client.post(preview, {"choose": "", "position": "keep"})
    assert "can read: a.jpg." in words(client.get(preview).text)
    assert not Upload.objects.exists()
    client.post(preview)
    world.work()
    assert pairs_seen() == [("The mill", "a.jpg"), ("The pond", "b.jpg")]
    assert files_seen()[0].caption == "The mill"
    assert files_seen()[0].holds_position
    assert client.get("/documents/box/").status_code == 200
    assert "importing this file would change nothing" in client.get(send(client, files)).text


def test_many_files_without_a_table_are_previewed_by_a_worker(world, client):
    client.force_login(world.ann)
    job = send(client, {f"{n}.wav": wav(n / 100) for n in range(1, 11)})
    assert job.startswith("/jobs/")
    world.work()
    preview = f"/import/{PendingImport.objects.get().uuid}/"
    assert "To add 30" in words(client.get(preview).text)
    assert not Upload.objects.exists()
