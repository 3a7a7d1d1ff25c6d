"""Pages speak of fields and names, and never in the terms of RDF or of an imported file."""

import html
import re

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from kb import demo
from kb.lens import Lens
from kb.lens.records.names import describe
from kb.models import Node
from tests.support.pages import links, page_of, words
from tests.support.trees import TREE, bring_in, exported, gedcom, record
from tests.support.world import add

JARGON = re.compile(
    r"\b(?i:predicates?|property|properties)\b|\bFamily F\d"
    r"|\b(schema|cb|rdfs?|owl|dcterms|xsd|urn):\w|https?://(schema\.org|www\.w3\.org|purl\.org)"
)
NOT_READ = re.compile(r'(?s)<(script|style)\b.*?</\1>|<details class="technical">.*?</details>')
# A history quotes a claim as it is stored, and the admin lists a record's IRI as such.
AS_STORED = re.compile(r"\bname (· )?Family F\d|\bIRI \S+")
# These speak RDF on purpose, or are no pages.
NOT_WALKED = re.compile(
    r"^/(sparql|api|reconcile|static|accounts/logout)|format=|download="
    r"|^/help/(operators|programmers|changelog|contributing)"
)
ID = re.compile(r"[0-9a-f]{8}-[0-9a-f-]{27}|\d+")
PARTNERS = "Family of Patrick Brontë and Maria Branwell"
WITH_LIVING = """\
0 @I4@ INDI
1 NAME Zelda /Hidden/
1 BIRT
2 DATE 1990
0 @I5@ INDI
1 NAME Tom /Ward/
1 DEAT
2 DATE 2020
0 @F2@ FAM
1 HUSB @I5@
1 WIFE @I4@
0 @FX@ FAM
1 CHIL @I3@
"""


def in_tree(xref):
    return record(f"@{xref}@")


def client_of(user):
    client = Client()
    if user:
        client.force_login(user)
    return client


def jargon_in(page):
    page = NOT_READ.sub(" ", page)
    spoken = re.findall(r'(?:aria-label|title|placeholder|alt)="([^"]*)"', page)
    text = " ".join(html.unescape(" ".join([re.sub(r"<[^>]+>", " ", page), *spoken])).split())
    text = AS_STORED.sub("", text)
    return [text[max(0, m.start() - 30) : m.end() + 30] for m in JARGON.finditer(text)]


def walk(client, paths):
    """The pages at `paths`, and one page of each further kind that links lead to."""
    kinds = set()
    for path in (paths := list(paths)):
        response = client.get(path)
        if response.status_code != 200 or "text/html" not in response["Content-Type"]:
            continue
        yield path, response.text
        for link in links(response.text):
            kind = ID.sub("", link.partition("#")[0].partition("?")[0])
            if link.startswith("/") and kind not in kinds and not NOT_WALKED.search(link):
                kinds.add(kind)
                paths.append(link)


@pytest.fixture
def tree(world, tmp_path):
    bring_in(tmp_path, "tree.ged", gedcom(TREE + WITH_LIVING))


def test_no_page_of_the_demo_or_of_a_tree_speaks_jargon(world, tmp_path):
    demo.load()
    bring_in(tmp_path, "tree.ged", gedcom())
    world.work()
    field = Node.objects.get(iri__endswith="/birthDate")
    starts = [page_of(node) for node in (in_tree("F1"), in_tree("I2"), field)]
    starts += ["/", "/admin/", "/search/?q=family"]
    pages = dict(walk(client_of(world.admin), starts))
    assert len(pages) > 60
    found = [f"{path}: {text}" for path, page in pages.items() for text in jargon_in(page)]
    assert not found, "\n".join(found)


def test_a_family_is_called_after_its_partners(tree):
    for shown in ("F1", "I1"):
        assert PARTNERS in words(Client().get(page_of(in_tree(shown))).text)
    assert "Family F1" not in Client().get(page_of(in_tree("F1"))).text
    assert "A family" in words(Client().get(page_of(in_tree("FX"))).text)


def test_a_family_never_names_a_hidden_partner(tree):
    key = in_tree("F2").pk
    told = describe(Lens.operator(plain_names=True), [key])[key]
    assert told.label == "Family of Tom Ward and Zelda Hidden"
    assert "Zelda" not in describe(Lens.of(None, plain_names=True), [key])[key].label
    assert "Zelda" not in Client().get(page_of(in_tree("I5"))).text


def test_a_partner_whose_link_is_private_is_named_only_to_its_readers(world):
    family, tom = world.node(world.ann, "Family F9"), world.node(world.ann, "Tom")
    world.propose(
        world.ann,
        add(family, "rdf:type", "cb:Family"),
        add(family, "cb:husband", tom, read="nobody"),
    )
    assert "Family of Tom" in client_of(world.ann).get(page_of(family)).text
    page = client_of(world.bob).get(page_of(family)).text
    assert "A family" in page and "Tom" not in page


def test_names_that_people_gave_are_kept(world):
    names = ("Family Brontë", "Family F9", "Family 2")
    named, renamed, film = (world.node(world.ann, name) for name in names)
    world.propose(
        world.ann,
        *(add(family, "rdf:type", "cb:Family") for family in (named, renamed)),
        add(renamed, "rdfs:label", "The Wards"),
    )
    told = describe(Lens.of(None, plain_names=True), [named.pk, renamed.pk, film.pk])
    assert [each.label for each in told.values()] == ["Family Brontë", "The Wards", "Family 2"]


def test_programs_still_get_a_familys_stored_label(tree):
    found = Client().get("/api/v1/search/", {"q": "Family F1"}).text
    assert "Family F1" in found and PARTNERS not in found
    matched = Client().get("/reconcile/suggest/entity", {"prefix": "Family F1"}).text
    assert "Family F1" in matched and "Family of" not in matched
    assert b"Family F1" in exported(Lens.of(None), "csv")


def test_naming_more_families_takes_no_more_queries(tree):
    def queries(*families):
        lens, keys = Lens.operator(plain_names=True), [in_tree(each).pk for each in families]
        with CaptureQueriesContext(connection) as made:
            describe(lens, keys)
        return len(made)

    assert queries("F1") == queries("F1", "F2", "FX")
