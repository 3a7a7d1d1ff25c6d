import pytest

from accounts.models import SiteSettings, User
from kb.errors import Conflict, Invalid, NotAllowed, NotFound
from kb.lens import Lens
from kb.lens.history.changesets import changesets
from kb.lens.own_data import own_lists
from kb.lens.records.references import find_arc
from kb.lens.review.inbox import count_unread, entries
from kb.lens.review.menu_counts import menu_counts
from kb.lens.review.takedowns import visible_takedowns
from kb.models import Job
from kb.models.takedowns import AbuseReport, Takedown
from kb.moderation.drafting.reverts import revert
from kb.moderation.takedown import takedowns, undoing
from kb.moderation.takedown.takedowns import take_down
from kb.moderation.takedown.undoing import undo_takedown
from kb.notifications.read_marks import mark_read
from tests.support.world import add, change, ref, remove, states

NOTE, KNOWS = "rdfs:comment", "schema:knows"


@pytest.fixture
def reviewer(world):
    site = SiteSettings.load()
    site.reviewers = world.group("reviewers", world.erin).principal
    site.save()
    return world.erin


def down(by, **named):
    ((kind, thing),) = named.items()
    return take_down(by=by, kind=kind, references=[ref(thing)], reason="Private")


def undo(by, takedown, **options):
    return undo_takedown(id=takedown.uuid, by=by, **options)


def past(reader):
    return set(Lens.of(reader).history().values_list("text", flat=True))


def phone(world, **more):
    return world.fact(add(world.node(world.ann, "Emily"), NOTE, "555"), by=world.ann, **more)


def test_a_removed_claim_leaves_the_past_with_its_comment(world):
    said = phone(world, comment="Her number is 555")
    world.fact(remove(said), by=world.ann)
    assert "555" in past(None)
    takedown = down(world.ann, arc=said.arc)
    assert "555" not in past(None) | past(world.bob)
    assert "555" in past(world.ann) & past(world.root)
    assert not changesets(Lens.of(None)).filter(number=said.opened_id).exists()
    undo(world.ann, takedown)
    assert "555" in past(None) and not world.texts(None, said.subject, NOTE)


def test_either_owner_acts_alone_the_other_is_told_and_undoing_needs_both(world):
    link = world.fact(add(world.node(world.ann), KNOWS, world.node(world.bob)))
    takedown = down(world.bob, arc=link.arc)
    assert not world.sees(None, link.subject) and world.sees(world.ann, link.subject)
    assert [line.takedown for line in entries(Lens.of(world.ann), limit=5)] == [takedown]
    assert count_unread(Lens.of(world.ann)) == 1
    mark_read(by=world.ann)
    assert count_unread(Lens.of(world.ann)) == 0
    proposal = undo(world.ann, takedown).undoing
    assert not world.sees(None, link.subject)
    world.vote(world.bob, proposal)
    assert world.sees(None, link.subject)
    with pytest.raises(Conflict):
        undo(world.ann, takedown)


def test_an_owner_who_could_not_see_the_claim_is_not_told(world):
    link = world.fact(add(world.node(world.ann, read="user:ann"), KNOWS, world.node(world.bob)))
    down(world.ann, arc=link.arc)
    assert not visible_takedowns(Lens.of(world.bob))


def test_others_may_not_and_a_reviewer_only_what_they_can_read(world, reviewer):
    said = phone(world)
    for named in ({"arc": said.arc}, {"node": said.subject}, {"user": "ann"}):
        with pytest.raises(NotAllowed):
            down(world.bob, **named)
    with pytest.raises(NotAllowed):
        down(world.bob, changeset=str(said.opened_id))
    with pytest.raises(NotFound):
        down(reviewer, node=world.node(world.ann, read="user:ann"))
    with pytest.raises(Invalid):
        down(world.root, node="rdfs:label")
    assert not Takedown.objects.exists()


def test_a_field_that_others_use_and_its_name_need_a_reviewer(world, reviewer):
    field = world.node(world.ann)
    name = world.fact(add(field, "rdfs:label", "Trade"), by=world.ann)
    world.fact(add(world.node(world.bob), field, "Miller"), by=world.bob)
    for named in ({"node": field}, {"arc": name.arc}):
        with pytest.raises(NotAllowed):
            down(world.ann, **named)
    down(reviewer, arc=name.arc)
    assert "Trade" not in past(None)


def test_an_owner_cannot_reopen_a_claim_that_a_reviewer_took_down(world, reviewer):
    said = phone(world)
    takedown = down(reviewer, changeset=str(said.opened_id))
    head = find_arc(Lens.of(world.ann), said.arc.uuid)
    for attempt in (
        lambda: world.propose(world.ann, change(head, read="everyone")),
        lambda: world.propose(world.ann, remove(head) | {"op": "change", "read": "members"}),
        lambda: revert(number=head.opened_id, by=world.ann),
        lambda: undo(world.ann, takedown),
    ):
        with pytest.raises(NotAllowed):
            attempt()
    assert "555" not in past(world.bob) | past(reviewer)
    undo(reviewer, takedown)
    assert world.texts(None, said.subject, NOTE) == ["555"]


def test_nor_a_record(world, reviewer):
    said = phone(world)
    takedown, number = down(reviewer, node=said.subject), world.head()
    with pytest.raises(NotAllowed):
        world.update(said.subject, world.ann, read=None)
    with pytest.raises(NotAllowed):
        revert(number=number, by=world.ann)
    assert "555" not in past(None)
    undo(reviewer, takedown)
    assert "555" in past(None)


def test_nor_a_document_or_its_claims_by_putting_it_again(world, reviewer, put):
    text = ':a rdfs:label "Pills" . :b rdfs:label "Cheap" .'
    put(world.ann, "spam.ttl", text)
    takedown = down(reviewer, document="spam")
    assert (takedown.claim_count, takedown.record_count) == (2, 3)
    with pytest.raises(NotAllowed):
        put(world.ann, "spam.ttl", text + ' :c rdfs:label "More" .', read="everyone")
    assert not {"Pills", "Cheap", "More"} & past(None)
    undo(reviewer, takedown)
    down(reviewer, arc=Lens.of(None).arcs().get(text="Pills").arc)
    for again in (text, ':b rdfs:label "Cheap" .', text):
        put(world.ann, "spam.ttl", again, read="everyone")
        assert {"Pills", "Cheap"} & past(None) == {"Cheap"}


@pytest.mark.parametrize("order", [1, -1])
def test_what_was_taken_down_twice_returns_when_both_are_undone(world, reviewer, order):
    said = phone(world)
    both = [(by, down(by, arc=said.arc)) for by in (reviewer, world.ann)][::order]
    undo(*both[0])
    assert "555" not in past(None)
    undo(*both[1])
    assert "555" in past(None)


def test_undoing_does_not_publish_what_was_written_meanwhile(world, reviewer):
    said = phone(world)
    takedown = down(reviewer, arc=said.arc)
    head = find_arc(Lens.of(world.ann), said.arc.uuid)
    world.fact(change(head, value={"text": "666"}), by=world.ann)
    undo(reviewer, takedown)
    assert "666" not in past(None)


def test_a_four_eyes_group_takes_down_alone_but_undoes_in_twos(world):
    record = world.node(world.group("board", world.ann, world.bob, four_eyes=True))
    world.fact(add(record, NOTE, "Minutes"), by=world.ann)
    takedown = down(world.ann, node=record)
    undo(world.ann, takedown)
    assert "Minutes" not in past(None)
    world.update(record, world.bob, read=None)
    assert "Minutes" in past(None)


@pytest.mark.parametrize("at_once", [True, False])
def test_an_account_goes_with_its_waiting_proposals(world, reviewer, monkeypatch, at_once):
    if not at_once:
        monkeypatch.setattr(takedowns, "MAX_AT_ONCE", 1)
        monkeypatch.setattr(undoing, "MAX_AT_ONCE", 1)
    said = phone(world)
    world.node(world.bob, "Pills")
    world.fact(add(said.subject, NOTE, "Accepted"), by=world.bob)
    waiting = world.propose(world.bob, add(said.subject, NOTE, "Waiting"))
    assert isinstance(down(reviewer, user="bob"), Takedown if at_once else Job)
    world.work()
    assert {"555", "Pills", "Accepted"} & past(None) == {"555"}
    assert states(waiting) == ["draft"]
    undo(reviewer, Takedown.objects.get())
    world.work()
    assert {"Pills", "Accepted"} <= past(None) and states(waiting) == ["submitted"]


@pytest.mark.parametrize(("policy", "trusted"), [("newcomers", False), ("all", True)])
def test_it_waits_for_no_reviewer_but_its_reason_and_undoing_do(world, policy, trusted):
    said = phone(world)
    SiteSettings.objects.update(review=policy)
    User.objects.filter(pk=world.ann.pk).update(trusted=trusted)
    with pytest.raises(NotAllowed, match="without a reason"):
        down(world.ann, arc=said.arc)

    takedown = take_down(by=world.ann, kind="arc", references=[ref(said.arc)])
    assert "555" not in past(None)
    undo(world.ann, takedown)
    assert "555" not in past(None)
    world.vote(world.root, Takedown.objects.get().undoing)
    assert "555" in past(None)


def test_the_menu_counts_reports_for_reviewers_and_takedowns_for_owners(world, reviewer):
    said = phone(world)
    AbuseReport.objects.create(arc=said.arc, by=world.bob, reason="Private")
    assert menu_counts(Lens.of(reviewer)).reports == "1"
    assert menu_counts(Lens.of(world.ann)).reports == ""
    assert [each["reason"] for each in own_lists(Lens.of(world.bob))["reports"]] == ["Private"]

    down(reviewer, arc=said.arc)
    assert menu_counts(Lens.of(reviewer)).reports == ""
    assert menu_counts(Lens.of(world.ann)).notices == "1"
