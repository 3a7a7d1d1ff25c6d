from django.test import Client

from kb.evidence.beliefs import choose_set, update_set
from kb.models.beliefs import BeliefSet
from tests.support.beliefs import id_of, scenario, source
from tests.support.editing_forms import visit
from tests.support.pages import page_of
from tests.support.world import add, ref

HOSTILE = "<script>alert(1)</script>{0}%s"


def test_a_doubt_is_previewed_applied_and_undone(world):
    diary, anne = source(world, "Diary"), world.node(world.ann, "Anne")
    world.fact(add(anne, "rdfs:comment", "Left-handed", source=ref(diary)))
    address = f"/beliefs/doubt/{diary.uuid}/"
    preview = visit(world.bob, address)
    assert "Left-handed" in preview.text and not BeliefSet.objects.exists()
    preview.client.post(address, {"action": "add"})
    page = visit(world.bob, page_of(anne))
    assert "Left-handed" not in page.text and "reading under the scenario My doubts" in page.text
    assert "Left-handed" in visit(world.bob, page_of(anne, "?beliefs=none")).text
    assert "Left-handed" in visit(world.bob, page_of(anne, "?format=ttl")).html
    preview.client.post(address, {"action": "remove"})
    assert "Left-handed" in visit(world.bob, page_of(anne)).text


def test_a_disbelieved_page_offers_the_way_back_and_a_hidden_one_does_not(world):
    anne, secret = world.node(world.ann, "Anne"), world.node(world.ann, read="user:ann")
    claim = world.fact(add(anne, "rdfs:comment", "Tall"))
    choose_set(id=scenario(world.bob, anne).uuid, by=world.bob)
    for path in (page_of(anne), page_of(anne, "history/"), f"/arcs/{id_of(claim)}/"):
        assert "Reconsider" in visit(world.bob, path).text
    assert visit(world.bob, page_of(anne, "add/")).status == 200
    choose_set(id=scenario(world.ann, secret, published=True).uuid, by=world.bob)
    hidden = visit(world.bob, page_of(secret))
    assert hidden.status == 404 and "Left out" not in hidden.html


def test_withdrawing_a_published_scenario_releases_its_readers(world):
    anne = world.node(world.ann, "Anne")
    shared = scenario(world.ann, anne, published=True)
    choose_set(id=shared.uuid, by=world.bob)
    assert visit(world.bob, page_of(anne)).status == 404
    update_set(id=shared.uuid, by=world.ann, published=False)
    assert visit(world.bob, page_of(anne)).status == 200


def test_every_page_keeps_hostile_text_as_text(world):
    anne = world.node(world.ann, HOSTILE)
    own = scenario(world.bob, anne, name=HOSTILE, description=HOSTILE, published=True)
    only = scenario(world.bob, anne, kind="only")
    paths = [
        "/beliefs/",
        f"/beliefs/{own.uuid}/",
        f"/beliefs/compare/?first={own.uuid}",
        page_of(anne, f"?beliefs={own.uuid}"),
    ]
    more = [
        f"/beliefs/doubt/{anne.uuid}/?set=new",
        f"/beliefs/compare/?first={own.uuid}&second={only.uuid}",
    ]
    for user, path in [*((None, p) for p in paths), *((world.bob, p) for p in paths + more)]:
        html = visit(user, path).html
        assert "&lt;script&gt;alert" in html and "<script>alert" not in html, path


def test_reading_pages_work_under_both_kinds(world):
    anne = world.node(world.ann, "Anne")
    for kind, entry in (("except", source(world, "Diary")), ("only", anne)):
        choose_set(id=scenario(world.bob, entry, kind=kind).uuid, by=world.bob)
        tabs = (page_of(anne, tab) for tab in ("", "history/", "timeline/", "graph/", "combined/"))
        for path in ("/", "/browse/", "/search/?q=anne", "/changes/", "/matches/", *tabs):
            page = visit(world.bob, path)
            assert page.status == 200 and "reading under" in page.text, path


def test_keeping_a_scenario_through_its_forms(world):
    client = Client()
    client.force_login(world.bob)
    address = client.post("/beliefs/", {"name": "Mine", "kind": "only"}).url
    assert b"already" in client.post("/beliefs/", {"name": "Mine", "kind": "only"}).content
    client.post(f"{address}change/", {"name": "Ours", "published": "on"})
    client.post(f"{address}change/", {"action": "copy"})
    kept = BeliefSet.objects.order_by("pk").values_list("name", "kind", "published")
    assert list(kept) == [("Ours", "only", True), ("Ours 2", "only", False)]
    client.post(f"{address}change/", {"action": "delete"})
    assert client.get(address).status_code == 404
    for elsewhere in ("//example.org/", "/\\example.org", "/a\nb"):
        assert client.post("/beliefs/choose/", {"next": elsewhere}).url == "/beliefs/"
