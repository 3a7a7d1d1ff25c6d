import io
import zipfile

import pytest

from kb.errors import Invalid
from kb.exchange.formats.gedcom.reader import parse_tree
from kb.lens import Lens
from kb.models import Document, Upload, Version
from tests.support.trees import TREE, bring_in, claims_in, exported, gedcom, record
from tests.support.world import add, change, remove

PRIVATE = """\
0 @I4@ INDI
1 NAME Secret /Living/
1 BIRT
2 DATE 2010
2 PLAC Secretville
2 SOUR @S2@
1 RESI
2 PLAC Scarborough
1 NOTE @N1@
0 @I5@ INDI
1 NAME Open /Widow/
1 DEAT Y
1 EVEN Secret illness
2 RESN privacy
1 BIRT
2 PLAC Secret ward
2 RESN privacy
1 ASSO @I4@
2 RELA Secret godchild
0 @I6@ INDI
1 NAME Secret /Restricted/
1 DEAT Y
1 RESN confidential
0 @F2@ FAM
1 HUSB @I4@
1 WIFE @I5@
1 MARR
2 PLAC Secret chapel
0 @N1@ NOTE Secret note
0 @S2@ SOUR
1 TITL Secret certificate
"""


def version(node, predicate):
    return Version.objects.get(subject=node, predicate__iri=f"https://schema.org/{predicate}")


def test_people_get_names_relatives_dates_places_and_sources(world, tmp_path):
    assert bring_in(tmp_path, "tree.ged", gedcom()).warnings == []
    anne = record("@I1@")
    assert world.texts(None, anne, "rdfs:label") == ["Anne Brontë"]
    assert world.texts(None, anne, "schema:parent") == ["Patrick Brontë", "Maria Branwell"]
    assert world.texts(None, record("@I3@"), "schema:spouse") == ["Patrick Brontë"]
    births = world.sees(None, anne, "schema:birthDate")
    assert [c.source.label for c in births] == ["Baptism register, folio 12", "Family bible"]
    assert {c.value.kind for c in births} == {"date"}
    assert world.texts(None, record("@I1@/BURI/1"), "schema:location") == ["Scarborough"]
    assert world.texts(None, anne, "cb:note") == ["Wrote as Acton Bell 🖋\nat home@haworth"]
    assert "_MOOD quiet\n1 _SINCE always" in world.texts(None, anne, "cb:meta-gedcom")


def test_an_export_has_every_line_and_imports_as_the_same_claims(world, tmp_path):
    bring_in(tmp_path, "tree.ged", gedcom(TREE + PRIVATE))
    written = exported(Lens.operator())
    assert set((TREE + PRIVATE).splitlines()) <= set(written.decode().splitlines())
    bring_in(tmp_path, "copy.ged", written)
    assert claims_in("copy") == claims_in("tree")
    assert len(parse_tree(exported(Lens.operator())).records) == 2 * len(
        parse_tree(written).records
    )


def test_the_living_and_the_restricted_are_for_their_owner_alone(world, tmp_path):
    bring_in(tmp_path, "tree.ged", gedcom(TREE + PRIVATE), by=world.ann)
    assert exported(Lens.of(world.ann)).count(b"Secret") == PRIVATE.count("Secret")
    for reader in (None, world.bob):
        for format in ("gedcom", "nt", "csv"):
            written = exported(Lens.of(reader), format)
            assert b"Widow" in written
            assert b"Scarborough" in written
            assert b"Secret" not in written
    assert parse_tree(exported(Lens.of(None))).repairs.messages() == []
    assert not Lens.of(None).nodes().filter(content__title="Secret certificate").exists()


def test_making_someone_private_later_takes_their_name_out_of_sight(world, tmp_path):
    bring_in(tmp_path, "tree.ged", gedcom(), by=world.ann)
    for xref in ("@I1@", "@I3@"):
        world.update(record(xref), world.ann, read="user:ann")
    for format in ("gedcom", "nt"):
        written = exported(Lens.of(None), format)
        assert b"Patrick" in written
        assert b"Anne" not in written
        assert b"Maria" not in written


def test_edits_and_new_people_come_out(world, tmp_path):
    bring_in(tmp_path, "tree.ged", gedcom(), by=world.ann)
    anne, emily = record("@I1@"), world.node(world.ann, "Emily Brontë")
    world.fact(change(version(anne, "deathDate"), value={"date": "1849-05-27"}))
    world.fact(remove(Version.objects.get(subject=anne, object=record("@I3@"))))
    for parent in ("@I2@", "@I3@"):
        world.fact(add(emily, "schema:parent", record(parent)))
    world.fact(add(emily, "schema:award", "Best sister"))
    tree = parse_tree(exported(Lens.of(None), document="tree"))
    assert tree.records["I1"].first("DEAT").text("DATE") == "27 MAY 1849"
    child = tree.records[tree.records["F1"].first("CHIL").pointer]
    assert (child.text("NAME"), child.text("FACT")) == ("Emily /Brontë/", "Best sister")
    family = tree.records[tree.records["I1"].first("FAMC").pointer]
    assert [(c.tag, c.pointer) for c in family.children] == [("HUSB", "I2"), ("CHIL", "I1")]


def archive_of(tree):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("gedcom.ged", tree)
        archive.writestr("media/Anne ë.txt", "portrait")
    return out.getvalue()


def test_the_media_of_an_archive_go_in_once_and_come_out(world, tmp_path):
    tree = gedcom(TREE + "0 @O1@ OBJE\n1 FILE media/Anne%20%C3%AB.txt\n")
    bring_in(tmp_path, "tree.gdz", archive_of(tree))
    assert bring_in(tmp_path, "tree.gdz", archive_of(tree)).added == 0
    assert Upload.objects.count() == 1
    written = exported(Lens.of(None), options={"archive": "yes", "version": "7"})
    archive = zipfile.ZipFile(io.BytesIO(written))
    assert archive.read("media/Anne ë.txt") == b"portrait"
    assert parse_tree(archive.read("gedcom.ged")).seven


def test_a_cut_off_tree_stores_nothing(world, tmp_path):
    tree = gedcom("0 @O1@ OBJE\n1 FILE media/Anne ë.txt\n" + TREE)[:-20]
    with pytest.raises(Invalid, match=r"tree\.gdz, line \d+: The file is cut off"):
        bring_in(tmp_path, "tree.gdz", archive_of(tree))
    assert not Document.objects.exists()
    assert not Upload.objects.exists()
