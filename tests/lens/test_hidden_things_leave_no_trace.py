from uuid import uuid4

import pytest

from kb.errors import NotFound
from kb.lens import Lens
from kb.lens.history.changesets import changesets
from kb.lens.records.references import find_arc, find_node, find_version
from kb.lens.review.proposals import find_proposal
from kb.query.search import search
from tests.support.world import add, ref


def refusal(action, reference):
    with pytest.raises(NotFound) as refused:
        action(reference)
    return str(refused.value).replace(reference, ""), refused.value.field, refused.value.change


def test_the_hidden_and_the_absent_are_refused_in_the_same_words(world):
    own, diary = world.node(world.bob), world.node(world.ann, read="user:ann")
    name = world.fact(add(diary, "rdfs:label", "Diary"))
    lens = Lens.of(world.bob)
    attempts = [
        lambda r: find_node(lens, r),
        lambda r: find_arc(lens, r),
        lambda r: find_version(lens, r),
        lambda r: find_proposal(lens, r),
        lambda r: world.propose(world.bob, add(r, "rdfs:label", "Mine")),
        lambda r: world.propose(world.bob, add(own, r, "Mine")),
        lambda r: world.propose(world.bob, {**add(own, "schema:knows", own), "object": r}),
        lambda r: world.propose(world.bob, add(own, "rdfs:label", "Mine", source=r)),
        lambda r: world.propose(world.bob, {"op": "remove", "arc": r, "replaces": r}),
    ]
    for attempt in attempts:
        absent = refusal(attempt, str(uuid4()))
        for hidden in (diary, name, name.arc, name.proposal):
            assert refusal(attempt, ref(hidden)) == absent


def test_a_hidden_name_is_neither_found_nor_shown(world):
    anne = world.node(world.ann)
    world.fact(add(anne, "rdfs:label", "Acton", read="user:ann"))
    world.fact(add(anne, "skos:altLabel", "Anne"))
    world.propose(world.bob, add(anne, "rdfs:label", "Agnes"))
    lens = Lens.of(world.carol)
    assert [len(search(lens, query, limit=5)) for query in ("Acton", "Agnes")] == [0, 0]
    assert [found.label for found in search(lens, "Anne", limit=5)] == ["Anne"]
    assert [found.label for found in search(Lens.of(world.ann), "Anne", limit=5)] == ["Acton"]


def test_hidden_records_take_no_places_in_a_page_of_results(world):
    world.node(world.ann, "Anne", read="user:ann")
    world.node(world.ann, "Anne of Haworth")
    assert [found.label for found in search(Lens.of(None), "Anne", limit=1)] == ["Anne of Haworth"]


def test_a_node_without_a_readable_arc_is_in_no_list(world):
    anne = world.node(world.ann)
    world.fact(add(anne, "rdfs:label", "Anne", read="members"))
    assert [list(Lens.of(r).listed_nodes()) for r in (None, world.bob)] == [[], [anne]]


def test_a_changeset_with_nothing_readable_is_not_there(world):
    start = world.head()
    diary = world.node(world.ann, "Diary", read="user:ann")
    world.update(diary, world.ann, write="user:ann")
    found = [
        changesets(Lens.of(r)).filter(number__gt=start).count() for r in (world.bob, world.ann)
    ]
    assert found == [0, 3]


@pytest.mark.parametrize("other_owner", ["ann", "carol"])
def test_a_comment_is_kept_from_those_who_cannot_read_all_that_it_covers(world, other_owner):
    secret = world.node(getattr(world, other_owner), read="members")
    changes = add(world.node(world.ann), "rdfs:label", "Anne"), add(secret, "rdfs:label", "Acton")
    world.propose(world.ann, *changes, comment="Anne is Acton")
    shown = [
        changesets(Lens.of(r)).get(number=world.head()).shown_comment for r in (None, world.ann)
    ]
    assert shown == ["", "Anne is Acton"]
