"""The limits that docs/programmers/privacy.md admits to: that something exists, and no more."""

import pytest

from kb.errors import Refusal
from kb.lens import Lens
from kb.lens.records.details import type_id_of
from tests.privacy.stage import at_hour, undone
from tests.support.world import add


def test_a_taken_link_name_does_not_say_what_holds_it(world):
    mill = world.node(world.ann, "Mill")
    held = world.fact(add(mill, "rdfs:comment", "Zanzibar", name="note", read="user:ann"))
    with pytest.raises(Refusal) as refused:
        world.vote(
            world.ann, world.propose(world.bob, add(mill, "rdfs:comment", "Wet", name="note"))
        )
    assert not any(str(each) in str(refused.value) for each in ("Zanzibar", held.uuid, held.arc))


def test_a_type_id_does_not_count_the_hidden_records_before_it(world):
    ann, found = world.ann, set()
    for hidden in (0, 3):
        with undone():
            for _each in range(hidden):
                world.node(ann, read="user:ann")
            with at_hour(0):
                kind, mill = world.node(ann), world.node(ann)
                world.fact(add(mill, "rdf:type", kind), by=ann)
            found.add(type_id_of(Lens.of(None), mill))
    assert len(found) == 1 and 0 < found.pop() < 2**53
