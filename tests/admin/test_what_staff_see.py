import re

import pytest

from kb.admin.urls import site
from kb.background import jobs
from kb.moderation.administration.audiences import create_audience
from kb.moderation.takedown.takedowns import take_down
from tests.support.forms import HOSTILE, assert_harmless
from tests.support.world import add, versions

LISTS = [f"/admin/{m._meta.app_label}/{m._meta.model_name}/" for m in site._registry]
USERS = "/admin/accounts/user/"
FOR_SYSADMINS = {USERS, "/admin/kb/peer/", "/admin/kb/erasure/"}


def detail_links(response):
    return re.findall(r'href="(/admin/[^"?]+/change/)', response.text)


def crawl(client, query=""):
    """Every list, and the page of each row near its top."""
    for url in LISTS:
        listed = client.get(url + query)
        yield listed
        yield from (client.get(link) for link in detail_links(listed)[:6])


def fill(world, owner, word, **access):
    node = world.node(world.bob, word, **access)
    world.update(node, world.bob, owner=str(owner.principal))
    world.fact(add(node, "rdfs:comment", word), by=owner, comment=word)
    world.propose(world.root, add(node, "rdfs:comment", word), comment=word)
    create_audience(by=owner, name=word, formula="members")
    world.group(f"of-{owner}", owner, description=word)
    take_down(by=owner, kind="node", references=[str(world.node(owner).uuid)], reason=word)
    world.work()
    job = jobs.enqueue("tidy", user=owner)
    job.error = word
    job.save()
    return node


def test_nothing_hidden_shows_in_lists_searches_or_by_address(world, client, staff):
    node = fill(world, world.carol, "Zeppelin", read="nobody")
    client.force_login(world.root)
    telling = [page.request["PATH_INFO"] for page in crawl(client) if "Zeppelin" in page.text]
    assert len(telling) >= 10
    client.force_login(staff)
    assert not [page for page in crawl(client) if "Zeppelin" in page.text]
    for url in telling:
        assert "Zeppelin" not in client.get(url).text
    for url in set(LISTS) - FOR_SYSADMINS:
        for words in ("Zeppelin", str(node.uuid)):
            assert client.get(url, {"q": words}).context["cl"].result_count == 0


def test_a_hidden_end_and_a_hidden_comment_stay_hidden(world, client, staff):
    secret, mine = world.node(world.bob, "Zeppelin", read="nobody"), world.node(staff, "Diary")
    waiting = world.propose(world.bob, add(secret, "schema:about", mine))
    both = add(secret, "rdfs:comment", "x"), add(world.node(world.bob), "rdfs:comment", "y")
    world.propose(world.bob, *both, comment="Zeppelin")
    shown = client.get(f"/admin/kb/version/{versions(waiting)[0].uuid}/change/").text
    assert "a restricted record" in shown and str(secret.uuid) not in shown
    assert not [page for page in crawl(client) if "Zeppelin" in page.text]


@pytest.mark.parametrize(
    "query",
    [
        "kb/changeset/?comment__startswith=Z",
        "kb/version/?subject__id__exact=1",
        "kb/version/?source=1",
        "kb/node/?_to_field=iri&_popup=1",
    ],
)
def test_an_address_cannot_test_a_column(client, staff, query):
    assert client.get(f"/admin/{query}").status_code == 400


@pytest.mark.parametrize(
    "path",
    [
        "autocomplete/?app_label=kb&model_name=version&field_name=subject",
        "r/1/1/",
        "auth/group/",
        "account/emailaddress/",
        "mfa/authenticator/",
        "kb/changeset/add/",
        "kb/changeset/1/delete/",
        "kb/changeset/99999999999999999999999/change/",
        "kb/node/1/change/",
    ],
)
def test_the_generic_doors_are_absent_for_sysadmins_too(world, client, path):
    client.force_login(world.root)
    assert client.get(f"/admin/{path}").status_code == 404


def test_staff_status_is_the_only_key(world, client, staff):
    for url in LISTS:
        assert client.get(url).status_code == (403 if url in FOR_SYSADMINS else 200)
    assert client.get(f"{USERS}{staff.uuid}/change/").status_code == 403
    client.force_login(world.bob)
    assert {client.get(url, follow=True).status_code for url in LISTS} == {403}


def test_users_text_stays_text(world, client, staff):
    fill(world, staff, HOSTILE)
    for url in set(LISTS) - FOR_SYSADMINS:
        listed = client.get(url)
        assert_harmless(listed)
        for link in detail_links(listed)[:6]:
            shown = client.get(link)
            assert shown.status_code == 200
            if "alert(1)" in shown.text:
                assert_harmless(shown)
        assert_harmless(client.get(url, {"q": HOSTILE}))


def test_a_long_list_is_paged_without_a_full_count(
    world, client, staff, django_assert_max_num_queries
):
    node = world.node(staff)
    world.propose(staff, *(add(node, "rdfs:comment", f"note {n}") for n in range(1100)))
    with django_assert_max_num_queries(20):
        first = client.get("/admin/kb/version/")
    assert "At least 1,000 rows" in first.text
    assert ">note 0<" not in first.text and "note 0<" in client.get("/admin/kb/version/?p=22").text
