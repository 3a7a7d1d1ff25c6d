import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.errors import NotFound
from kb.exchange.documents.imports import import_file
from kb.lens import Lens
from kb.lens.review.inbox import EXPOSED, entries
from kb.lens.review.pattern_notices import exposed_versions, pattern_notices
from kb.models import Exposure, Pattern
from kb.moderation.administration import pattern_notices as closing
from kb.moderation.administration.audiences import (
    create_pattern,
    delete_pattern,
    named_audiences,
    update_audience,
)
from kb.moderation.administration.late_types import find_exposures
from kb.moderation.administration.pattern_notices import close_claims, leave_claims
from kb.moderation.drafting.proposals import add_changes, submit, withdraw
from kb.values.iris import expand
from tests.support.world import add, change, ref, remove, states, versions

LIKES, TYPE, SUBCLASS = "schema:knowsAbout", "rdf:type", "rdfs:subClassOf"
PERSON, POET, WRITER = "schema:Person", "https://example.org/Poet", "https://example.org/Writer"


def pattern(world, type=PERSON, members="members", name="Interests"):
    create_pattern(by=world.root, name=name, predicate=LIKES, subject_type=type, members=members)


@pytest.fixture(autouse=True)
def _types(world):
    for iri in (POET, WRITER):
        world.node(world.root, iri=iri, open_to_links=True)


@pytest.fixture
def anne(world):
    pattern(world)
    return world.node(world.ann, "Anne")


@pytest.fixture
def moors(world, anne):
    return world.fact(add(anne, LIKES, "Moors"))


@pytest.fixture
def notice(world, anne, moors):
    world.fact(add(anne, TYPE, PERSON))
    return only_notice(world, world.ann)


def only_notice(world, user):
    world.work()
    return pattern_notices(Lens.of(user)).get().uuid


def shown(user):
    """For each of the user's notices, the values of its claims."""
    lens = Lens.of(user)
    return [
        sorted(version.text for version in exposed_versions(lens, notice))
        for notice in pattern_notices(lens).order_by("pk")
    ]


def told(world, user):
    world.work()
    return shown(user)


def turtle(world, tmp_path, text, name="people"):
    path = tmp_path / f"{name}.ttl"
    path.write_text(f"@prefix s: <{expand('schema:')}> . @prefix : <urn:example:> . {text}")
    import_file(path=path, by=world.ann)


def test_the_owner_is_told_and_closes_the_claim_in_one_step(world, anne, moors, notice):
    assert shown(world.ann) == [["Moors"]] and world.can_see(None, moors)
    assert states(close_claims(notice=notice, by=world.ann)) == ["active"]
    assert shown(world.ann) == told(world, world.ann) == []
    assert not Lens.of(None).history().filter(arc=moors.arc).exists()
    assert world.texts(world.bob, anne, LIKES) == ["Moors"]

    world.fact(add(anne, LIKES, "Poetry"))
    shared = named_audiences(Lens.of(world.ann)).get()
    update_audience(id=shared.uuid, by=world.ann, formula="user:ann")
    assert world.texts(world.bob, anne, LIKES) == []


def test_nobody_else_is_told_or_can_decide(world, notice):
    for user in (world.bob, world.root):
        assert EXPOSED not in [entry.kind for entry in entries(Lens.of(user), limit=10)]
        for decide in (close_claims, leave_claims):
            with pytest.raises(NotFound):
                decide(notice=notice, by=user)


def test_closing_lets_nobody_new_in(world, anne):
    world.group("staff", world.bob, world.carol)
    pattern(world, POET, "group:staff", "Muses")
    world.fact(add(anne, LIKES, "Moors", read="user:carol OR user:dave"))
    world.fact(add(anne, TYPE, POET))
    close_claims(notice=only_notice(world, world.ann), by=world.ann)
    readers = (world.bob, world.carol, world.dave)
    assert [world.texts(reader, anne, LIKES) for reader in readers] == [[], ["Moors"], []]


def test_a_claim_that_was_left_is_not_brought_up_again(world, anne, moors, notice):
    leave_claims(notice=notice, by=world.ann)
    world.fact(remove(Lens.of(None).arcs().get(subject=anne, predicate__iri__endswith="#type")))
    world.fact(add(anne, TYPE, PERSON))
    assert told(world, world.ann) == [] and world.can_see(None, moors)


@pytest.mark.parametrize(
    "last",
    [
        (WRITER, SUBCLASS, PERSON),
        (WRITER, "owl:equivalentClass", PERSON),
        (PERSON, "owl:equivalentClass", WRITER),
    ],
)
def test_the_owner_is_told_when_the_subclass_statement_comes_last(world, anne, moors, last):
    world.fact(add(anne, TYPE, POET))
    world.fact(add(POET, SUBCLASS, WRITER))
    assert told(world, world.ann) == []
    world.fact(add(*last))
    assert told(world, world.ann) == [["Moors"]]


def test_the_owner_is_told_when_a_type_is_corrected(world, anne, moors):
    world.fact(change(world.fact(add(anne, TYPE, POET)), object=PERSON))
    assert told(world, world.ann) == [["Moors"]]


def test_the_owner_is_told_when_the_type_came_while_the_claim_waited(world, anne):
    waiting = world.propose(world.bob, add(anne, LIKES, "Moors"))
    world.fact(add(anne, TYPE, PERSON))
    assert told(world, world.ann) == []
    world.vote(world.ann, waiting)
    assert told(world, world.ann) == [["Moors"]]


def test_the_owner_is_told_when_the_type_was_added_to_the_draft_later(world, anne):
    draft = world.propose(world.ann, add(anne, LIKES, "Moors"), submit=False)
    add_changes(proposal=draft, by=world.ann, changes=[add(anne, TYPE, PERSON)])
    submit(proposal=draft, by=world.ann)
    assert told(world, world.ann) == [["Moors"]]


def test_the_owner_is_told_of_a_claim_that_is_restored_or_moved_in(world, anne, moors):
    removal = world.fact(remove(moors))
    elsewhere = world.fact(add(world.node(world.ann), LIKES, "Dogs"))
    world.fact(add(anne, TYPE, PERSON))
    world.fact(change(removal, restore=ref(moors)))
    world.fact(change(elsewhere, subject=anne))
    assert told(world, world.ann) == [["Moors"], ["Dogs"]]


def test_an_audience_chosen_once_the_type_was_there_is_not_questioned(world, anne):
    world.propose(world.ann, add(anne, TYPE, PERSON), add(anne, LIKES, "Dogs", read="everyone"))
    chosen = world.fact(add(anne, LIKES, "Moors", read="everyone"))
    world.fact(change(world.fact(add(anne, LIKES, "Hymns")), read="everyone"))
    world.fact(change(chosen, value={"text": "The moors"}))
    world.fact(add(POET, SUBCLASS, PERSON))
    world.fact(add(anne, TYPE, POET))
    assert told(world, world.ann) == []


def test_choosing_an_audience_ends_the_notice_at_once_but_rewording_does_not(world, moors, notice):
    reworded = world.fact(change(moors, value={"text": "The moors"}))
    assert told(world, world.ann) == [["The moors"]]
    world.fact(change(reworded, read="user:bob"))
    assert shown(world.ann) == told(world, world.ann) == []
    assert not Exposure.objects.filter(settled=False).exists()


def test_claims_that_are_narrow_enough_or_not_covered_are_left_out(world, anne, moors):
    world.fact(add(anne, LIKES, "Secrets", read="user:ann"))
    world.fact(add(world.node(world.ann), LIKES, "Dogs"))
    world.fact(add(anne, TYPE, PERSON))
    assert told(world, world.ann) == [["Moors"]]


@pytest.mark.parametrize("taken_back", ["type", "subclass", "claim", "pattern"])
def test_the_notice_ends_with_its_reason(world, anne, moors, taken_back):
    reasons = {
        "claim": moors,
        "type": world.fact(add(anne, TYPE, POET)),
        "subclass": world.fact(add(POET, SUBCLASS, PERSON)),
    }
    assert told(world, world.ann) == [["Moors"]]
    if taken_back == "pattern":
        delete_pattern(id=Pattern.objects.get().uuid, by=world.root)
    else:
        world.fact(remove(reasons[taken_back]))
    assert told(world, world.ann) == []


def test_the_notice_is_handed_on_with_the_record(world, anne, notice):
    world.update(anne, world.ann, owner="user:bob")
    assert (shown(world.ann), shown(world.bob)) == ([], [["Moors"]])


def test_each_owner_sees_and_decides_only_their_own_part(world, anne, moors):
    emily = world.node(world.bob)
    dogs = world.fact(add(emily, LIKES, "Dogs"))
    world.propose(world.root, add(anne, TYPE, PERSON), add(emily, TYPE, PERSON), override=True)
    assert (told(world, world.ann), shown(world.bob)) == ([["Moors"]], [["Dogs"]])
    close_claims(notice=only_notice(world, world.ann), by=world.ann)
    assert told(world, world.bob) == [["Dogs"]] and world.can_see(None, dogs)


def test_a_claim_that_the_owner_cannot_read_is_not_mentioned(world, anne):
    world.fact(add(anne, LIKES, world.node(world.bob, read="user:bob"), read="everyone"))
    world.fact(add(anne, TYPE, PERSON))
    assert told(world, world.ann) == []


def test_closing_needs_the_usual_consent_and_withdrawing_brings_the_notice_back(world, anne):
    link = world.fact(add(anne, LIKES, world.node(world.bob)))
    world.fact(add(anne, TYPE, PERSON))
    notice = only_notice(world, world.ann)
    proposal = close_claims(notice=notice, by=world.ann)
    assert told(world, world.ann) == [] and world.can_see(None, link)
    withdraw(proposal=proposal, by=world.ann)
    assert only_notice(world, world.ann) == notice
    world.vote(world.bob, close_claims(notice=notice, by=world.ann))
    assert world.sees(None, anne, LIKES) == []


def test_closing_for_one_pattern_does_not_decide_for_another(world, anne, notice):
    pattern(world, POET, "nobody", "Muses")
    world.fact(add(anne, TYPE, POET))
    close_claims(notice=notice, by=world.ann)
    assert world.texts(world.bob, anne, LIKES) == ["Moors"]
    close_claims(notice=only_notice(world, world.ann), by=world.ann)
    assert world.texts(world.bob, anne, LIKES) == []


def test_an_import_of_many_records_makes_one_notice_in_as_many_queries_as_a_few(
    world, anne, tmp_path
):
    def queries(numbers):
        likes = " ".join(f':p{n} s:knowsAbout "{n}" .' for n in numbers)
        turtle(world, tmp_path, likes, f"likes{numbers.stop}")
        before = world.head()
        turtle(
            world, tmp_path, " ".join(f":p{n} a s:Person ." for n in numbers), f"t{numbers.stop}"
        )
        with CaptureQueriesContext(connection) as asked:
            find_exposures(before, world.head())
        return sum(query["sql"].lstrip("( ").startswith("SELECT") for query in asked)

    assert queries(range(2)) == queries(range(2, 2002))
    assert [len(claims) for claims in told(world, world.ann)] == [2, 2000]


def test_what_is_too_much_for_one_closing_stays_in_the_notice(world, anne, moors, monkeypatch):
    monkeypatch.setattr(closing, "MAX_CLAIMS_AT_ONCE", 1)
    world.fact(add(anne, LIKES, "Dogs"))
    world.fact(add(anne, TYPE, PERSON))
    assert len(versions(close_claims(notice=only_notice(world, world.ann), by=world.ann))) == 1
    assert told(world, world.ann) == [["Dogs"]]
