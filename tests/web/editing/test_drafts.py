import re

import pytest
from django.db import connection

from kb.lens import Lens
from kb.lens.review.proposals import drafts
from kb.models import Proposal
from tests.support.editing_forms import visit
from tests.support.world import change, states, versions

DATE = "schema:foundingDate"


@pytest.fixture
def draft(world, editing):
    editing(world.bob).send("draft", date="1791")
    return world.bob.proposals.get()


def opened(user, proposal):
    return visit(user, f"/drafts/{proposal.uuid}/")


def test_edits_gather_into_one_proposal(world, draft, adding):
    adding(world.bob).send("draft", predicate="description", text="Ground corn")
    assert states(draft) == ["draft", "draft"]
    assert "A draft with 2 changes" in visit(world.bob, "/drafts/").text
    page = opened(world.bob, draft)
    assert "Before 1790 After 1791" in page.text
    assert "Who must approve ann" in page.text
    assert "It waits for ann." in page.send(comment="From the deeds", atomic="on").text
    draft.refresh_from_db()
    assert (draft.comment, draft.atomic) == ("From the deeds", True)
    assert states(draft) == ["submitted", "submitted"]
    assert "You have no drafts" in visit(world.bob, "/drafts/").text


def test_a_draft_is_saved_or_deleted(world, draft):
    page = opened(world.bob, draft).send("save", comment="Later")
    assert (page.values["comment"], states(draft)) == ("Later", ["draft"])
    page.send("delete")
    assert not world.bob.proposals.exists()


def test_one_change_is_edited_and_given_a_new_source(world, draft):
    path = f"/versions/{versions(draft)[0].uuid}/edit/"
    assert "changes nothing" in visit(world.bob, path).send("save").text
    visit(world.bob, path).send("save", date="1792", source="Deeds")
    (version,) = versions(draft)
    assert (version.text, version.source.content) == ("1792", {"title": "Deeds"})


def test_a_new_source_for_a_private_draft_is_private_too(world, built):
    world.fact(change(built, read="user:bob"))
    visit(world.bob, f"/arcs/{built.arc.uuid}/edit/").send("draft", date="1791")
    draft = world.bob.proposals.get()
    visit(world.bob, f"/versions/{versions(draft)[0].uuid}/edit/").send("save", source="Diary")
    assert versions(draft)[0].source.read.formula == "user:bob"


def test_the_citation_behind_a_private_drafts_transcript_is_private_too(world, built):
    world.fact(change(built, read="user:bob"))
    visit(world.bob, f"/arcs/{built.arc.uuid}/edit/").send("draft", date="1791")
    draft = world.bob.proposals.get()
    form = visit(world.bob, f"/versions/{versions(draft)[0].uuid}/edit/")
    form.send("save", source="Diary", transcript="Built in 1791")
    derived = versions(draft)[1]
    assert derived.object.content == {"title": "Diary"}
    assert [end.read and end.read.formula for end in (derived.subject, derived.object)] == [
        "user:bob"
    ] * 2


def test_a_draft_is_pointed_at_a_new_record(world, mill, draft):
    form = visit(world.bob, f"/versions/{versions(draft)[0].uuid}/edit/")
    form.send("save", kind="record", object="The Flood").send("save", object_id="new").send()
    world.vote(world.ann, draft)
    assert world.texts(None, mill, DATE) == ["The Flood"]


def test_one_change_is_taken_out(world, draft):
    page = visit(world.bob, f"/versions/{versions(draft)[0].uuid}/delete/").send("delete")
    assert page.path == "/drafts/"
    assert not Proposal.objects.filter(pk=draft.pk).exists()


def test_a_new_record_in_a_draft_takes_further_claims(world):
    page = visit(world.bob, "/nodes/new/").send("draft", name="Tom Ward")
    tom = versions(world.bob.proposals.get())[0].subject
    assert visit(world.ann, f"/nodes/{tom.uuid}/add/").status == 404
    visit(world.bob, f"/nodes/{tom.uuid}/add/").send(
        "draft", predicate="description", text="Miller"
    )
    page.send()
    assert world.texts(None, tom) == ["Tom Ward", "Miller"]


def test_only_the_author_withdraws(world, draft):
    author = opened(world.bob, draft).send().client
    path = f"/proposals/{draft.uuid}/withdraw/"
    assert visit(world.ann, "/drafts/").client.post(path).status_code == 403
    assert visit(world.carol, "/drafts/").client.post(path).status_code == 404
    assert states(draft) == ["submitted"]
    assert {author.post(path).url for _click in range(2)} == {f"/drafts/{draft.uuid}/"}
    assert states(draft) == ["draft"]


@pytest.fixture
def sent_back(world, built, draft):
    opened(world.bob, draft).send()
    world.fact(change(built, value={"date": "1785"}, quality="high"))
    return visit(world.bob, f"/versions/{versions(draft)[0].uuid}/conflict/")


def test_a_draft_that_was_sent_back_is_compared_and_sent_again(world, mill, draft, sent_back):
    page = opened(world.bob, draft)
    assert sent_back.path in page.html
    assert "Old Mill · founding date: Someone has changed" in page.send().text
    assert "Current version 1785 High quality With your changes 1791 High" in sent_back.text
    sent_back.send("mine").send()
    world.vote(world.ann, draft)
    (claim,) = world.sees(None, mill, DATE)
    assert (claim.value.text, claim.quality) == ("1791", 3)


def test_or_it_gives_way(world, sent_back):
    sent_back.send("theirs")
    assert not world.bob.proposals.exists()


@pytest.mark.skipif(connection.vendor != "sqlite", reason="reads SQLite's query plan")
def test_finding_drafts_does_not_scan_the_versions(world):
    scanned = re.findall(r"SCAN (\w+)", drafts(Lens.of(world.bob)).explain())
    assert set(scanned) <= {"CONSTANT", "hop"}  # Steps of the query itself, and not tables.


def test_nobody_else_reaches_a_draft(world, draft):
    version = versions(draft)[0].uuid
    paths = [f"/versions/{version}/{page}/" for page in ("edit", "delete", "conflict")]
    for user in (world.ann, world.root):
        assert {visit(user, p).status for p in (*paths, f"/drafts/{draft.uuid}/")} == {404}
        assert "1791" not in visit(user, "/drafts/").text
