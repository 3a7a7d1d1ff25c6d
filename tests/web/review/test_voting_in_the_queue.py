from uuid import uuid4

import pytest

from kb.models import Changeset, Side
from kb.moderation.drafting.proposals import submit, withdraw
from kb.web.review.posts import MAX_SELECTED
from tests.support.review import send_vote, words
from tests.support.world import add, change, states, versions


def propose(world, record, *texts, by=None, **options):
    changes = [add(record, "rdfs:comment", text) for text in texts]
    proposal = world.propose(by or world.bob, *changes, **options)
    proposal.refresh_from_db()
    return proposal


def test_accepting_publishes_and_empties_the_queue(world, visit, anne):
    proposal, ann = propose(world, anne, "Novelist"), visit(world.ann)
    assert "Waiting for me 1" in words(ann.get("/queue/"))
    after = words(send_vote(ann, proposal, "1"))
    assert "Accepted and published." in after and "Nothing waits for you" in after
    assert states(proposal) == ["active"]


def test_a_link_waits_for_the_other_owner(world, visit, anne):
    proposal = world.propose(world.bob, add(anne, "schema:knows", world.node(world.carol, "Ellen")))
    proposal.refresh_from_db()
    ann = visit(world.ann)
    assert "Still waiting for carol" in words(send_vote(ann, proposal, "1"))
    others = words(ann.get("/queue/others/"))
    assert "ann accepted" in others and "carol has not voted" in others


def test_the_author_reads_why_and_the_owner_can_think_again(world, visit, anne):
    proposal, ann = propose(world, anne, "Novelist"), visit(world.ann)
    send_vote(ann, proposal, "-1", note="Which source?")
    mine = words(visit(world.bob).get(f"/proposals/{proposal.uuid}/"))
    assert "ann declined" in mine and "Which source?" in mine and "Withdraw" in mine
    assert 'name="revise"' in ann.get("/queue/declined/").text
    send_vote(ann, proposal, "1", revise="1")
    assert states(proposal) == ["active"]


def test_abstaining_leaves_it_waiting(world, visit, anne):
    after = words(send_vote(visit(world.ann), propose(world, anne, "Novelist"), "0"))
    assert "ann abstained" in after and "Waiting for me 1" in after


def test_accepting_the_rest_spares_a_change_that_was_declined(world, visit, anne):
    proposal, ann = propose(world, anne, "One", "Two", "Three"), visit(world.ann)
    page = send_vote(ann, proposal, f"-1:{versions(proposal)[1].uuid}")
    assert "Accept the rest" in words(page)
    send_vote(ann, proposal, "1")
    assert states(proposal) == ["active", "submitted", "active"]


def test_a_colleagues_vote_is_not_replaced_unseen(world, visit):
    record = world.node(world.group("curators", world.ann, world.carol), "Haworth")
    proposal = propose(world, record, "A village")
    world.vote(world.carol, proposal, -1)
    assert "in the meantime" in words(send_vote(visit(world.ann), proposal, "1"))
    assert states(proposal) == ["submitted"]


@pytest.mark.parametrize("in_place", [False, True])
@pytest.mark.parametrize("meanwhile", ["withdrawn", "sent again", "overtaken"])
def test_a_proposal_that_moved_on_gets_a_calm_message(world, visit, anne, meanwhile, in_place):
    fact = world.fact(add(anne, "rdfs:comment", "Poet"))
    proposal = world.propose(world.bob, change(fact, value={"text": "Novelist"}))
    proposal.refresh_from_db()
    if meanwhile == "overtaken":
        world.fact(change(fact, value={"text": "Governess"}))
    else:
        withdraw(proposal=proposal, by=world.bob)
    if meanwhile == "sent again":
        submit(proposal=proposal, by=world.bob)
    page = send_vote(visit(world.ann), proposal, "1", note="Thank you", in_place=in_place)
    assert page.status_code == 200
    assert "Your vote was not counted" in words(page) and "Thank you" in words(page)
    assert meanwhile in words(page)
    assert states(proposal) != ["active"]


def test_a_bulk_vote_skips_what_was_sent_again(world, visit, anne):
    listed = [propose(world, anne, text) for text in ("One", "Two", "Three")]
    withdraw(proposal=listed[1], by=world.bob)
    submit(proposal=listed[1], by=world.bob)
    form = {"vote": "1", "proposal": [f"{each.uuid}:1" for each in listed]}
    page = words(visit(world.ann).post("/queue/vote/", form, follow=True))
    assert "Accepted 2 proposals." in page and "1 proposal had been withdrawn" in page
    assert [states(each) for each in listed] == [["active"], ["submitted"], ["active"]]


def test_a_bulk_vote_with_a_note_that_is_refused_says_so_on_the_queue(world, visit, anne):
    proposal = propose(world, anne, "Novelist")
    form = {"vote": "1", "proposal": f"{proposal.uuid}:1", "note": "nul \0"}
    answer = visit(world.ann).post("/queue/vote/", form, follow=True)
    assert (answer.status_code, states(proposal)) == (200, ["submitted"])
    assert "Your vote was not counted" in words(answer)


def test_one_tick_past_the_limit_is_refused_whole(world, visit, anne):
    proposal, ann = propose(world, anne, "Novelist"), visit(world.ann)
    ticked = [f"{id}:1" for id in (proposal.uuid, *(uuid4() for _ in range(MAX_SELECTED)))]
    refused = ann.post("/queue/vote/", {"vote": "1", "proposal": ticked})
    assert (refused.status_code, states(proposal)) == (413, ["submitted"])
    assert "Select at most 200 at a time." in words(refused)
    page = words(ann.post("/queue/vote/", {"vote": "1", "proposal": ticked[:-1]}, follow=True))
    assert "Accepted 1 proposal. 199 proposals had been withdrawn" in page
    assert states(proposal) == ["active"]


def test_only_owners_vote(world, visit, anne, client):
    proposal = propose(world, anne, "Novelist")
    assert "/accounts/login/" in send_vote(client, proposal, "1").redirect_chain[0][0]
    assert send_vote(visit(world.bob), proposal, "1").status_code == 403
    assert send_vote(visit(world.root), proposal, "1").status_code == 403
    assert send_vote(visit(world.ann), proposal, "1", override="1").status_code == 403
    assert "not counted" in words(send_vote(visit(world.carol), proposal, "1"))
    assert visit(world.carol).get(f"/proposals/{proposal.uuid}/").status_code == 404
    assert visit(world.ann).get("/queue/all/").status_code == 403
    assert states(proposal) == ["submitted"]


@pytest.mark.parametrize("bad", [{"round": ""}, {"round": "9" * 5000}, {"vote": "2"}])
def test_a_malformed_vote_is_refused(world, visit, anne, bad):
    proposal = propose(world, anne, "Novelist")
    form = {"vote": "1", "round": "1", **bad}
    assert visit(world.ann).post(f"/proposals/{proposal.uuid}/vote/", form).status_code == 400


def test_a_vote_never_leads_to_another_site(world, visit, anne):
    page = send_vote(visit(world.ann), propose(world, anne, "Poet"), "1", next="//example.org/")
    assert page.redirect_chain == [("/queue/", 302)]


def test_four_eyes_gives_the_author_no_buttons(world, visit):
    group = world.group("curators", world.ann, world.carol, four_eyes=True)
    record = world.node(group)
    propose(world, record, "A village", by=world.ann)
    page = visit(world.ann).get("/queue/others/")
    assert "another member must accept" in words(page) and 'name="vote"' not in page.text


def test_a_sysadmin_frees_what_nobody_can_vote_on(world, visit, anne):
    stranded = [
        propose(world, anne, "Of a closed account"),
        propose(world, world.node(world.group("nobody-left")), "Of an empty group"),
    ]
    propose(world, world.node(world.carol), "Of an active owner")
    world.ann.is_active = False
    world.ann.save()
    root = visit(world.root)
    assert "All owners 3" in words(root.get("/queue/all/"))
    page = words(root.get("/queue/all/?show=stranded"))
    assert "Of a closed account" in page and "Of an empty group" in page
    assert "Of an active owner" not in page
    for proposal in stranded:
        send_vote(root, proposal, "1", override="1")
        assert Changeset.objects.get(proposal=proposal).override
    assert "override by root" in words(visit(world.bob).get(f"/proposals/{stranded[0].uuid}/"))


def test_an_override_leaves_an_owners_own_consent_in_their_name(world, visit, anne):
    proposal = world.propose(world.ann, add(anne, "schema:knows", world.node(world.carol)))
    proposal.refresh_from_db()
    send_vote(visit(world.root), proposal, "1", override="1")
    sides = Side.objects.filter(review__proposal=proposal).order_by("pk")
    assert [(side.voter, side.override) for side in sides] == [
        (world.ann, False),
        (world.root, True),
    ]
