import re

import pytest
from django.test import Client

from accounts.models import User
from kb.models import WaitingRequest
from kb.moderation.administration.audiences import create_audience
from kb.moderation.administration.groups import create_group
from tests.support.forms import HOSTILE, assert_harmless, send, untouched
from tests.support.pages import page_of, words
from tests.support.world import add

WAITS = "Your request waits for another member of board"
HEADING = "Waiting for a second member"


def visit(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def minutes(world):
    members = [str(user.principal) for user in (world.ann, world.bob)]
    board = create_group(by=world.ann, name="board", members=members, four_eyes=True)
    node = world.node(board, read="members")
    world.fact(add(node, "rdfs:label", "Minutes"), by=world.ann)
    return node


def action(page, verb):
    found = re.search(rf'action="(/requests/[^/]+/{verb}/)"', page.text)
    return found and found[1]


def test_each_page_tells_the_asker_and_lets_another_member_confirm(world, minutes):
    ann, bob = visit(world.ann), visit(world.bob)
    circle = create_audience(by=world.ann, name="Circle", formula="nobody", owner="group:board")
    for url, form, change, shown in (
        (page_of(minutes, "sharing/"), "seen", {"read": "everyone"}, "After Everyone"),
        (f"/audiences/{circle.uuid}/", "seen", {"formula": "everyone"}, "After Everyone"),
        ("/groups/board/", "settings-seen", {"settings-four_eyes": ""}, "Before On After Off"),
    ):
        head = world.head()
        told = ann.get(send(ann, url, form, **change).url)
        assert WAITS in told.text and "Cancel the request" in told.text
        assert world.head() == head and not action(told, "confirm")
        assert HEADING in ann.get("/queue/others/").text and HEADING not in ann.get("/queue/").text
        assert HEADING not in visit(world.carol).get(url).text

        page, queue = bob.get(url), bob.get("/queue/")
        assert shown in words(page.text) and action(page, "confirm") == action(queue, "confirm")
        assert "Waiting for me 1" in words(queue.text) and "Nothing waits" not in queue.text
        done = bob.post(action(page, "confirm"), {"next": url}, follow=True)
        assert world.head() == head + 1 and HEADING not in done.text
    for log in ("/groups/board/changes/", f"/audiences/{circle.uuid}/"):
        assert "ann · confirmed by bob" in words(bob.get(log).text)


def test_handing_on_waits_and_can_be_declined(world, minutes):
    ann, bob = visit(world.ann), visit(world.bob)
    url = page_of(minutes, "hand-on/?owner=user:ann")
    assert "only once another member confirms" in ann.get(url).text
    told = ann.post(url, {"comment": HOSTILE}, follow=True)
    assert WAITS in told.text and "now belongs" not in told.text
    queue = bob.get("/queue/")
    assert_harmless(queue)
    bob.post(action(queue, "decline"))
    late = bob.post(action(queue, "confirm"), follow=True)
    assert "There is no such request" in late.text
    minutes.refresh_from_db()
    assert str(minutes.owner) == "group:board"


def test_the_admin_and_a_revert_say_that_it_waits(world, minutes):
    User.objects.filter(username="ann").update(is_staff=True)
    ann = visit(world.ann)
    world.update(minutes, world.bob, write="nobody")
    head = world.head()
    for url, form, change, wanted in (
        (f"/admin/kb/node/{minutes.uuid}/change/", "seen", {"read": "everyone"}, "read"),
        (f"/changes/{head}/revert/", "once", {}, "write"),
    ):
        told = ann.post(url, untouched(ann.get(url).text, form) | change, follow=True)
        assert WAITS in told.text and world.head() == head
        assert list(WaitingRequest.objects.get().change) == [wanted]


def test_a_sysadmin_confirms_by_override_among_all_owners(world, minutes):
    world.update(minutes, world.ann, read=None)
    root = visit(world.root)
    assert HEADING not in root.get("/queue/").text
    page = root.get("/queue/all/")
    root.post(action(page, "confirm"), untouched(page.text, "override"))
    minutes.refresh_from_db()
    assert minutes.read is None
