import re

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from kb.exchange.uploads import store_upload
from tests.support.api import Caller
from tests.support.forms import send
from tests.support.pictures import picture
from tests.support.world import add, ref

FEATURED = "/settings/featured/"


def shown(client, query=""):
    """The records that the page shows above the recent changes."""
    above = client.get(f"/{query}").text.partition("Recent changes</h2>")[0]
    return re.findall(r'href="/nodes/([0-9a-f-]{36})/[^"/]*"', above)


def person(world, name, **fields):
    node = world.node(world.ann, name, **fields)
    world.fact(add(node, "rdf:type", "schema:Person"), world.ann)
    return node


def give_picture(world, node, **more):
    upload = store_upload(by=world.ann, name="a.png", chunks=[picture("PNG")])
    world.fact(add(node, "schema:image", {"file": ref(upload)}, **more), world.ann)


def test_an_empty_site_guides_its_sysadmin_alone(client, root):
    assert "Begin your collection" in client.get("/").text
    page = Client().get("/").text
    assert "There are no records to show yet" in page and "/settings/" not in page


def test_records_are_featured_by_name_and_ordered(world, client, root):
    anne, mary, other_mary = (person(world, name) for name in ("Anne", "Mary", "Mary"))
    send(client, FEATURED, "name", name="anne")
    asked = send(client, FEATURED, "name", name="Mary").text
    assert "Which one" in asked and ref(mary) in asked and ref(other_mary) in asked
    assert "No record has this name" in send(client, FEATURED, "name", name="Zzyzx").text
    client.post(FEATURED, {"add": ref(other_mary)})
    client.post(FEATURED, {"up": ref(other_mary)})
    assert shown(Client()) == root.get("site/")["featured"] == [ref(other_mary), ref(anne)]
    client.post(FEATURED, {"remove": ref(other_mary)})
    assert shown(Client()) == [ref(anne)]
    root.patch("site/", 413, featured=[ref(anne)] * 25)


def test_a_hidden_featured_record_leaves_no_trace(world, client, root):
    person(world, "Anne")
    before = Client().get("/").text
    secret = person(world, "Secret", read="user:ann")
    give_picture(world, secret)
    root.patch("site/", featured=[ref(secret)])
    assert Client().get("/").text == before and Caller().get("site/")["featured"] == []
    assert shown(client) == [ref(secret)] and ref(secret) not in shown(client, "?preview=visitor")
    assert "Hidden from visitors" in client.get(FEATURED).text


def test_unchosen_records_lead_with_pictures_and_then_the_best_described(world):
    bare, full, pictured = (person(world, name) for name in ("Bare", "Full", "Pictured"))
    for field in ("schema:description", "schema:jobTitle", "schema:gender"):
        world.fact(add(full, field, "Something"), world.ann)
    give_picture(world, pictured)
    give_picture(world, bare, read="user:ann")
    assert shown(Client()) == [ref(pictured), ref(full), ref(bare)]
    assert re.search(r"Person</bdi>\s*<span>3<", Client().get("/").text)


def test_more_featured_records_take_no_more_queries(world, root):
    people = [ref(person(world, f"Person {number}")) for number in range(8)]

    def queries(featured):
        root.patch("site/", featured=featured)
        Client().get("/")
        with CaptureQueriesContext(connection) as made:
            assert shown(Client()) == featured
        return len(made)

    assert queries(people[:2]) == queries(people)


def test_the_gallery_is_offered_only_to_those_who_see_a_picture(world, client, root):
    anne, mary = person(world, "Anne"), person(world, "Mary")
    root.patch("site/", featured=[ref(anne)])
    give_picture(world, mary, read="user:ann")
    assert "See the gallery" not in Client().get("/").text
    assert "?view=gallery&amp;picture=1" in client.get("/").text


def test_recent_changes_give_dates_in_words(world):
    world.fact(add(person(world, "Anne"), "schema:deathDate", {"date": "1849-05-28"}), world.ann)
    assert "28 May 1849" in Client().get("/").text
    assert "1849-05-28" in Client().get("/changes/").text
