import shutil
from zipfile import ZipFile

import pytest

from kb.erasure.erasures import ErasureTarget, erase
from kb.errors import NotFound
from kb.exchange.uploads import store_upload
from kb.media.copies import read_copy
from kb.media.details import keep_details
from kb.media.folders import cache_folder, copies_folder
from kb.media.tidying import tidy_copies
from kb.models import FileDetails, Job, PageText, Upload
from kb.storage.names import SearchToken
from kb.storage.page_index import PAGES, pages_saying
from kb.storage.sql import fetch
from tests.support.pictures import pdf, picture


def copies():
    return sorted(path.name for path in cache_folder().glob("??/*/*"))


def erase_claim(world, version):
    erase(by=world.root, target=ErasureTarget(arc=str(version.arc.uuid)), reason="A court order")


def test_workers_make_copies_and_make_them_again_when_lost(world, attach):
    attach(picture(size=(2100, 100)))
    attach(pdf("Quixzorp", size=(30, 30)))
    assert (copies(), Job.objects.filter(kind="prepare-files").count()) == ([], 1)
    world.work()
    made = copies()
    assert set(made) == {f"1-{size}.webp" for size in (160, 320, 640, 1280, 2048)}
    shutil.rmtree(cache_folder())
    tidy_copies(Job())
    world.work()
    assert (copies(), PageText.objects.count()) == (made, 1)


def test_uploads_from_before_an_upgrade_are_shown_at_once_and_read_later(world, attach, client):
    version = attach(picture(gps=True))
    FileDetails.objects.all().delete()
    Job.objects.all().delete()
    assert client.get(f"/api/v1/versions/{version.uuid}/file/?width=160").status_code == 200
    world.work()
    assert FileDetails.objects.get(prepared=True).holds_position


def test_erasure_destroys_all_that_was_made_once_no_claim_holds_the_file(world, attach):
    content = pdf("Quixzorp", size=(100, 50))
    one, other = attach(content), attach(content, to=world.node(world.ann, "The weir"))
    world.work()
    erase_claim(world, one)
    world.work()
    assert copies()
    assert pages_saying([[SearchToken("quixzorp")]]).count() == 1
    erase_claim(world, other)
    world.work()
    assert not copies_folder(one.upload.digest).exists()
    assert (FileDetails.objects.count(), PageText.objects.count()) == (0, 0)
    assert fetch(f"SELECT * FROM {PAGES}") == []


def test_work_begun_before_an_erasure_leaves_nothing(world, attach):
    version = attach(picture())
    details = FileDetails.objects.get()
    erase_claim(world, version)
    keep_details(details.digest)
    read_copy(details, 160, 1)
    world.work()
    with pytest.raises(NotFound):
        read_copy(details, 160, 1)
    assert (copies(), FileDetails.objects.count()) == ([], 0)


def test_tidying_clears_what_belongs_to_no_upload(world, attach):
    attach(picture())
    unused = store_upload(by=world.ann, name="a.pdf", chunks=[pdf("Quixzorp", size=(100, 50))])
    world.work()
    Upload.objects.filter(pk=unused.pk).delete()
    tidy_copies(Job())
    assert (copies(), FileDetails.objects.count()) == (["1-160.webp"], 1)
    assert fetch(f"SELECT * FROM {PAGES}") == []


def test_a_backup_leaves_copies_out_and_erasure_leaves_no_word_on_the_disk(make_site):
    old, new = make_site(), make_site(empty=True)
    work = "from kb.background import run_pending\nwhile run_pending(): pass\n"
    old.add_user("ann", admin=True)
    content = pdf("quixzorp", size=(150, 50))
    arc = old.python(f"""
from accounts.models import User
from kb.exchange.uploads import store_upload
from kb.moderation.drafting.proposals import propose
from kb.models import Version
ann = User.objects.get(username="ann")
upload = store_upload(by=ann, name="a", chunks=[{content!r}])
file = {{"file": str(upload.uuid)}}
change = {{"op": "add", "subject": "_:x", "predicate": "schema:image", "value": file}}
propose(by=ann, changes=[change], nodes={{"_:x": {{"owner": "user:ann"}}}})
print(Version.objects.get(text=file["file"]).arc.uuid)
{work}""")
    old.run("backup", old.folder / "site.zip")
    with ZipFile(old.folder / "site.zip") as zipped:
        assert sum(not name.endswith((".json", ".jsonl")) for name in zipped.namelist()) == 1
    new.run("restore", old.folder / "site.zip")
    search = "from kb.lens import Lens\nfrom kb.query.search import find\n"
    assert new.python(f"{work}{search}print(len(find(Lens.of(None), 'quixzorp', limit=5)))") == "1"
    assert list(new.data.glob("copies/*/*/*.webp"))

    new.run("erase", "--arc", arc, "--reason", "A court order", "--yes")
    new.run("verify")
    assert not list(new.data.glob("copies/*/*/*"))
    files = [path for path in new.data.rglob("*") if path.is_file()]
    assert [path.name for path in files if b"quixzorp" in path.read_bytes()] == []
