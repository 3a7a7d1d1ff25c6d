from kb.lens import Lens
from kb.lens.history.changesets import changesets
from kb.lens.records.claims import claims, notes_on
from kb.lens.review.proposals import queue, rechecks, versions_in
from kb.moderation.drafting.draft_edits import delete_drafts, edit_draft
from kb.moderation.drafting.proposals import preview, submit, withdraw
from kb.moderation.drafting.reverts import revert
from kb.query.search import search
from tests.support.world import add, change, ref, remove, states, versions


def test_a_link_needs_both_owners_and_its_past_stays_readable(world):
    anne, haworth = world.node(world.ann, "Anne"), world.node(world.bob, "Haworth")
    york = world.node(world.bob, "York")
    link = world.propose(world.carol, add(anne, "schema:homeLocation", haworth), comment="Census")
    assert list(queue(Lens.of(world.ann))) == [link]
    world.vote(world.ann, link)
    assert world.texts(None, anne) == ["Anne"]
    world.vote(world.bob, link)
    assert world.texts(None, anne) == ["Anne", "Haworth"]
    linked = world.head()
    assert changesets(Lens.of(None)).get(number=linked).shown_comment == "Census"

    moved = world.fact(change(versions(link)[0], object=york))
    world.fact(remove(moved))
    assert world.texts(None, anne) == ["Anne"]
    assert world.texts(None, anne, as_of=linked) == ["Anne", "Haworth"]
    assert world.texts(world.carol, anne, as_of=moved.opened_id) == ["Anne", "York"]

    undo = revert(number=world.head(), by=world.ann)
    world.vote(world.bob, undo)
    assert world.texts(None, anne) == ["Anne", "York"]
    assert [found.label for found in search(Lens.of(None), "yor", limit=5)] == ["York"]


def test_a_declined_proposal_can_be_mended_and_sent_again(world):
    anne = world.node(world.ann, "Anne")
    proposal = world.propose(world.carol, add(anne, "schema:birthDate", {"date": "1802"}))
    world.vote(world.ann, proposal, -1, note="1820, surely")
    version = versions(proposal)[0]
    assert notes_on(Lens.of(world.carol), [version.uuid])[version.uuid][0].text == "1820, surely"
    assert not notes_on(Lens.of(world.bob), [version.uuid])

    withdraw(proposal=proposal, by=world.carol)
    edit_draft(version=version, by=world.carol, fields={"value": {"date": "1820"}})
    submit(proposal=proposal, by=world.carol)
    world.vote(world.ann, proposal)
    assert world.texts(None, anne) == ["Anne", "1820"]


def test_a_new_record_with_a_source_and_a_comment_arrives_in_one_changeset(world):
    anne = world.node(world.ann, "Anne")
    changes = [
        add(anne, "schema:sibling", "_:emily", source="_:book", ref="_:link"),
        add("_:emily", "rdfs:label", "Emily"),
        add("_:link", "cb:meta-comment", "Beyond doubt"),
    ]
    nodes = {"_:book": {"citation": {"title": "Parish register"}}}
    with preview(by=world.carol, changes=changes, nodes=nodes) as sent:
        lens = Lens.of(world.carol)
        shown = claims(lens, versions_in(lens, sent), votes=True)
    assert shown[0].object.label == "Emily"
    assert {str(side.owner) for claim in shown for side in claim.sides} == {"user:ann"}

    before = world.head()
    proposal = world.propose(world.carol, *changes, nodes=nodes)
    world.vote(world.ann, proposal)
    assert (states(proposal), world.head()) == (["active"] * 3, before + 1)
    link = world.sees(None, anne, "schema:sibling")[0]
    assert link.source.label == "Parish register"
    assert world.texts(None, str(link.arc)) == ["Beyond doubt"]
    world.update(anne, world.ann, read="user:bob")
    assert world.texts(None, str(link.arc)) == []
    assert world.texts(world.bob, str(link.arc)) == ["Beyond doubt"]


def test_the_loser_of_two_rival_versions_gets_a_draft_back(world):
    anne = world.node(world.ann)
    name = world.fact(add(anne, "rdfs:label", "Ann"))
    first = world.propose(world.bob, change(name, value={"text": "Anne"}))
    second = world.propose(world.carol, change(name, value={"text": "Annie"}))
    world.vote(world.ann, first)
    assert states(second) == ["draft"]
    edit_draft(
        version=versions(second)[0], by=world.carol, fields={"replaces": ref(versions(first)[0])}
    )
    delete_drafts(proposal=second, by=world.carol)
    assert not world.carol.proposals.exists()


def test_handing_a_record_on_fills_the_new_owners_recheck_queue(world):
    anne = world.node(world.ann, "Anne")
    world.update(anne, world.ann, owner="user:bob")
    world.work()
    assert rechecks(Lens.of(world.bob)).count() == 1
    assert rechecks(Lens.of(world.ann)).count() == 0
