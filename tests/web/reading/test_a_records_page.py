import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.exchange.uploads import store_upload
from kb.moderation.administration.nodes import create_node
from kb.terms import id_for_iri
from tests.support import pictures
from tests.support.pages import every_page, link_called, page_of, table_of, words
from tests.support.world import add, change, remove


@pytest.fixture
def anne(world):
    return world.node(world.ann, "Anne")


def test_claims_are_grouped_by_predicate_in_both_directions(world, read, anne):
    book = world.node(world.ann, "Agnes Grey")
    world.fact(add(anne, "schema:birthDate", {"date": "1820-01-17"}), by=world.ann)
    world.fact(add(book, "schema:author", anne), by=world.ann)
    text = words(read(table_of(anne)))
    assert "birth date 1820-01-17" in text
    assert "Records that link here author Agnes Grey" in text
    assert not re.search(r"[0-9a-f]{8}-|schema\.org", text)


def test_equal_claims_share_a_line_with_all_their_sources(world, read, anne):
    for title in ("Register", "Letter"):
        source = create_node(by=world.ann, fields={"citation": {"title": title}})
        world.fact(add(anne, "schema:birthPlace", "Thornton", source=str(source.uuid)), world.ann)
    text = words(read(table_of(anne)))
    assert text.count("Thornton") == 1
    assert "Thornton 2 sources Register Details Letter" in text
    cited = words(read(page_of(source)))
    assert cited.startswith("Citation Letter")
    assert "Claims from this source Anne birth place Thornton" in cited


def test_the_same_value_at_different_times_takes_two_lines(world, read, anne):
    for year in ("1820", "1845"):
        world.fact(add(anne, "schema:homeLocation", "Haworth", valid_from=year), by=world.ann)
    assert "Haworth from 1820 Details Haworth from 1845" in words(read(table_of(anne)))


@pytest.mark.parametrize(
    ("accepted", "shown"), [("de-AT", "Dichterin"), ("fr", "poétesse"), ("ja", "poet")]
)
def test_the_readers_language_comes_first_and_the_rest_is_folded(
    world, read, anne, accepted, shown
):
    names = {"fr": "poétesse", "en-GB": "poet", "de": "Dichterin"}
    changes = (add(anne, "schema:jobTitle", {"text": t, "lang": tag}) for tag, t in names.items())
    world.propose(world.ann, *changes)
    visible, folded = read(table_of(anne), Accept_Language=accepted).split('"translations"')
    assert [name for name in names.values() if f">{name}<" in visible] == [shown]
    assert sum(f">{name}<" in folded for name in names.values()) == 2


def test_a_value_in_no_liked_language_is_still_shown(world, read, anne):
    world.fact(add(anne, "schema:jobTitle", {"text": "poétesse", "lang": "fr"}), by=world.ann)
    page = read(table_of(anne))
    assert "poétesse French" in words(page)
    assert '"translations"' not in page


def test_properties_show_at_a_glance_and_meta_claims_stand_apart(world, read, anne):
    more = {"valid_from": "1840", "valid_to": "1845", "quality": "high", "price": "2.5"}
    world.fact(add(anne, "schema:jobTitle", "governess", read="members", **more), by=world.ann)
    world.fact(add(anne, "cb:meta-comment", "Check the dates"), by=world.ann)
    world_part, data_part = words(read(table_of(anne), world.bob)).split("Notes about the data")
    assert "governess 1840 to 1845 high quality $2.50 " in world_part
    assert "Check the dates" in data_part


def test_my_waiting_versions_show_in_place_to_me_alone(world, read, anne):
    job = world.fact(add(anne, "schema:jobTitle", "governess"), by=world.ann)
    home = world.fact(add(anne, "schema:homeLocation", "Haworth"), by=world.ann)
    world.propose(world.bob, change(job, value={"text": "novelist"}), remove(home))
    world.propose(world.bob, add(anne, "schema:award", "None yet"), submit=False)
    text = words(read(table_of(anne), world.bob))
    assert re.search(r"governess Edit .{0,60} novelist Waiting for approval", text)
    assert "Removal of this claim Waiting" in text
    assert "None yet Your draft" in text
    for other in (None, world.carol):
        assert not re.search("novelist|None yet|Removal", read(table_of(anne), other))


def test_comments_are_counted_on_the_record_and_shown_on_the_claim(world, read, anne):
    job = world.fact(add(anne, "schema:jobTitle", "governess"), by=world.ann)
    world.fact(add(job.arc, "cb:meta-comment", "Where was this"), by=world.ann)
    world.fact(add(job, "cb:meta-comment", "Good wording"), by=world.ann)
    world.fact(add(job.arc, "cb:meta-comment", "Hush", read="user:ann"), by=world.ann)
    address = link_called(read(table_of(anne)), "2 comments")
    text = words(read(address))
    assert "Where was this" in text
    assert "on version 1 Good wording" in text
    assert "Hush" not in text
    assert link_called(read(table_of(anne), world.ann), "3 comments") == address


def test_only_members_get_controls(world, read, anne):
    controls = ("Add a claim", "Edit", "Remove", "Comment", "Sharing", "Watch")
    assert all(word in words(read(table_of(anne), world.bob)) for word in controls)
    assert not any(word in words(read(table_of(anne))) for word in controls)


def test_pictures_are_shown_and_files_offered_to_their_audience(world, read, client, anne):
    def attach(name, content, **more):
        upload = store_upload(by=world.ann, name=name, chunks=[content])
        return world.fact(add(anne, "schema:image", {"file": str(upload.uuid)}, **more), world.ann)

    picture = attach("anne.png", pictures.picture(format="PNG"))
    will = attach("will.html", b"<script>1</script>", read="user:ann")
    page = read(table_of(anne), world.ann)
    assert f'<img src="/files/{picture.uuid}/?width=' in page
    assert link_called(page, "will.html") == f"/files/{will.uuid}/view/"
    assert client.get(f"/files/{will.uuid}/").status_code == 404
    assert b"".join(client.get(f"/files/{picture.uuid}/")).startswith(b"\x89PNG")


def test_predicates_types_and_users_have_pages(world, read, anne):
    world.fact(add(anne, "rdf:type", "schema:Person"), by=world.ann)
    predicate = f"/nodes/{id_for_iri('http://www.w3.org/2000/01/rdf-schema#label')}/"
    assert "Claims that use this field Anne name Anne" in words(read(predicate))
    person = read(link_called(read(table_of(anne)), "Person"))
    assert "Anne" in words(read(link_called(person, "Browse this type")))
    world.fact(add(anne, "schema:editor", "user:ann"), by=world.ann)
    user = read(link_called(read(table_of(anne)), "ann"))
    assert "Added to Anne : editor ann" in words(read(link_called(user, "Changes by this user")))


def test_many_incoming_claims_are_paged_without_loss(world, read, anne):
    changes = [add(f"_:n{n}", "schema:about", anne) for n in range(130)]
    changes += (add(f"_:n{n}", "rdfs:label", f"Letter{n}") for n in range(130))
    world.propose(world.ann, *changes)
    page = read(table_of(anne))
    assert len(re.findall(r"Letter\d+", page)) == 20
    pages = "".join(every_page(read, link_called(page, "Show all")))
    assert sorted(re.findall(r"Letter\d+", pages)) == sorted(f"Letter{n}" for n in range(130))


def test_500_claims_take_as_many_queries_as_5(world, client):
    client.force_login(world.ann)
    source = str(world.node(world.ann, "Register").uuid)

    def queries(size):
        node = world.node(world.ann)
        changes = [
            add(node, f"https://example.org/p{n % 20}", f"_:n{n}" if n % 2 else "x", source=source)
            for n in range(size)
        ]
        world.propose(world.ann, *changes)
        with CaptureQueriesContext(connection) as made:
            assert client.get(table_of(node)).content.count(b'id="claim-') == size
        return len(made)

    # One each for the site's settings, the display names and the menu's counts.
    assert queries(5) == queries(500) <= 12 + 3


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("text/turtle", "text/turtle"),
        ("application/ld+json, text/html;q=0.5", "application/ld+json"),
        ("application/rdf+xml", "application/rdf+xml"),
        ("text/html, application/n-triples;q=0.9", "text/html"),
        ("*/*", "text/html"),
    ],
)
def test_the_accept_header_chooses_between_the_page_and_rdf(client, anne, accept, expected):
    response = client.get(page_of(anne), headers={"Accept": accept})
    assert response["Content-Type"].startswith(expected)
    assert "Accept" in response["Vary"].split(", ")
    assert b"Anne" in response.content


@pytest.mark.parametrize(
    "tail", ["?format=pdf", "?as_of=soon", "claims/?part=x", "compare/?before=soon"]
)
def test_a_bad_address_is_explained(read, anne, tail):
    assert re.search("must be|Give a", words(read(page_of(anne, tail), status=400)))
