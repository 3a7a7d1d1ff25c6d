import pytest

from accounts.users import create_user
from tests.support.review import send_vote, words
from tests.support.world import add, ref, states, versions

WAITS, LIVE = "submitted", "active"


@pytest.fixture
def ned(world):
    assert world.root
    return create_user(name="ned", trusted=False)


@pytest.fixture
def person(world, ned, anne):
    """Name, type, birth, description, and a link to ann's record."""
    proposal = world.propose(
        ned,
        add("_:new", "rdfs:label", "Tabitha"),
        add("_:new", "rdf:type", "schema:Person"),
        add("_:new", "schema:birthDate", {"date": "1771"}),
        add("_:new", "rdfs:comment", "Servant"),
        add("_:new", "schema:knows", anne),
        nodes={"_:new": {"owner": "user:ned"}},
    )
    proposal.refresh_from_db()
    return proposal


def born(person):
    return ref(versions(person)[2])


@pytest.mark.parametrize("in_place", [False, True])
def test_accepting_one_claim_accepts_the_name_and_type(world, visit, person, in_place):
    page = send_vote(visit(world.root), person, f"1:{born(person)}", in_place=in_place)
    assert "with it the name or type" in words(page)
    assert states(person) == [LIVE, LIVE, LIVE, WAITS, WAITS]


def test_the_admin_accepts_the_name_and_type_too(world, visit, person):
    form = {"vote": "1", "round": person.round, "versions": born(person)}
    page = visit(world.root).post(f"/admin/kb/proposal/{person.uuid}/change/", form, follow=True)
    assert "was accepted with what you ticked" in page.text
    assert states(person) == [LIVE, LIVE, LIVE, WAITS, WAITS]


def test_a_declined_name_stays_declined(world, visit, person):
    root = visit(world.root)
    send_vote(root, person, f"-1:{ref(versions(person)[0])}")
    send_vote(root, person, f"1:{born(person)}")
    assert states(person) == [WAITS, LIVE, LIVE, WAITS, WAITS]


def test_a_list_of_versions_stays_exact(world, person):
    world.vote(world.root, person, versions=[born(person)])
    assert states(person) == [WAITS, WAITS, LIVE, WAITS, WAITS]


def test_the_owner_of_a_linked_record_neither_reads_nor_accepts_the_name(world, visit, person):
    ann = visit(world.ann)
    page = words(ann.get("/queue/"))
    assert "waits for its own reviewers" in page
    assert "Tabitha" not in page and "“a new record”" not in page
    after = words(send_vote(ann, person, f"1:{ref(versions(person)[4])}"))
    assert "not counted" not in after and "name or type" not in after
    assert states(person)[:4] == [WAITS] * 4


def test_an_author_is_offered_a_vote_only_once_it_was_changed(world, visit, ned, person):
    client, path = visit(ned), f"/proposals/{person.uuid}/"
    page = client.get(path)
    assert "ned proposed this" in words(page) and "ned accepted" not in words(page)
    assert "Withdraw" in words(page)
    assert 'name="vote"' not in page.text + client.get("/queue/others/").text
    world.vote(ned, person, 0)
    assert 'name="vote"' in client.get(path).text
