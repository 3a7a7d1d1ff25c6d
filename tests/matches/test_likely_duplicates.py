import pytest

from kb.evidence import name_blocks
from kb.lens import Lens
from kb.lens.records import duplicates
from kb.values import fold
from kb.values.spellings import blocks_of
from tests.support.api import Caller
from tests.support.beliefs import file_names
from tests.support.editing_forms import visit
from tests.support.world import add, ref


def suggested(reader):
    return Caller(reader).all("matches/duplicates/")


def born(world, person, date, **more):
    world.fact(add(person, "schema:birthDate", {"date": date}, **more))


@pytest.mark.parametrize(
    "other", ["Bronte, Charlotte", "Charlote Bronty", "C. Brontë", "charlotte m. brontë"]
)
def test_common_respellings_share_a_block(other):
    blocks = blocks_of(fold("Charlotte Brontë"))
    assert blocks & blocks_of(fold(other))
    assert not blocks & blocks_of("emily bronte")


def test_dates_and_relations_move_the_score_and_a_verdict_ends_the_suggestion(world):
    one, two, late = (world.node(world.ann, n) for n in ("Anne Bell", "Ann Bell", "Anne Bell"))
    father = world.node(world.ann, "<i>{0}</i>")
    for person, date in ((one, "1820-01-17"), (two, "1820"), (late, "1901")):
        born(world, person, date)
        world.fact(add(person, "schema:parent", father))
    file_names()
    [found] = suggested(None)
    assert (found["first"], found["second"]) == (ref(one), ref(two))
    assert len(found["reasons"]) == 3 and found["reasons"][2].endswith("<i>{0}</i>")
    assert "&lt;i&gt;{0}" in visit(None, "/matches/").html
    assert Caller().all("matches/duplicates/", node=ref(two))[0]["second"] == ref(one)
    world.fact(add(two, "owl:differentFrom", one))
    assert suggested(None) == []


def test_hidden_claims_change_no_suggestion(world, monkeypatch):
    monkeypatch.setattr(duplicates, "LARGEST_BLOCK", 2)
    one, two = (world.node(world.ann, "Anne Bell") for _ in range(2))
    file_names()
    before = suggested(world.bob)
    born(world, one, "1820", read="user:ann")
    born(world, two, "1901")
    world.node(world.ann, "Anne Bell", read="user:ann")
    world.fact(add(world.node(world.ann, "Other"), "rdfs:label", "Anne Bell", read="user:ann"))
    file_names()
    assert len(before) == 1 and suggested(world.bob) == before
    assert suggested(world.ann) == []
    world.fact(add(one, "cb:match", two))
    assert suggested(world.bob) == []


def test_a_backlog_is_filed_over_runs_and_late_acceptances_are_not_missed(
    world, monkeypatch, django_assert_max_num_queries
):
    monkeypatch.setattr(duplicates, "BLOCKS_PER_PAGE", 1)
    waiting = world.propose(world.bob, add(world.node(world.ann), "rdfs:label", "Haworth"))
    file_names()
    for name in ("Haworth", "Thornton", "Thornton"):
        world.node(world.ann, name)
    monkeypatch.setattr(name_blocks, "BATCH", 2)
    monkeypatch.setattr(name_blocks, "MOST_PER_RUN", 2)
    file_names()
    assert duplicates.likely_duplicates(Lens.of(None)) == ([], None)
    file_names()
    world.vote(world.ann, waiting)
    file_names()
    assert len(suggested(None)) == 2
    with django_assert_max_num_queries(3):
        file_names()
