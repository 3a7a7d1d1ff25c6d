"""Ann asks about Carol, who is put in and out of a group that Ann cannot list."""

import re
from itertools import product

import pytest

from kb.lens import Lens
from kb.lens.access.django_permissions import may_propose_on
from kb.moderation.administration.audiences import create_audience
from kb.moderation.administration.groups import update_group
from tests.support.pages import words
from tests.support.world import add

_TOKENS = re.compile(r'(name="(?:csrfmiddlewaretoken|once)" value=|nonce=)"[^"]*"')


@pytest.fixture(autouse=True)
def groups(world, client):
    world.secret = world.group("secret")
    world.family = world.group("family", world.ann, world.bob, world.secret)
    world.friends = world.group("friends", world.ann, world.carol)
    world.club = world.group("club", world.ann)
    client.force_login(world.ann)


def set_members(world, group, *people):
    update_group(by=world.root, name=group, members=[str(each.principal) for each in people])


def same_either_way(world, client, address, group="secret", others=()):
    """The page's words, once it is shown not to change with Carol's membership."""
    pages = []
    for members in ([world.carol], []):
        set_members(world, group, *members, *others)
        response = client.get(address)
        assert response.status_code == 200
        pages.append(_TOKENS.sub("", response.text))
    assert pages[0] == pages[1]
    return words(pages[0])


def about_record(node):
    return f"/nodes/{node.uuid}/sharing/?person=carol"


def about_claim(version):
    return f"/arcs/{version.arc.uuid}/sharing/?person=carol"


DEPENDS = "It depends on the group secret, whose members you cannot list."


@pytest.mark.parametrize(
    ("read", "says"),
    [
        ("group:secret", DEPENDS),
        ("group:family", DEPENDS),
        ("group:secret AND group:friends", DEPENDS),
        ("group:secret OR group:club", DEPENDS),
        ("group:secret OR user:carol", "carol is admitted, being named in person."),
        ("group:family OR group:friends", "carol is admitted, being in the group friends."),
        ("group:secret AND group:club", "would have to be in the group club."),
    ],
)
def test_an_audience_does_not_tell_who_is_in_a_closed_group(world, client, read, says):
    mine = create_audience(by=world.ann, name="Mine", formula=read)
    for audience in (read, mine.reference):
        record = world.node(world.ann, read=audience)
        claim = world.fact(add(world.node(world.ann), "rdfs:comment", "Note", read=audience))
        for address in (about_record(record), about_claim(claim)):
            assert says in same_either_way(world, client, address)


def test_nor_does_the_right_to_propose(world, client):
    record = world.node(world.ann, write="group:secret")
    for address in (
        about_record(record),
        about_claim(world.fact(add(record, "rdfs:comment", "x"))),
    ):
        text = same_either_way(world, client, address)
        assert "Whether they can propose depends on the group secret." in text


def test_nor_does_a_group_that_owns_the_record_or_the_other_end(world, client):
    shared = world.node(world.family, read="nobody")
    assert DEPENDS in same_either_way(world, client, about_record(shared))
    theirs = world.node(world.secret, "Theirs")
    claim = world.fact(add(world.node(world.ann), "schema:about", theirs, read="nobody"))
    assert DEPENDS in same_either_way(world, client, about_claim(claim))


def test_nor_does_a_predicate_or_the_claim_that_a_claim_is_about(world, client):
    record = world.node(world.ann)
    predicate = world.node(world.ann, "Rumour", read="group:secret")
    beneath = world.fact(add(record, predicate, "x", read="everyone"))
    comment = world.fact(add(beneath.arc, "rdfs:comment", "y", read="everyone"))
    for claim in (beneath, comment):
        assert DEPENDS in same_either_way(world, client, about_claim(claim))


def test_nor_does_having_a_vote_on_a_change_to_the_claim(world, client):
    record, theirs = world.node(world.ann, read="nobody"), world.node(world.secret, "Theirs")
    claim = world.fact(add(record, "schema:about", theirs, read="nobody"))
    target = {"arc": str(claim.arc.uuid), "replaces": str(claim.uuid)}
    world.propose(world.ann, {"op": "change", **target, "quality": "low"})
    assert "carol Cannot see" in same_either_way(world, client, about_claim(claim))


def test_it_does_not_tell_who_is_a_sysadmin(world, client):
    record = world.node(world.ann, read="nobody")
    for address in (
        about_record(record),
        about_claim(world.fact(add(record, "rdfs:comment", "x"))),
    ):
        text = same_either_way(world, client, address, "sysadmins", [world.root])
        assert "Whether they are one depends on the group sysadmins." in text


def test_it_does_not_tell_who_is_in_anothers_named_audience(world, client):
    theirs = create_audience(by=world.bob, name="Allies", formula="group:secret")
    mine = create_audience(by=world.ann, name="Mine", formula=f"{theirs.reference} OR user:bob")
    for audience in (theirs, mine):
        address = about_record(world.node(world.ann, read=audience.reference))
        text = same_either_way(world, client, address)
        assert "It depends on the audience “Allies”" in text and "secret" not in text


def test_a_groups_page_does_not_count_the_people_of_a_closed_group_inside_it(world, client):
    text = same_either_way(world, client, "/groups/family/")
    assert "2, counting inner groups but not secret" in text
    set_members(world, "club", world.ann, world.secret)
    update_group(by=world.root, name="club", four_eyes=True)
    same_either_way(world, client, "/groups/club/")


def test_handing_on_tells_that_a_group_is_empty_only_to_those_who_can_list_it(world, client):
    address = f"/nodes/{world.node(world.ann).uuid}/hand-on/?owner=secret"
    assert "No active account" not in same_either_way(world, client, address)
    update_group(by=world.root, name="secret", managers=["user:ann"])
    assert "No active account" in client.get(address).text


def test_a_manager_and_a_sysadmin_are_told(world, client):
    address = about_record(world.node(world.ann, read="group:family"))
    set_members(world, "secret", world.carol)
    update_group(by=world.root, name="secret", managers=["user:ann"])
    for asker in (world.ann, world.root):
        client.force_login(asker)
        assert "carol is admitted, being in the group family." in words(client.get(address).text)


def test_a_definite_answer_is_what_the_person_would_find(world, client):
    audiences = ("members", "nobody", "group:friends", "group:family", "group:club OR user:carol")
    records = [
        world.node(owner, read=read, write=write)
        for owner in (world.ann, world.family, world.friends)
        for read, write in zip(audiences, audiences[1:] + audiences[:1], strict=True)
    ]
    claims = [
        world.fact(add(records[one], "schema:about", records[other], read=read))
        for (one, other), read in product([(0, 2), (0, 6), (4, 11), (2, 1)], audiences[:3])
    ]
    lent = world.node(world.carol, open_to_links=True)
    claims.append(world.fact(add(records[0], "schema:about", lent, read="nobody")))
    answers = set()
    for members in ([world.carol], []):
        set_members(world, "secret", *members)
        theirs = Lens.of(world.carol)
        for record in records:
            verdict = client.get(about_record(record)).context["verdicts"][0]
            assert verdict.sees in (None, theirs.nodes().filter(pk=record.pk).exists())
            if verdict.sees and not verdict.note:
                assert verdict.proposes == may_propose_on(theirs, record)
        for claim in claims:
            answers.add(sees := client.get(about_claim(claim)).context["verdicts"][0].sees)
            assert sees in (None, world.can_see(world.carol, claim))
    assert answers == {True, False, None}
