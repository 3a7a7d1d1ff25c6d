from kb.lens import Lens
from kb.lens.history.changesets import difference, touching
from tests.support.world import add, change, remove


def texts(found):
    return [list(side.values_list("text", flat=True)) for side in (found.gone, found.come)]


def test_two_moments_compare_in_either_order_as_far_as_the_reader_sees(world):
    anne = world.node(world.ann, "Unchanged")
    changed, removed = (world.fact(add(anne, "rdfs:label", text)) for text in ("Old", "Removed"))
    then = world.head()
    world.fact(remove(world.fact(add(anne, "rdfs:label", "Fleeting"))))
    world.node(world.ann, "Elsewhere")
    additions = add(anne, "rdfs:label", "Added"), add(anne, "rdfs:label", "Shy", read="user:ann")
    world.propose(world.ann, change(changed, value={"text": "New"}), remove(removed), *additions)
    lens, now, expected = Lens.of(None), world.head(), [["Old", "Removed"], ["New", "Added"]]
    assert texts(difference(lens, touching(anne), before=then, after=now)) == expected
    assert texts(difference(lens, touching(anne), before=now, after=then)) == expected[::-1]
    assert texts(difference(lens, touching(anne), before=now, after=now)) == [[], []]
