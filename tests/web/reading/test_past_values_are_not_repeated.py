import pytest
from allauth.account.models import EmailAddress

from kb.models import Job
from kb.notifications.digest import send_digests
from tests.support.world import add, change, remove

NEWS = ("/", "/changes/", "/changes/feed/")


@pytest.fixture
def phone(world):
    anne = world.node(world.ann, "Anne")
    return world.fact(add(anne, "schema:telephone", "01535 642323"), by=world.ann)


@pytest.mark.parametrize("how", [remove, lambda old: change(old, value={"text": "Ask us"})])
def test_news_does_not_repeat_a_value_that_history_keeps(world, client, phone, how):
    assert all("642323" in client.get(path).text for path in NEWS)
    world.propose(world.ann, how(phone), comment="No longer (01535) 642323")
    for path in NEWS:
        page = client.get(path).text
        assert "642323" not in page and "since changed or removed" in page, path
    history = client.get(f"/nodes/{phone.subject.uuid}/history/").text
    assert "01535 642323" in history and "No longer" in history
    client.force_login(world.bob)
    assert ["642323" in client.get(path).text for path in NEWS] == [False, True, False]


def test_a_value_that_still_stands_and_a_harmless_comment_are_shown(world, client, phone):
    priced = world.fact(change(phone, price="1"), by=world.ann)
    assert "since changed" not in client.get("/").text
    world.propose(world.ann, change(priced, value={"text": "Ask us"}), comment="She moved")
    page = client.get("/").text
    assert "Ask us" in page and "She moved" in page


@pytest.mark.parametrize("comment", ["", "About 01535 642323"])
def test_mail_does_not_repeat_a_removed_value(world, mailoutbox, comment):
    EmailAddress.objects.create(user=world.bob, email="bob@example.org", verified=True)
    anne = world.node(world.ann, "Anne")
    phone = world.fact(add(anne, "schema:telephone", "01535 642323"), world.bob, comment=comment)
    phone.refresh_from_db()
    world.fact(remove(phone), by=world.bob, comment=comment)
    send_digests(Job.objects.create(kind="digest"))
    (letter,) = mailoutbox
    assert letter.body.count("Accepted") == 2 and "642323" not in letter.body
