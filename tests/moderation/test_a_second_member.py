"""In a four-eyes group, what one member may not do alone waits for another."""

import pytest

from accounts.models import Audience, Group, User
from kb.errors import Conflict, Invalid, NotAllowed, NotFound
from kb.exchange.documents.imports import import_file
from kb.lens import Lens
from kb.lens.review.waiting_requests import waiting_requests
from kb.models import Changeset, Node, PatternAudience, Proposal, WaitingRequest
from kb.moderation.administration.audiences import create_audience, create_pattern, update_audience
from kb.moderation.administration.groups import create_group, join_sysadmins, update_group
from kb.moderation.administration.nodes import create_node, update_node
from kb.moderation.drafting.reverts import revert
from kb.moderation.review.confirmations import confirm_request, decline_request
from tests.support.world import add, states

WIDENINGS = [
    {"owner": "user:ann"},
    {"read": None},
    {"read": "user:dave"},
    {"write": None},
    {"write": "user:carol OR user:dave"},
    {"open_to_links": True},
]


@pytest.fixture
def board(world):
    """Ann manages it. Bob is the other member."""
    members = [str(user.principal) for user in (world.ann, world.bob)]
    return create_group(by=world.ann, name="board", members=members, four_eyes=True)


@pytest.fixture
def minutes(world, board):
    return world.node(board, read="user:carol", write="user:carol")


@pytest.fixture
def circle(world, board):
    formula = f"{world.carol.principal} OR {world.dave.principal}"
    return create_audience(by=world.ann, name="Circle", formula=formula, owner="group:board")


def access(node):
    node = Node.objects.get(pk=node.pk)
    read, write = (audience and audience.reference for audience in (node.read, node.write))
    return {
        "owner": str(node.owner),
        "read": read,
        "write": write,
        "open_to_links": node.open_to_links,
    }


def waiting(user):
    return list(waiting_requests(Lens.of(user)).order_by("pk"))


def signatures():
    last = Changeset.objects.latest("number")
    return last.author.username, last.activated_by.username, last.override


def has_four_eyes(name="board"):
    return Group.objects.get(name=name).four_eyes


def test_a_member_cannot_borrow_a_record_to_accept_their_own_declined_claim(world, minutes):
    claim = world.propose(world.ann, add(minutes, "rdfs:comment", "Unanimous"))
    world.vote(world.bob, claim, -1)
    world.update(minutes, world.ann, owner="user:ann")
    with pytest.raises(NotAllowed, match="four eyes"):
        world.vote(world.ann, claim)
    assert states(claim) == ["submitted"]


@pytest.mark.parametrize("change", WIDENINGS, ids=str)
@pytest.mark.parametrize("by_confirming", [True, False])
def test_a_widening_waits_for_a_second_member(world, minutes, change, by_confirming):
    before, head = access(minutes), world.head()
    for _again in range(2):
        world.update(minutes, world.ann, **change)
    assert (access(minutes), world.head()) == (before, head)
    (request,) = waiting(world.bob)
    with pytest.raises(NotAllowed, match="another member"):
        confirm_request(id=request.uuid, by=world.ann)

    if by_confirming:
        confirm_request(id=request.uuid, by=world.bob)
    else:
        assert world.update(minutes, world.bob, **change).revision == 2
    assert (access(minutes), world.head()) == (before | change, head + 1)
    assert signatures() == ("ann", "bob", False)
    assert not WaitingRequest.objects.exists()


def test_a_narrowing_in_the_same_call_is_done_at_once(world, minutes):
    world.update(minutes, world.ann, read="nobody", write="members")
    assert (access(minutes)["read"], access(minutes)["write"]) == ("nobody", "user:carol")
    assert [request.change for request in waiting(world.bob)] == [{"write": "members"}]
    world.update(minutes, world.bob, read="nobody", write="MEMBERS")
    assert access(minutes)["write"] == "members"


def test_spelling_out_the_default_is_no_widening_but_more_writers_are(world, board):
    node = world.node(board)
    world.update(node, world.ann, read="everyone", write="members")
    assert access(node)["write"] == "members" and not waiting(world.ann)
    world.update(node, world.ann, write=None)
    world.update(node, world.ann, write="everyone")
    assert access(node)["write"] is None and waiting(world.ann)


def test_different_requests_do_not_confirm_each_other(world, minutes):
    world.update(minutes, world.ann, read="members")
    (replaced,) = waiting(world.bob)
    world.update(minutes, world.ann, read=None)
    world.update(minutes, world.bob, read="members")
    assert access(minutes)["read"] == "user:carol"
    assert [each.change for each in waiting(world.bob)] == [{"read": None}, {"read": "members"}]
    with pytest.raises(NotFound):
        confirm_request(id=replaced.uuid, by=world.bob)


def test_a_request_lapses_when_its_target_changes(world, minutes):
    world.update(minutes, world.ann, read=None)
    (request,) = waiting(world.bob)
    world.update(minutes, world.bob, write="nobody")
    with pytest.raises(NotFound):
        confirm_request(id=request.uuid, by=world.bob)
    world.update(minutes, world.bob, read=None)
    assert access(minutes)["read"] == "user:carol"


@pytest.mark.parametrize("deactivated", [True, False])
def test_the_asker_must_still_have_the_right(world, minutes, deactivated):
    world.update(minutes, world.ann, owner="user:ann")
    (request,) = waiting(world.bob)
    if deactivated:
        User.objects.filter(username="ann").update(is_active=False)
    else:
        update_group(by=world.root, name="board", members=["user:bob"])
    assert not waiting(world.ann)
    with pytest.raises(Conflict, match="no longer has the right"):
        confirm_request(id=request.uuid, by=world.bob)
    world.update(minutes, world.bob, owner="user:ann")
    assert access(minutes)["owner"] == "group:board"


@pytest.mark.parametrize("name", ["ann", "bob"])
def test_a_request_can_be_cancelled_or_declined(world, minutes, name):
    world.update(minutes, world.ann, read=None)
    decline_request(id=waiting(world.ann)[0].uuid, by=getattr(world, name))
    world.update(minutes, world.bob, read=None)
    assert access(minutes)["read"] == "user:carol"


def test_outsiders_neither_see_nor_decide_a_request(world, minutes):
    world.update(minutes, world.ann, owner="user:carol")
    (request,) = waiting(world.root)
    assert not waiting(world.carol) and not waiting(None)
    for decide in (confirm_request, decline_request):
        with pytest.raises(NotFound):
            decide(id=request.uuid, by=world.carol)
        with pytest.raises(NotAllowed):
            decide(id=request.uuid, by=world.root)
    confirm_request(id=request.uuid, by=world.root, override=True)
    assert signatures() == ("ann", "root", True)


def test_a_sysadmin_overrides_alone_only_from_outside(world, minutes):
    update_node(node=minutes, by=world.root, fields={"read": "members"}, override=True)
    assert signatures() == ("root", "root", True)
    join_sysadmins(user=world.ann)
    update_node(node=minutes, by=world.ann, fields={"read": None}, override=True)
    update_group(by=world.ann, name="board", four_eyes=False)
    assert access(minutes)["read"] == "members" and has_four_eyes()
    update_group(by=world.ann, name="board", managers=["user:root"])
    update_group(by=world.root, name="board", four_eyes=False)
    assert not has_four_eyes() and signatures() == ("root", "root", True)
    assert not waiting(world.root)


def test_a_lone_sysadmin_can_switch_four_eyes_off_and_a_lone_manager_cannot(world, board):
    for on in (True, False):
        update_group(by=world.root, name="sysadmins", four_eyes=on)
        assert has_four_eyes("sysadmins") == on
    update_group(by=world.ann, name="board", members=["user:ann"])
    update_group(by=world.ann, name="board", four_eyes=False)
    assert has_four_eyes()


def test_any_other_member_can_second_a_manager_who_switches_four_eyes_off(world, board):
    with pytest.raises(NotAllowed):
        update_group(by=world.bob, name="board", four_eyes=False)
    group = update_group(by=world.ann, name="board", description="Trustees", four_eyes=False)
    assert (group.description, group.four_eyes, has_four_eyes()) == ("Trustees", True, True)
    with pytest.raises(NotAllowed):
        update_group(by=world.bob, name="board", description="Mine", four_eyes=False)
    assert not update_group(by=world.bob, name="board", four_eyes=False).four_eyes
    assert not has_four_eyes() and signatures() == ("ann", "bob", False)


def test_managers_who_are_not_members_need_a_member(world, board):
    outsiders = [world.carol, world.dave]
    update_group(by=world.ann, name="board", managers=[str(u.principal) for u in outsiders])
    for manager in outsiders:
        update_group(by=manager, name="board", four_eyes=False)
        assert [request.author for request in waiting(manager)] == [manager]
    assert has_four_eyes()
    confirm_request(id=waiting(world.carol)[0].uuid, by=world.bob)
    assert not has_four_eyes() and not waiting(world.dave)


def test_a_named_audience_narrows_at_once_and_widens_with_a_second(world, circle):
    def edit(by, **fields):
        edited = update_audience(id=circle.uuid, by=by, **fields)
        stored = Audience.objects.get(pk=circle.pk)
        assert (edited.name, edited.formula) == (stored.name, stored.formula)
        return stored.name, stored.formula

    diary = world.node(world.erin, "Diary", read=circle.reference)
    assert edit(world.ann, formula="user:carol") == ("Circle", "user:carol")
    assert edit(world.ann, name="All", formula="everyone") == ("All", "user:carol")
    assert not world.sees(world.dave, diary)
    assert edit(world.bob, formula="everyone") == ("All", "everyone")
    assert signatures() == ("ann", "bob", False) and world.sees(world.dave, diary)


def test_a_bad_formula_is_refused_and_not_left_to_wait(world, circle):
    for formula in ("user:nobody-at-all", circle.reference):
        with pytest.raises(Invalid):
            update_audience(id=circle.uuid, by=world.ann, formula=formula)
    assert not waiting(world.ann)


def test_an_audience_cannot_be_borrowed_either(world, circle):
    world.update(Node.objects.get(uuid=circle.uuid), world.ann, owner="user:ann")
    update_audience(id=circle.uuid, by=world.ann, formula="everyone")
    circle.refresh_from_db()
    assert (str(circle.owner), circle.formula) == ("group:board", "user:carol OR user:dave")


def test_a_pattern_audience_does_not_leave_the_group_with_someone_elses_record(world, board):
    kinds = {"predicate": "schema:email", "subject_type": "schema:Person"}
    create_pattern(by=world.root, name="Mail", members="nobody", **kinds)
    person = world.node(world.ann)
    world.propose(
        world.ann, add(person, "rdf:type", "schema:Person"), add(person, "schema:email", "Secret")
    )
    made = PatternAudience.objects.get()
    world.update(made.node, world.ann, owner="group:board")
    world.update(person, world.ann, owner="user:carol")
    assert str(Audience.objects.get(pk=made.audience_id).owner) == "group:board"
    assert access(made.node)["owner"] == "group:board"


@pytest.mark.parametrize("handed_over", [False, True])
def test_no_record_comes_to_the_group_open_to_links(world, board, handed_over):
    if handed_over:
        node = world.node(world.ann, open_to_links=True)
        node = world.update(node, world.ann, owner="group:board")
    else:
        node = create_node(by=world.ann, fields={"owner": "group:board", "open_to_links": True})
    assert not node.open_to_links
    link = world.propose(world.ann, add(world.node(world.ann), "schema:knows", node))
    assert states(link) == ["submitted"]
    confirm_request(id=waiting(world.bob)[0].uuid, by=world.bob)
    assert access(node)["open_to_links"] and states(link) == ["active"]


def test_reverting_a_narrowing_waits_too(world, minutes, circle):
    steps = [
        lambda: world.update(minutes, world.bob, read="nobody"),
        lambda: update_audience(id=circle.uuid, by=world.bob, formula="nobody"),
        lambda: [update_group(by=world.root, name="board", four_eyes=on) for on in (False, True)],
    ]
    for step in steps:
        step()
        head = world.head()
        revert(number=head, by=world.ann)
        assert world.head() == head
        confirm_request(id=waiting(world.bob)[0].uuid, by=world.bob)
    circle.refresh_from_db()
    assert (access(minutes)["read"], circle.formula) == ("user:carol", "user:carol OR user:dave")
    assert not has_four_eyes()


def test_a_members_write_to_the_groups_document_needs_another_member(world, board, tmp_path):
    def put(text, **options):
        path = tmp_path / "notes.ttl"
        path.write_text(f'<https://example.org/mill> <https://example.org/note> "{text}" .')
        import_file(path=path, by=world.ann, **options)
        return Proposal.objects.latest("pk")

    world.node(world.ann, iri="https://example.org/mill")
    assert states(put("Old", owner="group:board")) == ["active"]
    second = put("New")
    assert set(states(second)) == {"submitted"}
    world.vote(world.bob, second)
    assert "submitted" not in states(second)
