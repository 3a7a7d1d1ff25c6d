import html
import json
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.exchange.documents.imports import import_file
from kb.exchange.uploads import store_upload
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.values.coordinates import WKT
from tests.support.cases import CASES
from tests.support.pages import link_called, links, page_of, words
from tests.support.pictures import picture
from tests.support.type_forms import form_field, give_form
from tests.support.world import add, change


@pytest.fixture
def anne(world):
    return world.node(world.ann, "Anne")


def say(world, *changes):
    world.propose(world.root, *changes, override=True)


def entry(page):
    """What the entry says, without the heading and the ways to cite it."""
    return words("<main>" + re.search(r"(?s)<article.*</article>", page)[0] + "</main>")


def meta(page, name):
    found = re.search(rf'<meta (?:name|property)="{name}" content="([^"]*)"', page)
    return found and html.unescape(found[1])


def structured(page):
    return json.loads(re.search(r'(?s)ld\+json">(.*?)</script>', page)[1])


def turtle(tmp_path, text):
    path = tmp_path / "data.ttl"
    path.write_text(f"@prefix : <https://example.org/> .\n{text}", encoding="utf-8")
    import_file(path=path, by=None)
    return page_of(find_node(Lens.of(None), "https://example.org/it"))


def test_facts_follow_the_form_and_long_text_follows_them(world, read, anne):
    built = form_field("dcterms:created", "Built", kind="date", section="Making")
    give_form(
        world, "schema:House", form_field("schema:material", "Walls", section="Fabric"), built
    )
    say(
        world,
        add(anne, "rdf:type", "schema:House"),
        add(anne, "cb:account", "It *stood*\nalone."),
        add(anne, "cb:acreage", {"number": 3}, valid_from="1820-04", valid_to="1861"),
        add(anne, "dcterms:created", {"date": "1778-05-01"}),
        add(anne, "schema:material", "Stone"),
        add(anne, "rdfs:comment", "A parsonage"),
        add(anne, "cb:meta-checked", "by hand"),
    )
    page = read(page_of(anne))
    assert entry(page) == (
        "A parsonage Fabric Walls Stone Making Built 1 May 1778"
        " Other facts Acreage 3 April 1820 to 1861 Account It stood alone."
    )
    assert "<em>stood</em>" in page
    assert "by hand" in read(link_called(page, "Claims"))


def test_equal_claims_share_a_line_and_each_source_has_one_number(world, read, anne):
    register, bible = (world.node(world.ann, name) for name in ("Register", "Bible"))
    secrets = [world.node(world.ann, "Diary", read="user:ann") for _ in range(2)]
    said = [("1820-01-17", register), ("17 JAN 1820", bible), ("1821", bible)]
    born = [add(anne, "schema:birthDate", {"date": day}, source=str(s.uuid)) for day, s in said]
    jobs = [add(anne, "cb:hobby", "Drawing", source=str(s.uuid)) for s in secrets]
    say(world, *born, *jobs)
    page = read(page_of(anne))
    assert (
        "Born 17 January 1820 1 , 2 1821 2 Accounts differ. Hobby Drawing 3"
        " Sources Register Bible restricted source"
    ) in entry(page)
    targets = {link[1:] for link in links(page) if link.startswith(("#source", "#cites"))}
    assert len(targets) == 7
    assert targets <= set(re.findall(r'id="([^"]+)"', page))
    assert "17 January 1820" not in entry(read(page_of(bible)))
    assert sum(link.startswith("/arcs/") for link in links(page)) == 3


def test_a_link_and_its_inverse_are_told_once_and_inferences_are_marked(world, read, anne):
    book, school = world.node(world.ann, "Agnes Grey"), world.node(world.ann, "Roe Head")
    say(
        world,
        add("cb:wrote", "owl:inverseOf", "cb:writer"),
        add("cb:pupil", "owl:inverseOf", "cb:school"),
        add("cb:pupil", "rdfs:range", "cb:Scholar"),
        add(anne, "cb:wrote", book),
        add(book, "cb:writer", anne),
        add(school, "cb:pupil", anne),
    )
    world.work()
    page = read(page_of(anne))
    assert entry(page).count("Agnes Grey") == entry(page).count("Roe Head") == 1
    assert "Type Scholar Inferred Why?" in entry(page)
    assert "Roe Head" in read(link_called(page, "Why?"))


def test_private_claims_are_marked_and_leave_no_trace_for_others(world, read, anne):
    before = read(page_of(anne))
    upload = store_upload(by=world.root, name="a.png", chunks=[picture("PNG")])
    hidden = world.node(world.ann, "Hidden", read="user:ann")
    say(
        world,
        add(anne, "rdfs:comment", "A secret", read="user:ann"),
        add(anne, "schema:birthDate", {"date": "1820"}, read="user:ann"),
        add(anne, "schema:image", {"file": str(upload.uuid)}, read="user:ann"),
        add(hidden, "schema:parent", anne),
    )
    assert read(page_of(anne)) == before
    page = read(page_of(anne), world.ann)
    assert page.count('class="badge private"') == 4
    assert (meta(page, "og:description"), structured(page)["birthDate"]) == ("A secret", "1820")
    assert "width=" in meta(page, "og:image")
    assert page.count("<img") == 1
    assert not re.search("secret|1820|og:image", read(page_of(anne, "?preview=visitor"), world.ann))


def test_the_permanent_link_outlasts_an_edit(world, read, anne):
    job = world.fact(add(anne, "cb:occupation", "Governess"))
    page = read(page_of(anne))
    permanent = link_called(page, "Permanent link")
    assert f"“Anne”, Claimbook, {permanent} (accessed" in words(page)
    world.fact(change(job, value={"text": "Novelist"}))
    assert entry(read(permanent)) == "Governess"
    assert link_called(read(permanent), "Permanent link") == permanent


def test_the_head_describes_the_record_and_keeps_users_text_as_text(world, read):
    name = '</script><script>alert("x")</script><!--'
    record = world.node(world.ann, f"{name} ")
    say(
        world,
        add(record, "rdf:type", "schema:Person"),
        add(record, "rdfs:comment", name + " *too*"),
        add(record, "schema:birthDate", {"date": "APR 1816"}),
        add(record, "schema:deathDate", {"date": "about 1850"}),
    )
    page, address = read(page_of(record)), f"http://testserver{page_of(record)}"
    assert "<script>" not in page
    assert f'<link rel="canonical" href="{address}">' in page
    assert meta(page, "og:title").strip() == name
    assert structured(page) == {
        "@context": "https://schema.org",
        "@type": "Person",
        "@id": address,
        "url": address,
        "name": f"{name} ",
        "description": f"{name} too",
        "birthDate": "1816-04",
    }


def test_only_its_author_is_told_of_a_waiting_change(world, read, anne):
    world.propose(world.bob, add(anne, "cb:occupation", "Poet"))
    page = read(page_of(anne), world.bob)
    assert "1 change of yours is waiting for approval." in words(page)
    assert "Poet" not in page
    assert "Poet" in read(link_called(page, "See your changes among the claims"), world.bob)
    assert 'id="waiting"' not in read(page_of(anne), world.ann)


def test_rdf_and_the_pages_of_types_and_fields_stay_at_the_address(world, read, anne):
    say(world, add(anne, "rdf:type", "schema:Person"), add(anne, "cb:age", {"number": 29}))
    assert '"Anne"' in read(page_of(anne), Accept="text/turtle")
    assert read(page_of(anne, "?format=ttl")) == read(page_of(anne), Accept="text/turtle")
    for term, heading in (("schema:Person", "Browse this type"), ("cb:age", "use this field")):
        assert heading in read(page_of(find_node(Lens.of(None), term)))


def test_a_name_for_all_languages_beats_a_foreign_one(world, read):
    import_file(path=CASES / "rdf/wikidata-mul.ttl", by=None)
    page = read(page_of(find_node(Lens.of(None), "https://example.org/entity/Q1")))
    assert "<h1>Ida Marsh</h1>" in page
    assert entry(page).startswith("Date of birth 1850")
    assert "Марш" not in page


@pytest.mark.parametrize(
    "names",
    ['rdfs:label "Rome"@mul; skos:altLabel "Eternal City"@en', 'rdfs:label "Рим"@ru, "Rome"@en-GB'],
)
def test_the_main_name_beats_an_alias_and_a_regional_one_a_foreign(world, read, tmp_path, names):
    assert "<h1>Rome</h1>" in read(turtle(tmp_path, f"{PREFIXES} :it {names} ."))


PREFIXES = """@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> ."""


def crowded(size):
    said = "".join(
        f':it rdfs:label "Name {n}"@qq-{n:03}; rdfs:comment "Words {n}"@qq-{n:03}; :tag "Tag {n}".'
        f' :coin{n} :mint :it; rdfs:label "Coin {n}".\n'
        for n in range(size)
    )
    own = ':it rdfs:label "Rom"@de, "Rome"@en; rdfs:comment "Eine Stadt"@de, "A city"@en .'
    return PREFIXES + said + own


def queries(read, path):
    read(path)
    with CaptureQueriesContext(connection) as made:
        read(path)
    return len(made)


def test_a_crowded_record_stays_short_and_takes_no_more_queries(world, read, tmp_path):
    few = queries(read, turtle(tmp_path, crowded(2)))
    path = turtle(tmp_path, crowded(150))
    assert queries(read, path) == few
    page = read(path)
    assert "<h1>Rome</h1>" in page
    assert entry(page).startswith("A city 1 Tag Tag")
    assert not re.search("Name|Words|Stadt", entry(page))
    assert entry(page).count("Coin") == 6
    assert len(page) < len(read(path + "table/")) / 2
    assert all(read(link) for link in links(page) if "/claims/" in link)
    assert entry(read(path, Accept_Language="de")).startswith("Eine Stadt 1 Tag")


def test_a_plain_entry_takes_no_more_queries_than_its_table(world, read, anne):
    say(world, add(anne, "rdfs:comment", "A poet"), add(anne, "cb:age", {"number": 29}))
    assert queries(read, page_of(anne)) <= queries(read, page_of(anne, "table/"))


@pytest.mark.parametrize(
    ("claims", "fact"),
    [
        ({"schema:latitude": "53.8", "schema:longitude": "-1.9"}, "Latitude 53.8"),
        ({"schema:geo": {"text": "POINT(-1.9 53.8)", "datatype": WKT}}, "Position 53.8° N, 1.9° W"),
    ],
)
def test_coordinates_are_a_fact_and_are_not_repeated_under_the_map(world, read, anne, claims, fact):
    say(world, *(add(anne, field, value) for field, value in claims.items()))
    page = read(page_of(anne))
    assert fact in entry(page).partition("Map")[0]
    assert '<details class="map-list" hidden>' in page
