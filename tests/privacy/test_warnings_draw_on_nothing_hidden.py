import re

import pytest

from tests.support.api import Caller
from tests.support.parish import BIRTHPLACE, BORN, DIED, PARENT, PERSON, PLACE, Parish
from tests.support.review import words
from tests.support.type_forms import form_field, give_form
from tests.support.world import add, ref

_AGE = re.compile(r"\w+ (second|minute)s? ago|\bnow\b")
SECRET = {"read": "user:carol"}


@pytest.fixture
def parish(world):
    return Parish(world)


def test_hidden_rivals_namesakes_and_relatives_change_no_answer(world, parish, client):
    says, carol = parish.says, world.carol
    ruth, amos = (parish.person(name, owner=carol) for name in ("Ruth Holroyd", "Amos Firth"))
    edith = parish.person("Edith Firth", "1820", owner=carol)
    leeds, york = (parish.record(name, PLACE, owner=carol) for name in ("Leeds", "York"))
    parish.accept(edith, BIRTHPLACE, leeds)
    parish.accept(edith, "schema:height", {"number": 150})
    older = parish.person("Old Firth", died="1800", owner=carol)
    parish.accept(older, "schema:jobTitle", "cook")
    parish.accept(amos, PARENT, older)
    give_form(world, PERSON, form_field(BORN, "Born", kind="date", expected=True))
    offers = [
        [says(ruth, BORN, "1816")],
        [says(ruth, "schema:jobTitle", "weaver")],
        parish.new("Seth Sugden", PERSON),
        [says(edith, PARENT, amos)],
        [says(edith, DIED, "1850")],
        [says(edith, BIRTHPLACE, york)],
        [says(edith, "schema:height", {"number": 160})],
    ]
    sent = [world.propose(world.bob, *changes, submit=n != 2) for n, changes in enumerate(offers)]
    bob = Caller(world.bob)
    client.force_login(world.bob)

    def answers():
        pages = ["/problems/", "/queue/others/", "/queue/others/?warning=any"]
        pages += [f"/proposals/{proposal.uuid}/" for proposal in sent]
        shown = [_AGE.sub("", words(client.get(page))) for page in pages]
        return [*shown, bob.all("proposals/"), bob.all("problems/")]

    def codes(reader):
        return [{each.code for each in parish.warnings(proposal, reader)} for proposal in sent]

    world.work()
    before, for_sysadmin = answers(), codes(world.root)
    parish.accept(ruth, BORN, "1790", **SECRET)
    parish.accept(ruth, "schema:jobTitle", "weaver", source=ref(parish.census), **SECRET)
    parish.accept(amos, BORN, "1830", **SECRET)
    parish.accept(york, "schema:containedInPlace", leeds, **SECRET)
    parish.accept("schema:height", "rdf:type", "owl:FunctionalProperty", **SECRET)
    parish.accept(parish.person("Late Child", "1900", owner=carol, **SECRET), PARENT, edith)
    parish.person("Seth Sugden", owner=carol, **SECRET)
    parish.person("Edith Firth", "1820", owner=carol, **SECRET)
    world.propose(world.dave, says(edith, BORN, "1900"))
    world.work()
    for answer, earlier in zip(answers(), before, strict=True):
        assert answer == earlier
    assert all(now != then for now, then in zip(codes(world.root), for_sysadmin, strict=True))


def test_a_hidden_source_is_neither_named_nor_told_to_be_the_same(world, parish):
    diary = ref(world.node(world.bob, citation={"title": "Secret diary"}, read="user:bob"))
    ruth = parish.person("Ruth Holroyd")
    parish.accept(ruth, BORN, "1816", source=diary)
    again, rival = (
        world.propose(world.bob, parish.says(ruth, BORN, year, source=diary))
        for year in ("1816", "1818")
    )
    assert parish.warnings(again, world.bob) and not parish.warnings(again, world.ann)
    [warning] = parish.warnings(rival, world.ann)
    assert "diary" not in warning.detail and diary not in warning.detail


def test_a_voter_learns_nothing_of_a_record_that_is_masked_for_them(world, parish):
    amos = parish.person("Amos Firth", "1790")
    child = parish.person("Hidden Child", "1780", owner=world.bob, read="user:bob")
    sent = world.propose(world.bob, add(child, PARENT, amos))
    assert len(parish.warnings(sent, world.bob)) == 2
    assert not parish.warnings(sent, world.ann)
