from kb.storage.lock import rehearsal
from tests.inference.support import NODE, link, rule
from tests.support.polygenea import WORKED_CASE, bring, exported, nodes_of
from tests.support.world import add, change, ref


def work_by_hand(world):
    book = world.node(world.ann, citation={"title": "Parish register"})
    anne, haworth = world.node(world.ann, "Anne"), world.node(world.ann, "Haworth")
    world.node(world.ann)
    lived = world.node(world.ann, "lived in")
    home = world.fact(add(anne, lived, haworth, source=ref(book)))
    born = world.fact(add(anne, "schema:birthDate", {"date": "1821"}))
    world.fact(add(born.arc, "cb:meta-comment", "Doubtful"))
    world.fact(change(born, value={"date": "1820"}, source=book))
    written = rule([NODE, NODE, link(0, ref(lived), 1)], [link(1, "schema:knows", 0)])
    because = {"antecedents": [ref(home.arc)], "rule": ref(world.node(world.ann, rule=written))}
    reasoning = world.node(world.ann, inference=because)
    world.fact(add(anne, "rdf:type", "schema:Person", source=ref(reasoning)))


def test_two_sites_that_exchange_exports_end_with_the_same_nodes(world, tmp_path):
    """The second site is this database in a transaction that is undone."""
    with rehearsal():
        bring(tmp_path, WORKED_CASE)
        from_second = exported()
    with rehearsal():
        work_by_hand(world)
        from_first = exported()
        assert bring(tmp_path, from_first, name="own").added == 0
        bring(tmp_path, from_second)
        first_ends_with = exported()
    bring(tmp_path, WORKED_CASE)
    bring(tmp_path, from_first, name="other")
    assert nodes_of(exported()) == nodes_of(first_ends_with)
    assert nodes_of(exported()) == nodes_of(from_first) | nodes_of(from_second)
    assert bring(tmp_path, first_ends_with, name="echo").added == 0
    assert "lived in" in [claim.predicate.label for claim in world.sees(None)]
    assert world.texts(None, predicate="schema:birthDate") == ["1820"]
