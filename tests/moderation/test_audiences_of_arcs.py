import pytest

from kb.errors import NotAllowed
from kb.models import Version
from kb.moderation.drafting.draft_edits import edit_draft
from kb.moderation.drafting.proposals import preview, submit
from tests.support.world import add, change, ref, remove, states, versions


@pytest.mark.parametrize("field, default", [("read", "everyone"), ("write", "members")])
@pytest.mark.parametrize(
    "one, other, expected",
    [
        (None, None, None),
        ("user:bob", None, "user:bob"),
        (None, "user:bob", "user:bob"),
        ("user:bob", "user:bob", "user:bob"),
        ("user:bob", "members", "group:sysadmins"),
    ],
)
def test_a_new_arc_takes_each_audience_from_its_ends(world, field, default, one, other, expected):
    subject, target = (world.node(world.ann, **{field: formula}) for formula in (one, other))
    link = world.fact(add(subject, "schema:knows", target), by=world.ann)
    assert getattr(link, field).formula == (expected or default)


def test_a_preview_tells_the_audience_and_keeps_nothing(world):
    ends = world.node(world.ann, read="members"), world.node(world.ann, read="user:bob")
    with preview(by=world.bob, changes=[add(ends[0], "schema:knows", ends[1])]) as proposal:
        assert versions(proposal)[0].read.formula == "group:sysadmins"
    assert not Version.objects.exists()


def test_an_arc_keeps_its_audience_when_an_end_changes(world):
    anne = world.node(world.ann, "Anne", read="members")
    world.update(anne, world.ann, read=None)
    assert (world.texts(None, anne), world.texts(world.bob, anne)) == ([], ["Anne"])


@pytest.mark.parametrize("field", ["read", "write"])
def test_only_an_owner_sets_an_audience_and_that_is_a_new_version(world, field):
    anne = world.node(world.ann)
    name, narrow = world.fact(add(anne, "rdfs:label", "Anne")), {field: "user:bob"}
    for attempt in (add(anne, "rdfs:label", "Acton", **narrow), change(name, **narrow)):
        with pytest.raises(NotAllowed):
            world.propose(world.bob, attempt)
    with pytest.raises(NotAllowed):
        world.update(anne, world.bob, **narrow)
    assert world.fact(change(name, **narrow), by=world.ann).revision == 2


def test_a_chosen_audience_does_not_follow_a_draft_to_anothers_record(world):
    own = add(world.node(world.bob), "rdfs:label", "Bob", read="user:bob")
    draft = versions(world.propose(world.bob, own, submit=False))[0]
    anne = world.node(world.ann, read="members")
    moved = edit_draft(version=draft, by=world.bob, fields={"subject": ref(anne)})
    assert Version.objects.get(pk=moved.pk).read.formula == "members"


def test_a_new_arc_needs_write_on_both_ends(world):
    free, locked = world.node(world.ann), world.node(world.ann, write="user:carol")
    for subject, target, field in ((free, locked, "object"), (locked, free, "subject")):
        with pytest.raises(NotAllowed) as refused:
            world.propose(world.bob, add(subject, "schema:knows", target))
        assert refused.value.field == field
    assert states(world.propose(world.carol, add(free, "schema:knows", locked))) == ["submitted"]


def test_write_on_an_arc_allows_proposing_but_never_skips_review(world):
    name = world.fact(add(world.node(world.ann), "rdfs:label", "Anne", write="user:carol"))
    for attempt in (change(name, value={"text": "Acton"}), remove(name)):
        with pytest.raises(NotAllowed):
            world.propose(world.bob, attempt)
        assert states(world.propose(world.carol, attempt)) == ["submitted"]


def test_write_is_checked_again_when_a_draft_is_submitted(world):
    anne = world.node(world.ann)
    proposal = world.propose(world.bob, add(anne, "rdfs:label", "Anne"), submit=False)
    world.update(anne, world.ann, write="user:ann")
    with pytest.raises(NotAllowed):
        submit(proposal=proposal, by=world.bob)
