from tests.support.pages import words
from tests.support.world import add


def test_a_snippet_is_marked_and_escaped(client, world):
    text = "<b>Bold</b> governess <script>alert(1)</script>"
    world.fact(add(world.node(world.ann, "Anne"), "rdfs:comment", text))
    page = client.get("/search/?q=govern").text
    assert "&lt;b&gt;Bold&lt;/b&gt; <mark>governess</mark> &lt;script&gt;" in page


def test_a_slip_finds_close_names_on_the_page_and_in_suggestions(client, world):
    world.node(world.ann, "Haworth")
    assert "These names are close. Haworth" in words(client.get("/search/?q=hawroth").text)
    assert client.get("/suggest/?q=hawroth").json()["results"][0]["label"] == "Haworth"


def test_filters_offer_only_readable_types_and_keep_their_values(client, world):
    anne, _inn = world.node(world.ann, "Anne Bell"), world.node(world.ann, "Bell Inn")
    world.fact(add(anne, "rdf:type", "schema:Person"))
    world.fact(add(anne, "rdf:type", "schema:Patient", read="user:ann"))
    page = client.get("/search/?q=bell&type=schema:Person").text
    assert " selected>Person<" in page
    assert ["Anne Bell" in page, "Bell Inn" in page, "Patient" in page] == [True, False, False]
    assert "with these filters" in client.get("/search/?q=bell&date_to=1900").text
    refused = client.get("/search/?q=bell&date_from=soon")
    assert (refused.status_code, 'value="soon"' in refused.text) == (400, True)
