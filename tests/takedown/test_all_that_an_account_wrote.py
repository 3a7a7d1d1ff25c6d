import pytest
from django.urls import reverse

from accounts.display_names import display_name_of, set_display_name
from accounts.models import Audience, Group, Principal, SiteSettings
from kb.errors import NotAllowed, Refusal
from kb.evidence.beliefs import create_set, update_set
from kb.models.asking import SavedQuery
from kb.models.beliefs import BeliefSet
from kb.models.takedowns import TakenWords
from kb.moderation.administration.audiences import create_audience, update_audience
from kb.moderation.administration.closing import close_account
from kb.moderation.administration.groups import create_group, update_group
from kb.moderation.takedown.takedowns import take_down
from kb.moderation.takedown.undoing import undo_takedown
from kb.query.questions.question import read_question
from kb.query.questions.saved_queries import save_query, update_query
from tests.privacy.asking import Probe, send
from tests.privacy.routes import routes
from tests.support.api import Caller
from tests.support.editing_forms import visit
from tests.support.pages import page_of
from tests.support.world import add

NAMES = ("Zanzibar Bob", "Zanzibar Club", "Zanzibar circle", "Zanzibar view", "Zanzibar query")


@pytest.fixture
def mill(world):
    """Bob writes the word everywhere, and Ann uses his group and audience on a record of hers."""
    bob, dave = world.bob, str(world.dave.principal)
    assert world.root.is_superuser  # Made on first use, and `stored` must not see it as a change.
    set_display_name(bob.principal, NAMES[0])
    create_group(by=bob, display_name=NAMES[1], members=[dave])
    circle = create_audience(by=bob, name=NAMES[2], formula=dave)
    create_set(by=bob, name=NAMES[3], published=True)
    create_set(by=bob, name="Kept to himself")
    question = read_question({"type": "rdfs:Class"})
    save_query(by=bob, name=NAMES[4], question=question, read="everyone")
    save_query(by=bob, name="Kept to himself", question=question)
    return world.node(world.ann, "Mill", write=f"group:zanzibar-club OR {circle.reference}")


def down(world, by=None):
    return take_down(by=by or world.root, kind="user", references=["bob"])


def undo(world, takedown):
    undo_takedown(id=takedown.uuid, by=world.root)


def stored():
    return [
        list(model.objects.order_by("pk").values())
        for model in (Principal, Group, Audience, BeliefSet, SavedQuery)
    ]


def showing_it(client, mill, only=None):
    things = {
        "beliefs": BeliefSet.objects.get(name=NAMES[3]).uuid,
        "queries": SavedQuery.objects.get(name=NAMES[4]).uuid,
        "groups": Group.objects.latest("pk").name,
    }
    showing = set()
    for name, route in routes().items():
        if name.startswith(("admin", "account")) or (only and name not in only):
            continue
        thing = next((things[s] for s in route.pattern.split("/") if s in things), mill.uuid)
        path = route.path({"it": str(thing)}, ["it"] * len(route.slots))
        if b"zanzibar" in send(client, Probe(name, path, {})).getvalue().lower():
            showing.add(name)
    return showing


def test_names_scenarios_and_queries_leave_every_route_and_come_back(world, mill, client):
    client.force_login(world.carol)
    usual = {"home", "feed", "beliefs", "api:groups", "api:belief-set", "api:node"}
    before = stored()
    assert showing_it(client, mill, usual) == usual
    takedown = down(world)
    assert showing_it(client, mill) == set()
    undo(world, takedown)
    assert stored() == before and not TakenWords.objects.exists()


def test_the_preview_and_the_takedown_list_them(world, mill):
    preview = visit(world.root, "/take-down/?user=bob").text
    assert Caller(world.root).post("takedowns/", user="bob", dry_run=True)["others"] == len(NAMES)
    for text in (preview, visit(world.root, f"/takedowns/{down(world).uuid}/").text):
        assert all(name in text for name in NAMES) and "Kept to himself" not in text


def test_the_author_is_shown_what_went_and_another_who_was_told_is_not(world, mill):
    world.fact(add(world.node(world.ann, "Weir"), "rdfs:comment", "Deep"), by=world.bob)
    path = f"/takedowns/{down(world).uuid}/"
    his, hers = visit(world.bob, path), visit(world.ann, path)
    assert all(name in his.text for name in NAMES)
    assert hers.status == 200 and "Zanzibar" not in hers.text


def test_their_pages_say_so_and_offer_nothing_that_is_refused(world, mill, client):
    scenario, query = BeliefSet.objects.get(name=NAMES[3]), SavedQuery.objects.get(name=NAMES[4])
    pages = {
        ("belief-set", "change-belief-set", scenario.uuid): "Publish it",
        ("saved-query", "saved-query-settings", query.uuid): "Name and sharing",
    }
    client.force_login(world.bob)
    takedown = down(world)
    for (page, form, id), offer in pages.items():
        text = client.get(reverse(page, args=[id])).text
        assert "was taken down" in text and f"/takedowns/{takedown.uuid}/" in text
        assert offer not in text and "Delete this" in text
        late = client.post(reverse(form, args=[id]), {"name": "Pills"}, follow=True)
        assert late.status_code == 200 and "Nothing has changed" in late.text
    undo(world, takedown)
    for (page, _form, id), offer in pages.items():
        text = client.get(reverse(page, args=[id])).text
        assert offer in text and "was taken down" not in text


def test_pages_call_a_group_by_its_display_name_or_say_that_it_is_down(world, mill):
    paths = ("/", f"/nodes/{Group.objects.get(name='zanzibar-club').uuid}/")
    for path in paths:
        text = visit(None, path).text
        assert NAMES[1] in text and "zanzibar-club" not in text
    down(world)
    for path in paths:
        text = visit(None, path).text
        assert "a taken-down group (" in text and "taken-down-" not in text


def test_a_name_that_only_looks_replaced_is_shown_as_it_is(world):
    group = create_group(by=world.bob, name="taken-down-73dffabd")
    text = visit(None, f"/nodes/{group.uuid}/").text
    assert group.name in text and "a taken-down group" not in text


def test_a_reviewer_is_shown_nothing_private_and_the_reviewers_keep_their_name(world, mill):
    SiteSettings.load()
    team = create_group(by=world.bob, name="team", members=[str(world.erin.principal)])
    SiteSettings.objects.update(reviewers=team.principal)
    question = read_question({"type": "rdfs:Class"})
    save_query(by=world.bob, name="For Dave", question=question, read="user:dave")
    preview = visit(world.erin, "/take-down/?user=bob").text
    assert NAMES[4] in preview and NAMES[2] not in preview and "For Dave" not in preview
    down(world, world.erin)
    assert Group.objects.filter(name="team").exists()


def test_a_group_without_its_name_admits_the_same_people(world, mill):
    secret = world.node(world.ann, "Secret", read="group:zanzibar-club")
    down(world)
    assert visit(world.dave, page_of(secret)).status == 200
    assert visit(world.carol, page_of(secret)).status == 404
    with pytest.raises(Refusal, match="is taken"):
        create_group(by=world.carol, name="zanzibar-club")


def test_the_author_cannot_bring_them_back(world, mill):
    down(world)
    scenario, query = BeliefSet.objects.get(name=NAMES[3]), SavedQuery.objects.get(name=NAMES[4])
    for change, arguments in (
        (update_set, {"id": scenario.uuid, "published": True}),
        (update_query, {"id": query.uuid, "read": "everyone"}),
        (update_audience, {"id": Audience.objects.get(digest=None).uuid, "name": "Pills"}),
        (update_group, {"name": Group.objects.latest("pk").name, "display_name": "Pills"}),
    ):
        with pytest.raises(NotAllowed, match="taken down"):
            change(by=world.bob, **arguments)


def test_what_was_taken_down_twice_waits_for_both(world, mill):
    before = stored()
    first, second = down(world), down(world)
    undo(world, first)
    assert not display_name_of("user:bob") and not BeliefSet.objects.filter(published=True)
    undo(world, second)
    assert stored() == before


@pytest.mark.parametrize("closed", [True, False])
def test_a_name_stays_away_if_the_account_closed_or_another_took_it(world, mill, closed):
    takedown = down(world)
    if closed:
        close_account(by=world.bob)
    else:
        set_display_name(world.carol.principal, NAMES[0])
    undo(world, takedown)
    assert Principal.objects.get(user=world.bob).display_name == ""
    assert display_name_of("group:zanzibar-club") == NAMES[1]


def test_an_undoing_is_listed_as_one_and_not_as_new_work(world):
    well = world.node(world.bob, "Well")
    world.fact(add(well, "rdfs:comment", "Deep"), by=world.bob)
    paths = ("/", "/changes/", "/changes/feed/")
    before = [visit(None, path).html.count("Well") for path in paths]
    undo(world, down(world))
    pages = [visit(None, path).html for path in paths]
    assert all(0 < page.count("Well") <= was for page, was in zip(pages, before, strict=True))
    assert all("Brought back records" in page and "Brought back claims" in page for page in pages)
    for path in (f"/changes/{world.head()}/", f"{page_of(well)}history/"):
        text = visit(None, path).text
        assert "Brought back claims" in text and "Deep" in text
