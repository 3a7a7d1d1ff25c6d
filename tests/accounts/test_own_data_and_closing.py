import json

import pytest
from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.apps import apps
from django.contrib.sessions.models import Session
from django.test import Client
from django.urls import reverse

from accounts.errors import NameTaken
from accounts.models import User
from accounts.tokens import issue_token
from accounts.users import create_user
from kb.errors import Conflict
from kb.evidence import beliefs
from kb.moderation.administration.audiences import create_audience
from kb.moderation.administration.closing import close_account
from kb.moderation.administration.groups import update_group
from kb.moderation.administration.nodes import update_node
from kb.moderation.administration.users import set_standing
from kb.moderation.drafting.reverts import revert
from kb.notifications.watches import watch
from tests.accounts.helpers import PASSWORD, confirm_password, is_signed_in, sign_up
from tests.support.world import add, states

DATA, CLOSE = "/api/v1/account/data/", "/accounts/close/"


@pytest.fixture
def tabitha(world):
    return create_user(name="Tabitha", password=PASSWORD, email="aykroyd@example.org")


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def test_the_download_has_ones_own_and_nothing_hidden_or_secret(world, client, tabitha):
    key = issue_token(user=tabitha, name="Laptop")
    public, hidden = world.node(world.ann, "Anne"), world.node(world.ann, "Diary")
    world.fact(add(public, "rdfs:comment", "Kind"), tabitha, comment="I knew her")
    world.fact(add(hidden, "rdfs:comment", "Zanzibar"), tabitha)
    watch(node=hidden.uuid, by=tabitha)
    doubts = beliefs.create_set(by=tabitha, name="Doubts")
    beliefs.add_entries(id=doubts.uuid, by=tabitha, targets=[str(public.uuid), str(hidden.uuid)])
    world.update(hidden, world.ann, read="user:ann")

    assert client.get(DATA).status_code == 401
    assert DATA in signed_in(tabitha).get("/accounts/data/").text
    text = signed_in(tabitha).get(DATA).getvalue().decode()
    data = json.loads(text)
    assert data["account"]["email"] == data["addresses"][0]["email"] == "aykroyd@example.org"
    assert data["belief_sets"][0]["entries"] == [str(public.uuid)] and len(data["versions"]) == 2
    assert all(part in text for part in ("Laptop", "Kind", "I knew her"))
    for part in ("Zanzibar", str(hidden.uuid), key, tabitha.password, "Diary"):
        assert part not in text


def test_closing_needs_the_password_and_the_name(tabitha):
    client = signed_in(tabitha)
    assert "reauthenticate" in client.post(CLOSE, {"name": "Tabitha"}).url
    client = signed_in(tabitha)
    confirm_password(client)
    assert "not your name" in client.post(CLOSE, {"name": "ann"}).text and is_signed_in(client)


def test_closing_leaves_nothing_of_the_person_in_any_table(world, tabitha):
    world.node(tabitha, "Diary", read="user:Tabitha OR user:ann")
    User.objects.filter(pk=tabitha.pk).update(last_name="Aykroyd")
    key, client, elsewhere = issue_token(user=tabitha), signed_in(tabitha), signed_in(tabitha)
    other = signed_in(world.ann)
    confirm_password(client)
    Authenticator.objects.create(user=tabitha, type="recovery_codes", data={})
    assert client.post(CLOSE, {"name": "tabitha"}).url == "/"

    assert Session.objects.count() == 1 and is_signed_in(other) and not is_signed_in(elsewhere)
    assert Client().get(DATA, headers={"Authorization": f"Token {key}"}).status_code == 401
    assert not Authenticator.objects.exists() and not EmailAddress.objects.exists()
    stored = str([list(model._base_manager.values()) for model in apps.get_models()]).lower()
    assert "tabitha" not in stored and "aykroyd" not in stored
    tabitha.refresh_from_db()
    assert not tabitha.has_usable_password()
    with pytest.raises(Conflict):
        set_standing(user=tabitha, by=world.root, is_active=True, is_staff=False)


def test_pages_have_one_name_for_a_former_member(world, client, tabitha):
    node = world.node(tabitha, "Anne", write="user:Tabitha")
    close_account(by=tabitha)
    tabitha.refresh_from_db()
    for reader in (client, signed_in(world.root)):
        for path in ("/changes/", f"/nodes/{node.uuid}/table/"):
            page = reader.get(path).text
            assert tabitha.username in page and "former-member-" not in page, path


def test_history_shows_a_former_member(world, tabitha):
    name = world.fact(add(world.node(tabitha), "rdfs:label", "Anne"), tabitha)
    group = world.group("cooks", tabitha)
    kin = create_audience(by=world.ann, name="Kin", formula="user:Tabitha OR user:ann")
    update_group(by=world.root, name="cooks", members=[])
    close_account(by=tabitha)
    revert(number=world.head(), by=world.root)

    root, node = signed_in(world.root), name.subject.uuid
    assert "Tabitha" not in root.get("/").text
    for path in ("/changes/", "/changes/feed/", f"/nodes/{node}/history/", "/api/v1/changesets/"):
        page = root.get(path).text
        assert "a former member" in page and "Tabitha" not in page, path
    for path in (
        f"/arcs/{name.arc.uuid}/",
        f"/api/v1/nodes/{group.uuid}/revisions/",
        f"/api/v1/nodes/{kin.uuid}/revisions/",
        reverse("group-log", args=["cooks"]),
        reverse("audience", args=[kin.uuid]),
    ):
        page = root.get(path).text
        assert "former" in page and "Tabitha" not in page, path


def test_records_and_audiences_pass_to_nobody(world, client, tabitha):
    namesake = create_user(name="Tabitha2")
    diary = world.node(tabitha, "Diary", read="user:Tabitha OR user:Tabitha2")
    close_account(by=tabitha)
    with pytest.raises(NameTaken):
        create_user(name="TABITHA")
    sign_up(client, name="tabitha")
    assert not User.objects.filter(username__iexact="tabitha").exists()
    assert [world.texts(who, diary) for who in (None, world.ann, namesake)] == [[], [], ["Diary"]]

    proposal = world.propose(namesake, add(diary, "rdfs:comment", "Found"))
    world.vote(world.root, proposal, override=True)
    assert states(proposal) == ["active"]
    update_node(node=diary, by=world.root, fields={"owner": "user:ann"}, override=True)
    assert world.texts(world.ann, diary) == ["Diary", "Found"]


def test_the_last_sysadmin_stays(world):
    with pytest.raises(Conflict):
        close_account(by=world.root)
    assert CLOSE not in signed_in(world.root).get("/accounts/data/").text
    page = signed_in(world.root).get(CLOSE).text
    assert "You are the last sysadmin" in page and "Close my account" not in page
    update_group(by=world.root, name="sysadmins", members=["user:root", str(world.ann.principal)])
    close_account(by=world.root)
    with pytest.raises(Conflict):
        close_account(by=world.ann)
