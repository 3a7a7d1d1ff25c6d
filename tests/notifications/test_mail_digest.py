from datetime import timedelta

import pytest
from allauth.account.models import EmailAddress
from django.db.models import F

from kb.models import Digest, Job, Proposal
from kb.moderation.takedown.takedowns import take_down
from kb.notifications.digest import send_digests
from tests.support.world import add


def reachable(user, *, verified=True, address=None):
    email = address or f"{user.username}@example.org"
    EmailAddress.objects.create(user=user, email=email, verified=verified, primary=True)


def run():
    return send_digests(Job.objects.create(kind="digest"))


def let_pass(**time):
    Digest.objects.update(sent=F("sent") - timedelta(**time))
    Proposal.objects.update(submitted=F("submitted") - timedelta(**time))


@pytest.fixture
def anne(world):
    return world.node(world.ann, "Anne Brontë")


@pytest.fixture
def waiting(world, anne):
    return world.propose(world.bob, add(anne, "rdfs:comment", "Novelist"))


def test_the_schedule_tells_an_owner_what_waits_and_nobody_else(
    world, waiting, mailoutbox, settings
):
    settings.CLAIMBOOK_URL = "https://claims.example.org"
    for user in (world.ann, world.bob, world.carol):
        reachable(user)
    world.work()
    [mail] = mailoutbox
    assert mail.to == ["ann@example.org"] and "Anne Brontë" in mail.body
    assert f"https://claims.example.org/proposals/{waiting.uuid}/" in mail.body


def test_the_author_hears_once(world, waiting, mailoutbox):
    reachable(world.bob)
    world.vote(world.ann, waiting, -1, note="No source")
    run()
    let_pass(days=30)
    run()
    [mail] = mailoutbox
    assert "Declined:" in mail.body and "No source" in mail.body


def test_a_rerun_sends_nothing_and_a_reminder_takes_a_week(world, waiting):
    reachable(world.ann)
    assert [run()["sent"], run()["sent"]] == [1, 0]
    let_pass(days=1)
    assert run()["sent"] == 0
    let_pass(days=7)
    assert run()["sent"] == 1


@pytest.mark.parametrize("reason", ["unchecked", "wants_digest", "is_active"])
def test_who_gets_none(world, waiting, reason):
    reachable(world.ann, verified=reason != "unchecked")
    if reason != "unchecked":
        setattr(world.ann, reason, False)
        world.ann.save()
    assert run() == {"sent": 0, "failed": 0}


def test_a_failing_address_stops_nobody_and_is_tried_again(world, anne, mailoutbox):
    world.propose(world.bob, add(anne, "schema:knows", world.node(world.carol)))
    reachable(world.ann, address="ann@example.org\nBcc: other@example.org")
    reachable(world.carol)
    assert run() == {"sent": 1, "failed": 1}
    EmailAddress.objects.filter(user=world.ann).update(email="ann@example.org")
    assert run() == {"sent": 1, "failed": 0}
    assert [mail.to for mail in mailoutbox] == [["carol@example.org"], ["ann@example.org"]]


def test_access_is_judged_when_it_is_sent(world, anne, waiting, mailoutbox):
    reachable(world.bob)
    world.vote(world.ann, waiting)
    world.update(anne, world.ann, read="user:ann")
    run()
    assert "Accepted:" in mailoutbox[0].body
    assert "Anne" not in mailoutbox[0].body and "Novelist" not in mailoutbox[0].body


def test_names_come_in_the_readers_language(world, anne, waiting, mailoutbox):
    world.fact(add(anne, "rdfs:label", {"text": "Энн Бронте", "lang": "ru"}))
    world.ann.language = "ru"
    world.ann.save()
    reachable(world.ann)
    run()
    assert "Энн Бронте" in mailoutbox[0].body
    assert mailoutbox[0].message()["Content-Language"] == "ru"


def test_what_people_type_stays_one_line_of_plain_text(world, anne, mailoutbox, settings):
    settings.CLAIMBOOK_SITE_NAME = "Archive\nBcc: other@example.org"
    typed = '<b>"Hi"</b> \u202eשלום 😀\r\nBcc: other@example.org\njavascript:alert(1)'
    world.propose(world.bob, add(anne, "rdfs:comment", "Poet"), comment=typed)
    reachable(world.ann)
    run()
    [mail] = mailoutbox
    assert '<b>"Hi"</b> שלום 😀 Bcc: other@example.org javascript:alert(1)' in mail.body
    assert mail.message().get_content_type() == "text/plain"
    assert mail.recipients() == ["ann@example.org"] and mail.message()["Bcc"] is None


def test_the_other_owner_hears_once_of_a_takedown_and_not_what_it_hid(world, anne, mailoutbox):
    link = world.fact(add(world.node(world.bob, "Branwell"), "schema:knows", anne), by=world.ann)
    reachable(world.bob)
    takedown = take_down(by=world.ann, kind="arc", references=[str(link.arc.uuid)], reason="Secret")
    run()
    let_pass(days=1)
    run()
    [mail] = mailoutbox
    assert "taken down" in mail.subject and f"/takedowns/{takedown.uuid}/" in mail.body
    assert not any(word in mail.body for word in ("Secret", "Anne", "Branwell"))
