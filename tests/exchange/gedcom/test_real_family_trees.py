import pytest

from kb.exchange.documents.imports import import_file
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.records.references import pointing_at
from tests.inference.support import switch_set
from tests.support.trees import bring_in, claims_in, exported, record
from tests.support.world import World

PEOPLE = {
    "gedcom/royal92.ged": 3010,
    "gedcom/bourbon.ged": 303,
    "gedcom/washington.ged": 529,
    "gedcom/tudor.ged": 347,
    "gedcom/blank-line.ged": 108,
    "gedcom7/date.ged": 8,
    "gedcom7/escapes.ged": 1,
    "gedcom7/extensions.ged": 2,
    "gedcom7/maximal70.ged": 5,
    "gedcom7/maximal70.gdz": 5,
    "gedcom7/same-sex-marriage.ged": 2,
    "gedcom7/voidptr.ged": 2,
    "gedcom7/xref.ged": 7,
}


@pytest.mark.parametrize("name", PEOPLE)
def test_a_real_tree_has_its_people_and_survives_an_export(db, corpus, tmp_path, name):
    lens, packed = Lens.operator(), name.endswith(".gdz")
    import_file(path=corpus / name, by=None, document="tree")
    assert lens.arcs().filter(pointing_at("object", "schema:Person")).count() == PEOPLE[name]
    written = exported(lens, options={"archive": "yes" if packed else "no"})
    bring_in(tmp_path, "copy.gdz" if packed else "copy.ged", written)
    assert claims_in("copy") == claims_in("tree")
    again = bring_in(tmp_path, "tree.gdz" if packed else "tree.ged", written)
    assert (again.added, again.changed, again.removed) == (0, 0, 0)


def test_the_royal_families_have_their_known_ancestors(db, corpus):
    world = World()
    import_file(path=corpus / "gedcom/royal92.ged", by=None)
    lens = Lens.of(world.root)
    assert lens.arcs().filter(pointing_at("predicate", "schema:parent")).count() == 3724
    assert world.texts(world.root, record("@F1@"), "cb:event") == ["Marriage"]
    switch_set(world, "kinship")
    world.work()
    subjects = [f["subject"] for f in proved_facts(lens, pointing_at("predicate", "cb:ancestor"))]
    assert len(subjects) == 346_429
    assert subjects.count(record("@I1@").pk) == 340
