import pytest

from kb.models import Node, Proposal
from tests.support.editing_forms import visit

NOTE = {"predicate": "description", "text": "Ground corn"}
LINK = {"predicate": "founder", "kind": "record", "object": "John"}


@pytest.mark.parametrize("action", ["preview", "glance"])
def test_it_names_both_owners_and_stores_nothing(world, adding, action):
    world.node(world.group("archive", world.carol), "John")
    form = adding(world.bob)
    before = Proposal.objects.count(), Node.objects.count(), world.head()
    text = form.send(action, **LINK, source="Deeds").text
    assert "Who must approve ann and the group archive" in text
    assert "Everyone, visitors included." in text
    assert "Will be created Deeds" in text
    assert (Proposal.objects.count(), Node.objects.count(), world.head()) == before


def test_an_owner_needs_nobody_else(world, adding):
    assert "Nobody else." in adding(world.ann).send("preview", **NOTE).text


def test_four_eyes_ask_for_another_member(world):
    hall = world.node(world.group("trust", world.ann, world.bob, four_eyes=True))
    page = visit(world.ann, f"/nodes/{hall.uuid}/add/").send("preview", **NOTE)
    assert "another member of the group trust" in page.text


def test_ends_that_differ_are_said_to_make_it_sysadmins_only(world, mill, adding):
    world.update(mill, world.ann, read="members")
    world.node(world.bob, "John", read="user:bob")
    assert "for sysadmins only" in adding(world.bob).send("preview", **LINK).text


def test_a_private_end_is_said_to_hide_a_public_claim(world, mill, editing):
    world.update(mill, world.ann, read="user:bob")
    text = editing(world.bob).send("preview", date="1791").text
    assert "must also be able to see Old Mill, which is shown to: bob" in text
    assert "Everyone" not in text


def test_a_closed_site_is_not_said_to_show_visitors_anything(world, adding, settings):
    settings.CLAIMBOOK_CLOSED = True
    assert "Anyone who is signed in." in adding(world.bob).send("glance", **NOTE).text


def test_the_live_preview_is_silent_on_unfinished_input(world, adding):
    assert "Before you send it" in adding(world.bob).send("glance", predicate="description").text


def test_the_live_preview_asks_about_a_name_that_it_cannot_settle(world, adding):
    assert "what you mean by “descr”" in adding(world.bob).send("glance", predicate="descr").text


def test_a_date_is_read_back(world):
    page = visit(world.ann, "/editing/date/", data={"date": "before 1816"})
    assert page.text == "Read as 1815 or earlier"
