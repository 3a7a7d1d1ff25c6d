from kb.lens import Lens
from kb.lens.proofs.consequences import members
from tests.query.paths.support import EX, state
from tests.support.world import add


def test_a_record_that_several_sources_give_a_type_is_on_one_page_only(world):
    hidden = add(EX + "D", "rdf:type", EX + "Person", read="members")
    state(world, hidden, *(add(EX + name, "rdf:type", EX + "Person") for name in "ABCDABCD"))
    keys = {name: node.pk for name, node in world.records.items()}

    def page(last):
        return list(members(Lens.of(None), keys["Person"], last=keys.get(last), limit=2))

    assert page(None) == [keys["A"], keys["B"]]
    assert page("B") == [keys["C"], keys["D"]]
    assert page("D") == []
