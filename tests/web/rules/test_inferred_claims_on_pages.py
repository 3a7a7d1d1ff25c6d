import re

from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.lens import Lens
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.proofs.rules import Mode
from tests.inference.support import state, switch_set
from tests.support.pages import every_page, link_called, links, page_of, table_of, words
from tests.support.world import add, ref

HOSTILE = "<script>alert(1)</script>"


def children(world, parent, count, name="Child", **more):
    new = [f"_:{number}" for number in range(count)]
    changes = [add(each, "schema:containedInPlace", parent, **more) for each in new]
    changes += [add(each, "rdfs:label", f"{name}{each[2:]}") for each in new]
    world.propose(world.ann, *changes)


def test_a_record_shows_what_follows_in_both_directions_and_why(world, browsing):
    switch_set(world, "kinship")
    register = world.node(world.ann, citation={"title": HOSTILE})
    first, second = state(world, "a schema:parent b", "b schema:parent c", source=ref(register))
    state(world, "b cb:ancestor c")
    world.work()
    visitor, member = browsing(None), browsing(world.bob)
    page = visitor.get(table_of(first.subject))
    assert "ancestor b Inferred Why? c Inferred Why?" in words(page)
    assert "a Inferred" in words(visitor.get(table_of(second.object)))
    assert "Also inferred" in words(visitor.get(table_of(second.subject)))
    assert "Inferred" not in words(visitor.get(table_of(first.subject, "?inferred=false")))
    address = [url for url in links(page) if url.endswith("/why/")][1]
    proof = visitor.get(address)
    assert "A parent's ancestors are ancestors a · parent · b Stated. Source: <scr" in words(proof)
    assert HOSTILE not in proof
    assert words(visitor.get(address.removesuffix("why/"))) == words(proof)
    doubt = f"/beliefs/doubt/{address.split('/')[2]}/"
    assert doubt in links(member.get(table_of(first.subject)))
    assert doubt not in links(page)
    assert "ancestor" not in visitor.get(page_of(first.subject, "?format=nt"))
    assert visitor.get(page_of(first.subject, "?format=nt&inferred=true")).count("ancestor") == 2


def test_the_past_shows_what_was_inferred_then(world, browsing):
    switch_set(world, "kinship")
    stated = state(world, "a schema:parent b")
    world.work()
    then = world.head()
    switch_set(world, "kinship", Mode.OFF)
    world.work()
    assert "Inferred" not in words(browsing(None).get(table_of(stated.subject)))
    assert "b Inferred" in words(browsing(None).get(table_of(stated.subject, f"?as_of={then}")))


def test_many_are_folded_and_paged_at_a_constant_cost(world, browsing):
    switch_set(world, "places")
    visitor, costs = browsing(None), []
    for size in (20, 130):
        county = world.node(world.ann, "County")
        children(world, county, size)
        world.work()
        with CaptureQueriesContext(connection) as made:
            page = visitor.get(table_of(county))
        costs.append(len(made))
    assert costs[0] == costs[1]
    assert "More than 8 inferred" in words(page)
    pages = every_page(lambda path, _: visitor.get(path), link_called(page, "Show all inferred"))
    names = [name for each in pages for name in re.findall(r"Child\d+", words(each))]
    assert len(names) == len(set(names)) == 130


def test_hidden_conclusions_neither_show_nor_crowd_out_the_others(world, browsing):
    switch_set(world, "places")
    county = world.node(world.ann, "County")
    children(world, county, 30, "Secret", read="user:ann")
    world.work()
    children(world, county, 2)
    world.work()
    text = words(browsing(world.bob).get(table_of(county)))
    assert text.count("Inferred Why?") == 2
    assert "Secret" not in text
    assert "More than" not in text
    hidden = inferred_claims(Lens.of(world.ann), limit=1)[0]
    browsing(world.ann).get(f"/arcs/{hidden.arc}/why/")
    for tail in ("", "why/"):
        browsing(world.bob).get(f"/arcs/{hidden.arc}/{tail}", 404)


def test_browsing_a_type_goes_on_to_inferred_members(world, browsing):
    wide = state(world, "Poet rdfs:subClassOf Writer").object
    for kind, count in (("https://example.org/Writer", 30), ("https://example.org/Poet", 80)):
        new = [f"_:{kind[-4:]}{number}" for number in range(count)]
        changes = [add(each, "rdf:type", kind) for each in new]
        world.propose(world.ann, *changes, *(add(n, "rdfs:label", f"N{n[2:]}") for n in new))
    world.work()
    visitor = browsing(None)
    pages = every_page(lambda path, _: visitor.get(path), f"/browse/?type={wide.uuid}")
    text = " ".join(map(words, pages))
    names = re.findall(r"N(?:iter|Poet)\d+", text)
    assert len(names) == len(set(names)) == 110
    assert text.count("Inferred") == 80
