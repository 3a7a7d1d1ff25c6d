from django.test import Client

from accounts.tokens import issue_token
from tests.support.review import words
from tests.support.world import add, change


def test_the_author_hears_of_each_outcome(world, visit, anne):
    fact = world.fact(add(anne, "rdfs:comment", "Poet"))
    world.vote(world.ann, world.propose(world.bob, add(anne, "rdfs:comment", "A"), comment="One"))
    second = world.propose(world.bob, add(anne, "rdfs:comment", "B"), comment="Two")
    world.vote(world.ann, second, -1, note="No source")
    world.propose(world.bob, change(fact, value={"text": "Novelist"}), comment="Three")
    world.fact(change(fact, value={"text": "Governess"}))
    page = words(visit(world.bob).get("/inbox/"))
    for expected in ("News 3", "Accepted One", "Declined Two ann: No source", "Sent back Three"):
        assert expected in page


def test_marking_as_read_spares_what_came_after_the_page(world, visit, anne):
    bob = visit(world.bob)
    bob.post(f"/nodes/{anne.uuid}/watch/", {"watch": "1"})
    world.fact(add(anne, "rdfs:comment", "Poet"))
    through = bob.get("/inbox/").context["through"]
    world.fact(add(anne, "rdfs:comment", "Novelist"))
    page = bob.post("/inbox/read/", {"through": through}, follow=True)
    assert [entry.unread for entry in page.context["entries"]] == [True, False]


def test_a_watch_tells_of_later_changes_by_others_that_can_be_read(world, visit, anne):
    bob = visit(world.bob)
    world.fact(add(anne, "rdfs:comment", "Earlier"))
    bob.post(f"/nodes/{anne.uuid}/watch/", {"watch": "1"})
    world.fact(add(world.node(world.carol, "Ellen"), "schema:knows", anne))
    world.fact(add(anne, "rdfs:comment", "Private", read="user:ann"), by=world.ann)
    page = words(bob.get("/inbox/"))
    assert "News 1" in page and "Ellen" in page
    assert "Earlier" not in page and "Private" not in page
    bob.post(f"/nodes/{anne.uuid}/watch/", {"watch": "0"})
    assert "No news" in words(bob.get("/inbox/"))


def test_closing_a_record_takes_it_out_of_the_inbox(world, visit, anne):
    bob = visit(world.bob)
    bob.post(f"/nodes/{anne.uuid}/watch/")
    world.fact(add(anne, "rdfs:comment", "Poet"))
    assert "Anne" in words(bob.get("/inbox/watching/"))
    world.update(anne, world.ann, read="user:ann")
    page = bob.get("/inbox/")
    assert "No news" in words(page) and page.context["unread"] == 0
    assert "You watch no records" in words(bob.get("/inbox/watching/"))
    assert bob.post(f"/nodes/{anne.uuid}/watch/").status_code == 404


def test_the_api_watches_pages_and_marks_as_read(world, anne, client):
    assert client.get("/api/v1/inbox/").status_code == 401
    key = issue_token(user=world.bob, name="script")
    api = Client(headers={"Authorization": f"Token {key}"})
    assert api.put(f"/api/v1/watches/{anne.uuid}/").status_code == 204
    assert [each["node"] for each in api.get("/api/v1/watches/").json()["results"]] == [
        str(anne.uuid)
    ]
    world.vote(world.ann, world.propose(world.bob, add(anne, "rdfs:comment", "Poet")))
    world.fact(add(anne, "rdfs:comment", "Novelist"))
    first = api.get("/api/v1/inbox/?limit=1").json()
    second = api.get(first["next"]).json()
    assert [page["results"][0]["kind"] for page in (first, second)] == ["changed", "accepted"]
    assert (first["unread"], second["next"]) == (2, None)
    assert api.get("/api/v1/inbox/?before=soon").status_code == 400
    assert api.post("/api/v1/inbox/read/", {}, content_type="application/json").status_code == 204
    assert api.get("/api/v1/inbox/").json()["unread"] == 0
    assert api.delete(f"/api/v1/watches/{anne.uuid}/").status_code == 204
    assert api.get("/api/v1/watches/").json()["results"] == []
