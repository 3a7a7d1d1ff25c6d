import json
import threading
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.support.site import DATABASE_URL, Site

RELEASED = sorted(Path(__file__).parent.glob("released/*.zip"))
FILL = """
from kb import demo
from kb.background import run_pending
from kb.exchange.uploads import store_upload
from accounts.models import User
demo.load()
store_upload(by=User.objects.first(), name="scan.txt", chunks=[b"Haworth"])
while run_pending(): pass
"""
# Every moment's stated and inferred claims, for a visitor and for two members.
ANSWERS = """
import hashlib
from accounts.models import User
from kb.ledger.moments import head
from kb.lens import Lens
from kb.lens.history.changesets import changesets
from kb.lens.proofs.inferred_claims import proved_facts
from kb.query.search import search
for user in (None, *User.objects.filter(username__in=["admin", "member"]).order_by("pk")):
    log = changesets(Lens.of(user)).order_by("pk")
    print([(c.number, c.message, c.time.isoformat(), c.shown_comment) for c in log])
    print([found.id for found in search(Lens.of(user), "bronte", limit=50)])
    for number in range(1, head() + 1):
        lens = Lens.of(user, as_of=number)
        seen = [*lens.arcs().order_by("pk").values(), *proved_facts(lens)]
        print(number, len(seen), hashlib.sha256(repr(seen).encode()).hexdigest())
"""


@pytest.fixture(scope="module")
def original(migrated, tmp_path_factory):
    """On SQLite always, so that where PostgreSQL is configured this tests moving to it."""
    folder, template = tmp_path_factory.mktemp("original"), None if DATABASE_URL else migrated
    with closing(Site(folder, template=template, postgres_url="")) as site:
        site.python(FILL)
        site.token("member")
        site.file = site.folder / "site.zip"
        site.run("backup", site.file)
        yield site


def test_a_restored_site_gives_every_answer_as_before_and_goes_on(original, make_site):
    assert original.file.stat().st_mode & 0o077 == 0
    site = make_site(empty=True)
    site.run("restore", original.file)
    assert site.python(ANSWERS) == original.python(ANSWERS)
    assert [file.read_bytes() for file in site.data.glob("uploads/*/*")].count(b"Haworth") == 1

    assert not list(site.data.glob("copies/*/*/*.webp"))
    assert list(original.data.glob("copies/*/*/*.webp"))

    api = site.api()
    api.headers["Authorization"] = f"Token {original.token('member')}"
    look = api.get("site/").json()
    assert look["colour"] and look["featured"]
    assert api.get(look["logo"]).content.startswith(b"\x89PNG")
    assert api.post("nodes/", json={"owner": "user:member"}).status_code == 201
    site.run("verify")
    refused = site.run("restore", original.file, check=False)
    assert (refused.returncode, "data of its own" in refused.stderr) == (1, True)


def test_a_backup_taken_during_writes_is_one_whole_moment(make_site):
    live, copy, stop = make_site(), make_site(), threading.Event()
    live.add_user("ann")
    api, accepted = live.api("ann"), []

    def write():
        change = {"op": "add", "subject": "_:x", "predicate": "rdfs:label", "value": {"text": "x"}}
        body = {"changes": [change], "nodes": {"_:x": {"owner": "user:ann"}}}
        while not stop.is_set() and len(accepted) < 2000:
            accepted.append(api.post("proposals/", json=body).status_code)

    writer = threading.Thread(target=write)
    writer.start()
    try:
        said = live.run("backup", "live.zip").stdout
    finally:
        stop.set()
        writer.join()
    assert set(accepted) == {201}
    number = int(said.split("changeset ")[1].split()[0])
    copy.run("restore", live.folder / "live.zip")
    assert f"changeset {number}." in copy.run("verify").stdout
    assert copy.run("export", "--format", "nt").stdout.count("\n") == number - 1


def rewritten(original, target, change):
    with ZipFile(original.file) as whole, ZipFile(target, "w") as altered:
        for name in whole.namelist():
            altered.writestr(name, change(name, whole.read(name)))


def test_a_bad_backup_is_named_as_such_and_leaves_an_empty_site(original, site):
    def saying(**fields):
        return lambda n, d: json.dumps(json.loads(d) | fields) if n == "manifest.json" else d

    (site.folder / "cut.zip").write_bytes(original.file.read_bytes()[:-200])
    rewritten(original, site.folder / "later.zip", saying(migrations=[["kb", "9999_later"]]))
    rewritten(original, site.folder / "odd.zip", saying(version=None))
    rewritten(original, site.folder / "short.zip", lambda n, d: b"" if "kb_version" in n else d)
    reasons = {"cut": "damaged", "odd": "damaged", "later": "later release", "short": "kb_version"}
    for name, reason in reasons.items():
        refused = site.run("restore", f"{name}.zip", check=False)
        assert (refused.returncode, reason in refused.stderr) == (1, True), refused.stderr
    assert "changeset 1." in site.run("verify").stdout


@pytest.mark.parametrize("backup", RELEASED, ids=lambda path: path.stem)
def test_the_demo_as_each_release_saved_it_still_opens_whole(backup, site):
    site.run("restore", backup)
    site.run("work", "--once")
    site.run("verify")
    expected = json.loads(backup.with_suffix(".json").read_text())
    for user, count in expected.items():
        assert site.run("export", "--format", "nt", "--as", user).stdout.count("\n") == count
