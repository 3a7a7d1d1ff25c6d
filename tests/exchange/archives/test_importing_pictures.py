import stat
import unicodedata
import zipfile
from pathlib import Path

import pytest
from django.conf import settings
from django.core.management import call_command

from kb.errors import Invalid
from kb.exchange.documents.imports import delete_document, import_file
from kb.exchange.formats.archives import bundle
from kb.exchange.uploads import path_of
from kb.lens import Lens
from kb.media import check_file
from kb.models import Node, Upload
from kb.terms import Term
from tests.support.api import Caller
from tests.support.archives import files_seen, pairs_seen, shot, zipped
from tests.support.pictures import huge_png, pdf, wav
from tests.support.trees import bring_in, exported, gedcom

TABLE = """Title,File,Caption,Credit,Rights,Alt text
Mill,a.jpg,The mill,Ann,CC0,A wheel
Pond,b.jpg,,,,
"""


def put(folder, files, **options):
    return bring_in(folder, "box.zip", zipped(files), **options)


def types():
    typed = Lens.of(None).arcs().filter(predicate=Term.TYPE, arc__document__isnull=False)
    return [
        iri.rpartition("/")[2] for iri in typed.order_by("pk").values_list("object__iri", flat=True)
    ]


def stored_bytes():
    return [path for path in Path(settings.MEDIA_ROOT).glob("??/*") if path.is_file()]


def test_each_file_of_a_folder_becomes_a_record(world, tmp_path, capsys):
    folder = tmp_path / "Box 1.2"
    (folder / "papers").mkdir(parents=True)
    contents = {"Old_mill.JPG": shot(1, gps=True), "papers/will.pdf": pdf("x"), "talk.wav": wav()}
    for name, content in {**contents, "Thumbs.db": b"x", ".DS_Store": b"x"}.items():
        (folder / name).write_bytes(content)
    (tmp_path / "secret.jpg").write_bytes(shot(2))
    (folder / "link.jpg").symlink_to(tmp_path / "secret.jpg")
    (folder / "up").symlink_to(tmp_path)
    call_command("import", str(folder))
    out, told = capsys.readouterr()
    assert out.startswith("Box 1.2: 9 added")
    assert pairs_seen() == [
        ("Old mill", "Old_mill.JPG"),
        ("talk", "talk.wav"),
        ("will", "will.pdf"),
    ]
    assert types() == ["Photograph", "BibliographicResource", "AudioObject"]
    assert "The camera's position is removed from: Old_mill.JPG." in told
    assert "“link.jpg” is a symbolic link" in told
    assert "Thumbs" not in told
    again = put(
        tmp_path, {f"x/{name}": data for name, data in contents.items()}, document="Box 1.2"
    )
    assert (again.added, again.removed, Upload.objects.count()) == (0, 0, 3)


def test_a_renamed_or_rescanned_file_keeps_its_record(world, tmp_path):
    put(tmp_path, {"a.jpg": shot(1), "b.jpg": shot(2)})
    before = {file.name: file.record.id for file in files_seen()}
    put(tmp_path, {"old/c.jpg": shot(1), "b.jpg": shot(3), "a.jpg": shot(4)})
    after = {file.name: file.record.id for file in files_seen()}
    assert (after["c.jpg"], after["b.jpg"]) == (before["a.jpg"], before["b.jpg"])
    assert after["a.jpg"] not in before.values()
    table = "Title,File\nSea,c.jpg\nSky,b.jpg\nSun,a.jpg\n"
    put(tmp_path, {"c.jpg": shot(1), "b.jpg": shot(3), "a.jpg": shot(4), "t.csv": table})
    assert {file.name: file.record.id for file in files_seen()} == after


def test_captions_go_with_their_files_and_follow_the_table(world, tmp_path):
    files = {"a.jpg": shot(1), "b.jpg": shot(2), "list.csv": TABLE}
    assert put(tmp_path, files).warnings == []
    mill = files_seen()[0]
    assert (mill.caption, mill.credit, mill.rights, mill.alt) == (
        "The mill",
        "Ann",
        "CC0",
        "A wheel",
    )
    again = put(tmp_path, files)
    assert (again.added, again.removed, again.unchanged, again.warnings) == (0, 0, 8, [])
    table = TABLE.replace("The mill,Ann", "A mill,").replace("b.jpg,", "b.jpg,Ducks")
    edited = {"a.jpg": shot(5), "c.jpg": shot(3), "list.csv": table + "Inn,c.jpg,The inn,,,\n"}
    outcome = put(tmp_path, files | edited)
    assert (outcome.added, outcome.removed, outcome.changed) == (6, 3, 2)
    seen = [(file.caption, file.credit, file.alt) for file in files_seen()]
    assert seen == [("A mill", "", "A wheel"), ("Ducks", "", ""), ("The inn", "", "")]
    assert b"The inn" in exported(Lens.operator(), "ttl")
    put(tmp_path, {"b.jpg": shot(2), "list.csv": "Title,File\nPond,b.jpg\n"})
    assert [(file.name, file.caption) for file in files_seen()] == [("b.jpg", "")]
    put(tmp_path, files)
    assert sorted(file.caption for file in files_seen()) == ["", "The mill"]
    delete_document(document="box", by=None)
    assert files_seen() == []
    call_command("verify")


def test_a_picture_that_someone_removed_stays_out(world, tmp_path):
    files = {"a.jpg": shot(1), "b.jpg": shot(2), "list.csv": TABLE}
    put(tmp_path, files)
    for file in files_seen():
        world.fact({"op": "remove", "arc": str(file.arc), "replaces": str(file.id)}, world.root)
    table = TABLE.replace("The mill", "A mill").replace("b.jpg,", "b.jpg,Ducks")
    assert put(tmp_path, files | {"list.csv": table}).conflicted == 2
    assert files_seen() == []


def test_a_members_import_waits_for_its_owners_and_keeps_its_audience(world, tmp_path):
    files = {"a.jpg": shot(1), "b.jpg": shot(2), "list.csv": TABLE}
    outcome = put(
        tmp_path, files, by=world.ann, owner=f"user:{world.bob}", options={"source": "Box 7"}
    )
    assert (outcome.accepted, files_seen()) == (False, [])
    world.vote(world.bob, outcome.proposal)
    assert files_seen()[0].caption == "The mill"
    assert put(tmp_path, files, by=world.bob).added == 0
    assert Upload.objects.count() == 2
    secret = {"c.jpg": shot(3), "t.csv": "File,Caption\nc.jpg,Hush\n"}
    put(tmp_path, secret, by=world.ann, document="own", read="user:ann")
    assert ("Hush", "c.jpg") in pairs_seen(world.ann)
    assert not Lens.of(world.bob).arcs().filter(text="Hush").exists()
    call_command("verify")


def test_names_are_matched_however_they_are_spelt(world, tmp_path):
    names = ["Mill.JPG", "1950/pond.jpg", "1960/pond.jpg", "inn, front.png", "x.jpg", "x.pdf"]
    names += [unicodedata.normalize("NFD", "Brontë.jpg"), "stray.jpg", "__MACOSX/._Mill.JPG"]
    table = (
        "Name;Scans\nOne;mill\nTwo;C:\\Scans\\1950\\POND.jpg\nThree;pond.jpg\n"
        'Four;"inn, front.png | BRONTË.jpg"\nFive;x\nSix;1960/pond.jpg, x.pdf, lost.jpg\n'
    )
    files = {f"box/{name}": shot(at) for at, name in enumerate(names)} | {"box/x.pdf": pdf()}
    outcome = put(tmp_path, files | {"box/t.csv": table})
    assert pairs_seen() == [
        *(("Four", "Brontë.jpg"), ("Four", "inn, front.png"), ("One", "Mill.JPG")),
        *(("Six", "pond.jpg"), ("Six", "x.pdf"), ("Two", "pond.jpg")),
    ]
    pond, x, lost, stray = outcome.warnings
    assert "Row 4" in pond
    assert "“box/1950/pond.jpg”, “box/1960/pond.jpg”, so none was used" in pond
    assert "“box/x.jpg”, “box/x.pdf”" in x
    assert lost == "Row 7, column “Scans”: there is no file “lost.jpg”."
    assert stray == "No row names these files, so they were left out: “box/stray.jpg”."


def test_a_number_that_files_are_called_by_stays_a_value(world, tmp_path):
    put(tmp_path, {"P1.jpg": shot(1), "P2.jpg": shot(2), "t.csv": "ID,Title\nP1,Sea\nP2,Sky\n"})
    assert pairs_seen() == [("Sea", "P1.jpg"), ("Sky", "P2.jpg")]
    assert Lens.of(None).arcs().filter(text="P1").exists()


def test_what_could_be_read_in_two_ways_is_asked(world, tmp_path):
    files = {"1.jpg": shot(1), "2.jpg": shot(2), "t.csv": "Title,Box,Shelf\nSea,1,2\nSky,2,1\n"}
    with pytest.raises(Invalid, match="Both “Box” and “Shelf” could name the files"):
        put(tmp_path, files)
    with pytest.raises(Invalid, match=r"Several tables name files: t\.csv, u\.csv"):
        put(tmp_path, files | {"u.csv": files["t.csv"]})
    assert not Upload.objects.exists()
    put(tmp_path, files, options={"files": "shelf"})
    assert pairs_seen() == [("Sea", "2.jpg"), ("Sky", "1.jpg")]


@pytest.mark.parametrize(
    ("name", "encoding", "with_table"),
    [
        ("Mühle", "cp850", False),
        ("Мельница", "cp866", True),
        ("表紙", "cp932", True),
        ("Łódź", "utf-8", False),
    ],
)
def test_names_in_an_old_zip(world, tmp_path, name, encoding, with_table):
    raw = name.encode(encoding)
    table = {"t.csv": f"File,Taken\n{name}.jpg,1900\n"} if with_table else {}
    content = zipped({"Q" * len(raw) + ".jpg": shot(1), **table}).replace(b"Q" * len(raw), raw)
    bring_in(tmp_path, "old.zip", content)
    assert pairs_seen() == [(name, f"{name}.jpg")]
    assert types() == ["Photograph"]


def test_bad_files_are_refused_by_name_and_the_rest_goes_on(world, tmp_path, monkeypatch):
    monkeypatch.setattr(bundle, "MAX_UNPACKED_BYTES", 2**20)
    link = zipfile.ZipInfo("link.jpg")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    path = tmp_path / "box.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("../good.jpg", shot(1))
        archive.writestr("broken.txt", b"to be spoilt", zipfile.ZIP_STORED)
        bad = {"cut.jpg": shot(2)[:300], "huge.png": huge_png(), "inner.zip": zipped({"a": "b"})}
        bad |= {"bomb.txt": bytes(40 * 2**20), "z.txt": bytes(2**20), "empty.jpg": b""}
        for name, content in {**bad, link: "good.jpg", "locked.jpg": shot(3)}.items():
            archive.writestr(name, content)
        archive.getinfo("locked.jpg").flag_bits |= 1
    path.write_bytes(path.read_bytes().replace(b"to be spoilt", b"it is spoilt"))
    warnings = import_file(path=path, by=None).warnings
    expected = (
        *("“bomb.txt” unpacks to over 300", "“broken.txt” in the archive is damaged"),
        *("“cut.jpg” is damaged", "“empty.jpg” is empty", "“huge.png” has more than"),
        *("“inner.zip” is an archive", "“link.jpg” is a symbolic", "“locked.jpg” has a password"),
        "With “z.txt” the archive unpacks to more than 1 MB",
    )
    assert [w[: len(start)] for w, start in zip(warnings, expected, strict=True)] == list(expected)
    assert pairs_seen() == [("good", "good.jpg")]
    again = put(tmp_path, {"good.jpg": shot(1)[:300]})
    assert (again.removed, again.warnings[0].endswith("imported before stays.")) == (0, True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({}), "There are no files"),
        (zipped({"a.jpg": shot(1)})[:200], "cut off or damaged"),
        (zipped({"a.jpg": b"junk"}), "None of its files can be imported. “a.jpg” is damaged"),
        (zipped({"a.jpg": shot(1), "t.csv": "A,B\n1,2,3\n4,5\n5,6\n"}), "t.csv: Row 2 has 3 cells"),
    ],
    ids=["empty", "cut", "junk", "table"],
)
def test_an_archive_with_nothing_to_import_says_why(world, tmp_path, content, cause):
    with pytest.raises(Invalid, match=cause):
        bring_in(tmp_path, "box.zip", content)


def test_a_dry_run_leaves_nothing_behind(world, tmp_path):
    before = Node.objects.count(), stored_bytes()
    outcome = put(tmp_path, {"a.jpg": shot(7), "b.jpg": shot(8), "t.csv": TABLE}, dry_run=True)
    assert "a.jpg" in [sample["value"] for sample in outcome.samples]
    tree = gedcom("0 @I1@ INDI\n1 NAME Al\n1 DEAT Y\n1 OBJE\n2 FILE a.jpg\n")
    gedzip = zipped({"gedcom.ged": tree, "a.jpg": shot(9)})
    assert bring_in(tmp_path, "tree.zip", gedzip, dry_run=True).added
    assert (Node.objects.count(), stored_bytes(), Upload.objects.count()) == (*before, 0)
    bring_in(tmp_path, "tree.zip", gedzip)
    assert [file.name for file in files_seen()] == ["a.jpg"]


def test_the_sender_can_object_before_a_position_is_published(world, tmp_path):
    def decline(caution):
        raise Invalid(caution)

    placed = shot(2, gps=True)
    with pytest.raises(Invalid, match=r"can read: b\.pdf\. Replacing .* until it is taken down"):
        put(tmp_path, {"a.jpg": placed, "b.pdf": pdf("a") + placed}, confirm=decline)
    assert not Upload.objects.exists()


def test_a_position_is_removed_unless_it_is_to_be_kept(world, tmp_path):
    files = {"a.jpg": shot(1, gps=True), "b.jpg": shot(2, gps=True)}
    with pytest.raises(Invalid, match="either remove or keep"):
        put(tmp_path, files, options={"position": "no"})
    assert put(tmp_path, files).warnings == ["The camera's position is removed from: a.jpg, b.jpg."]
    assert [check_file(path_of(u), u.name).holds_position for u in Upload.objects.all()] == [0, 0]
    assert put(tmp_path, files).added == 0
    [kept] = put(tmp_path, files, options={"position": "keep"}).warnings
    assert "can read: a.jpg, b.jpg." in kept
    assert [file.holds_position for file in files_seen()] == [True, True]
    _removed, earlier = put(tmp_path, files, options={"position": "remove"}).warnings
    assert earlier.endswith("stay in the history until they are taken down: a.jpg, b.jpg.")
    assert [file.holds_position for file in files_seen()] == [False, False]


@pytest.mark.parametrize(("first", "then"), [("keep", "remove"), ("remove", "keep")])
def test_an_erased_picture_stays_away_with_its_position_or_without(world, tmp_path, first, then):
    files = {"a.jpg": shot(1, gps=True), "b.jpg": shot(2), "list.csv": TABLE}
    put(tmp_path, files, options={"position": first})
    call_command("erase", "--arc", str(files_seen()[0].arc), "--reason", "Asked", "--yes")
    put(tmp_path, files, options={"position": then})
    assert pairs_seen() == [("Pond", "b.jpg")]


def test_a_gedzip_warns_of_positions_and_keeps_its_files_as_they_are(world, tmp_path):
    tree = gedcom("0 @I1@ INDI\n1 NAME Al\n1 DEAT Y\n1 OBJE\n2 FILE a.jpg\n1 OBJE\n2 FILE b.jpg\n")
    gedzip = zipped({"gedcom.ged": tree, "a.jpg": shot(1, gps=True), "b.jpg": shot(2)})
    assert "can read: a.jpg." in bring_in(tmp_path, "tree.zip", gedzip, dry_run=True).warnings[0]
    bring_in(tmp_path, "tree.zip", gedzip)
    assert path_of(Upload.objects.get(name="a.jpg")).read_bytes() == shot(1, gps=True)


def test_identical_files_are_pointed_out(world, tmp_path):
    outcome = put(tmp_path, {"a/x.jpg": shot(1), "b.jpg": shot(2), "dup.jpg": shot(1)})
    assert outcome.warnings == [
        "These files are identical, and each is imported: “a/x.jpg” = “dup.jpg”."
    ]


def test_an_erased_picture_does_not_come_back_with_its_caption(world, tmp_path):
    files = {"a.jpg": shot(1), "b.jpg": shot(2), "list.csv": TABLE}
    put(tmp_path, files)
    call_command("erase", "--arc", str(files_seen()[0].arc), "--reason", "Asked", "--yes")
    put(tmp_path, files)
    assert pairs_seen() == [("Pond", "b.jpg")]
    assert not Lens.operator().arcs().filter(text="The mill").exists()


def test_the_api_takes_a_zip(world):
    content = zipped({"a.jpg": shot(1), "b.jpg": shot(2), "t.csv": TABLE})
    ann = Caller(world.ann)
    sent = ann.send("put", "documents/box/", raw=content, content_type="application/zip")
    assert (sent.status_code, sent.json()["added"]) == (201, 8)
    assert ann.send("get", "documents/box/", query={"format": "csv"}).status_code == 200
