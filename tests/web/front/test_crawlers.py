from urllib.robotparser import RobotFileParser
from xml.etree import ElementTree

from django.test import Client

from kb.moderation.takedown.takedowns import take_down
from kb.web.front import crawlers
from tests.support.world import add, ref

SITE = "https://history.example.org"


def addresses(client, path="/sitemap.xml"):
    root = ElementTree.fromstring(client.get(path).content)
    return [loc.text for loc in root.iter("{http://www.sitemaps.org/schemas/sitemap/0.9}loc")]


def test_robots_are_let_into_records_and_kept_from_the_rest(db, client, settings):
    settings.CLAIMBOOK_URL = SITE
    text, rules = client.get("/robots.txt").text, RobotFileParser()
    rules.parse(text.splitlines())
    assert rules.site_maps() == [f"{SITE}/sitemap.xml"] and "Disallow: /*?\n" in text
    assert all(rules.can_fetch("any", path) for path in ("/", "/nodes/1/", "/sitemap.xml?page=2"))
    assert not any(rules.can_fetch("any", path) for path in ("/changes/", "/sparql", "/search/"))


def test_the_sitemap_is_a_visitors_whoever_asks(world, client, root, settings):
    settings.CLAIMBOOK_URL = SITE
    public = world.node(world.ann, "Public")
    world.fact(add(public, "rdf:type", "schema:Person"), world.ann)
    world.fact(add(world.node(world.ann, "A type"), "rdf:type", "rdfs:Class"), world.ann)
    world.node(world.ann, "Private", read="members")
    world.node(world.ann)
    take_down(by=world.ann, kind="node", references=[ref(world.node(world.ann, "Taken down"))])
    root.post("site/pages/", 201, title="Join")
    paths = ["/", "/about/", "/browse/", "/map/", "/pages/join/", f"/nodes/{public.uuid}/"]
    assert addresses(client) == addresses(Client()) == [SITE + path for path in paths]
    assert all(Client().get(path).status_code == 200 for path in paths)


def test_a_large_site_has_an_index(world, client, monkeypatch):
    for number in range(5):
        world.node(world.ann, f"Record {number}")
    whole = addresses(client)
    monkeypatch.setattr(crawlers, "RECORDS_PER_SITEMAP", 2)
    parts = addresses(client)
    assert len(parts) == 3 and [a for part in parts for a in addresses(client, part)] == whole
    assert {client.get(f"/sitemap.xml?page={n}").status_code for n in ("0", "4", "x", "")} == {404}


def test_a_closed_site_offers_crawlers_nothing(world, client, root, settings):
    world.node(world.ann, "Public")
    settings.CLAIMBOOK_CLOSED = True
    assert Client().get("/robots.txt").text == "User-agent: *\nDisallow: /\n"
    assert Client().get("/sitemap.xml").status_code == 302 and addresses(client) == []
