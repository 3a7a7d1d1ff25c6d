import pytest
from django.apps import apps

from kb.errors import Conflict, Invalid, NotAllowed, NotFound, Stale
from kb.moderation.drafting.draft_edits import delete_draft, delete_drafts, edit_draft
from kb.moderation.drafting.proposals import submit, withdraw
from tests.support.world import add, change, ref, states, versions, votes


@pytest.fixture
def anne(world):
    return world.node(world.ann)


def row_counts():
    return {model: model.objects.count() for model in apps.get_app_config("kb").get_models()}


def test_one_bad_change_stores_nothing_and_is_named(world, anne):
    before = row_counts()
    with pytest.raises(Invalid) as refused:
        world.propose(
            world.bob,
            add(anne, "schema:knows", "_:x"),
            add("_:x", "rdfs:label", "Emily", valid_from="1850", valid_to="1840"),
        )
    assert (refused.value.change, refused.value.field) == (1, "valid_to")
    assert row_counts() == before


def test_deleted_drafts_leave_no_trace(world, anne):
    before = row_counts()
    proposal = world.propose(
        world.bob,
        add(anne, "https://example.org/rival", "_:x", ref="_:link", source="_:book"),
        add("_:link", "cb:meta-comment", "Perhaps"),
        nodes={"_:book": {"citation": {"title": "Letters"}, "source": "_:archive"}},
    )
    withdraw(proposal=proposal, by=world.bob)
    delete_drafts(proposal=proposal, by=world.bob)
    assert row_counts() == before


def test_a_source_stays_while_another_new_record_cites_it(world, anne):
    changes = add(anne, "rdfs:label", "Anne", source="_:book"), add(anne, "schema:knows", "_:x")
    nodes = {"_:book": {"citation": {"title": "Letters"}}, "_:x": {"source": "_:book"}}
    proposal = world.propose(world.ann, *changes, nodes=nodes, submit=False)
    delete_draft(version=versions(proposal)[0], by=world.ann)
    submit(proposal=proposal, by=world.ann)
    assert versions(proposal)[0].object.source.content == {"title": "Letters"}


def test_only_its_author_edits_a_draft_and_nobody_a_submission(world, anne):
    proposal = world.propose(world.bob, add(anne, "rdfs:label", "Ann"), submit=False)
    edit = {"version": versions(proposal)[0], "fields": {"value": {"text": "Anne"}}}
    with pytest.raises(NotFound):
        edit_draft(by=world.ann, **edit)
    with pytest.raises(NotAllowed):
        edit_draft(by=world.root, **edit)
    assert edit_draft(by=world.bob, **edit).text == "Anne"
    submit(proposal=proposal, by=world.bob)
    with pytest.raises(Conflict):
        edit_draft(by=world.bob, **edit)
    with pytest.raises(Conflict):
        delete_draft(version=edit["version"], by=world.bob)


def test_nobody_votes_on_a_draft(world, anne):
    proposal = world.propose(world.ann, add(anne, "rdfs:label", "Anne"), submit=False)
    with pytest.raises(Conflict):
        world.vote(world.ann, proposal)
    with pytest.raises(Conflict):
        world.vote(world.root, proposal, override=True, versions=[ref(versions(proposal)[0])])


def test_withdrawing_clears_votes_and_stamps_the_time(world, anne):
    link = world.propose(world.carol, add(anne, "schema:knows", world.node(world.bob)))
    world.vote(world.ann, link)
    with pytest.raises(NotAllowed):
        withdraw(proposal=link, by=world.ann)
    assert withdraw(proposal=link, by=world.carol).withdrawn > link.submitted
    assert states(link) == ["draft"]
    submit(proposal=link, by=world.carol)
    assert votes(link) == [("user:ann", None), ("user:bob", None)]


def test_what_was_accepted_cannot_be_withdrawn(world, anne):
    with pytest.raises(Conflict):
        withdraw(proposal=world.propose(world.ann, add(anne, "rdfs:label", "Anne")), by=world.ann)


def test_a_beaten_rival_is_returned_whole_and_can_be_rebased(world, anne):
    name = world.fact(add(anne, "rdfs:label", "Ann"))
    rival = world.propose(world.bob, change(name, value={"text": "Anne"}))
    winner = world.fact(change(name, quality="high"))
    assert world.bob.notices.get().kind == "returned"
    with pytest.raises(Stale) as refused:
        submit(proposal=rival, by=world.bob)
    assert refused.value.current == winner
    edit_draft(version=versions(rival)[0], by=world.bob, fields={"replaces": ref(winner)})
    world.vote(world.ann, submit(proposal=rival, by=world.bob))
    assert [(c.value.text, c.quality.name) for c in world.sees(None, anne)] == [("Anne", "HIGH")]


def test_rebasing_does_not_undo_a_narrowed_audience(world, anne):
    name = world.fact(add(anne, "rdfs:label", "Ann"))
    rival = world.propose(world.bob, change(name, value={"text": "Anne"}))
    narrowed = world.fact(change(name, read="members"))
    draft = edit_draft(version=versions(rival)[0], by=world.bob, fields={"replaces": ref(narrowed)})
    assert draft.read_id == narrowed.read_id
