import pytest
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browsing import leave_by, submit
from tests.support.world import add


def test_records_are_named_and_linked_and_text_stays_text(world, client):
    anne = world.node(world.ann, "Anne")
    world.fact(add(anne, "rdfs:comment", "<script>alert(1)</script>"))
    page = client.post("/sparql/editor/", {"query": "SELECT * { ?s rdfs:comment ?o }"}).text
    assert f'<a href="/nodes/{anne.uuid}/">Anne</a>' in page
    assert "<bdi>&lt;script&gt;alert(1)" in page


def test_a_hidden_record_gets_no_name_by_being_mentioned(world, client):
    hidden = world.node(world.ann, "Secret", read="user:ann", iri="https://example.org/x")
    query = f"SELECT * {{ VALUES ?s {{ <https://example.org/x> <{hidden.uuid.urn}> }} }}"
    page = client.get("/sparql/editor/", {"query": query}).text
    assert "2 rows" in page
    assert "Secret" not in page
    assert f"/nodes/{hidden.uuid}" not in page


@pytest.mark.parametrize(
    ("sent", "words"),
    [
        ({"query": "SELECT * { ?s ?p ?o }\r\nLIMIT 10x"}, "line 2, column 9"),
        ({"query": "ASK {}", "as_of": "soon"}, "Give a changeset number"),
        ({"query": "CLEAR ALL"}, "updates are refused"),
    ],
)
def test_a_mistake_is_explained_and_the_query_kept(db, client, sent, words):
    page = client.post("/sparql/editor/", sent).text
    assert words in page
    assert f"{sent['query']}</textarea>" in page


def test_every_example_has_an_answer_in_the_demo_without_javascript(served_demo, new_page):
    page = new_page(java_script_enabled=False)
    page.goto(f"{served_demo.url}/sparql")
    submit(page, "Run the query")
    assert page.locator("#answer").get_by_role("link", name="Charlotte Brontë").count()
    for number in range(page.locator("aside li a").count()):
        leave_by(page.locator("aside li a").nth(number))
        assert page.locator("#answer td").count() or page.inner_text("#answer h2").strip() == "Yes"


def test_the_editor_is_accessible(served_demo, page):
    page.goto(f"{served_demo.url}/sparql/editor/")
    submit(page, "Run the query")
    assert_accessible(page)
    page.get_by_label("Query", exact=True).fill("SELECT * { ?s ?p ?o } LIMIT 10x")
    submit(page, "Run the query")
    expect(page.locator("pre mark")).to_be_visible()
    assert_accessible(page)
