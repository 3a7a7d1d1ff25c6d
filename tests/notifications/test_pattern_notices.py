"""A pattern's notice in the inbox, the mail, the pages and the API."""

from datetime import timedelta

import pytest
from allauth.account.models import EmailAddress
from django.db.models import F
from django.test import Client

from kb.lens import Lens
from kb.lens.review.pattern_notices import unseen_pattern_notices
from kb.models import Digest, Job, PatternNotice
from kb.moderation.administration.audiences import create_pattern
from kb.notifications.digest import send_digests
from kb.notifications.read_marks import mark_read
from tests.support.api import Caller
from tests.support.review import words
from tests.support.world import add

LIKES = "schema:knowsAbout"


@pytest.fixture
def anne(world):
    """Her owner is a group, with Ann and Carol in it."""
    covering = {"predicate": LIKES, "subject_type": "schema:Person", "members": "members"}
    create_pattern(by=world.root, name="Interests", **covering)
    anne = world.node(world.group("curators", world.ann, world.carol), "Anne")
    world.fact(add(anne, LIKES, "Moors"))
    return anne


def give_type(world, record):
    world.fact(add(record, "rdf:type", "schema:Person"))
    world.work()
    return f"/pattern-notices/{PatternNotice.objects.get().uuid}/"


def browse(user):
    client = Client()
    client.force_login(user)
    return client


def test_an_owner_goes_from_the_inbox_to_the_claims_and_closes_them(world, anne):
    address, ann = give_type(world, anne), browse(world.ann)
    for path in ("/inbox/", "/patterns/"):
        assert address in ann.get(path).text and address not in browse(world.bob).get(path).text
    assert "Moors Who can see it: Everyone" in words(ann.get(address))
    assert browse(world.bob).get(address).status_code == 404
    answer = ann.post(f"{address}close/", follow=True)
    assert "Closed 1 claim." in answer.text and address not in answer.text
    assert world.texts(None, anne, LIKES) == []


def test_the_page_says_when_closing_waits_for_someone(world, anne):
    world.fact(add(anne, LIKES, world.node(world.bob, "Haworth")))
    address = give_type(world, anne)
    answer = browse(world.ann).post(f"{address}close/", follow=True)
    assert "1 claim stays open until someone else agrees." in answer.text
    assert world.texts(None, anne, LIKES) == ["Haworth"]


def test_leaving_ends_the_notice_for_the_whole_group(world, anne):
    address = give_type(world, anne)
    browse(world.ann).post(f"{address}leave/")
    assert address not in browse(world.carol).get("/inbox/").text
    assert world.texts(None, anne, LIKES) == ["Moors"]


def test_each_member_reads_the_notice_for_themselves(world, anne):
    address = give_type(world, anne)
    mark_read(by=world.ann)
    unseen = [unseen_pattern_notices(Lens.of(user)).count() for user in (world.ann, world.carol)]
    assert unseen == [0, 1] and address in browse(world.ann).get("/inbox/").text


def test_the_digest_tells_the_owners_once(world, anne, mailoutbox):
    address = give_type(world, anne)
    for user in (world.ann, world.bob):
        EmailAddress.objects.create(user=user, email=f"{user.username}@example.org", verified=True)
    for _day in range(2):
        send_digests(Job.objects.create(kind="digest"))
        Digest.objects.update(sent=F("sent") - timedelta(days=1))
    [mail] = mailoutbox
    assert mail.to == ["ann@example.org"] and address in mail.body and "Moors" not in mail.body


def test_a_program_finds_the_arcs_and_closes_them_with_one_call(world, anne):
    give_type(world, anne)
    ann = Caller(world.ann)
    inbox = ann.get("inbox/")
    [entry], [notice] = inbox["results"], ann.all("pattern-notices/")
    assert (entry["kind"], entry["pattern_notice"], inbox["unread"]) == ("exposed", notice["id"], 1)
    assert (notice["arcs"], notice["nodes"]) == (1, 1)
    [version] = ann.all(f"pattern-notices/{notice['id']}/versions/")
    [closed] = ann.post(f"pattern-notices/{notice['id']}/close/", 201)["versions"]
    assert (closed["replaces"], closed["state"]) == (version["id"], "active")
    ann.post(f"pattern-notices/{notice['id']}/close/", 404)
    assert world.texts(None, anne, LIKES) == []
