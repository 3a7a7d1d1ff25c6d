from uuid import uuid4

import pytest
from django.urls import reverse

from kb.models import Version
from tests.support.editing_forms import visit
from tests.support.entry_forms import fill
from tests.support.parish import BIRTHPLACE, BORN, PERSON, PLACE, Parish

NOTHING = "No record that you can see has this id or address."


@pytest.fixture
def parish(world):
    return Parish(world)


def offered(page, address, text):
    results = page.client.get(address, {"q": text}).json()["results"]
    return [(each["label"], each["hint"]) for each in results if each["id"] != "new"]


@pytest.mark.parametrize("typed", ["{}", "urn:uuid:{}", "https://example.org/nodes/{}/?as_of=3"])
def test_an_id_or_address_links_to_its_record(world, parish, creating, typed):
    place = parish.record("Thornton", PLACE)
    fill(creating(world.ann), {"Name": "Anne", "Born in": typed.format(place.uuid)})
    anne = Version.objects.get(text="Anne").subject
    assert [claim.object.id for claim in world.sees(world.ann, anne, BIRTHPLACE)] == [place.uuid]


def test_a_reference_to_nothing_readable_is_an_error_and_never_a_name(world, parish, creating):
    hidden = parish.record("Hideaway", PLACE, owner=world.bob, read="user:bob")
    page, before = creating(world.ann), Version.objects.count()
    for typed in (hidden.uuid, uuid4(), f"/nodes/{hidden.uuid}/", "https://example.org/thornton"):
        sent = fill(page, {"Name": "Anne", "Born in": str(typed)})
        assert NOTHING in sent.text and "Hideaway" not in sent.html
    assert Version.objects.count() == before


def test_the_form_for_one_claim_makes_no_record_named_by_an_id(world, emily):
    typed = str(uuid4())
    page = visit(world.ann, f"/nodes/{emily.uuid}/add/")
    chosen = {"object": typed, "object_for": typed, "object_id": "new"}
    assert NOTHING in page.send(predicate="birth place", kind="record", **chosen).text


def test_namesakes_are_told_apart_by_what_the_reader_sees(world, parish, person, creating):
    parish.person("John Smith", "1790", "1850")
    parish.record("John Smith", PERSON, ("schema:startDate", "1901"))
    miller = parish.record("John Smith", PERSON, ("rdfs:comment", "The miller"))
    parish.accept(miller, BORN, "1777", read="user:ann")
    hints = {"Person · 1790\N{EN DASH}1850", "Person · from 1901", "Person · The miller"}
    page = creating(world.bob)
    for address in (f"/nodes/{person}/choices/", reverse("editing-choices")):
        found = offered(page, address, "John Smith")
        assert {hint.partition(" · owned")[0] for _name, hint in found} == hints
    warned = fill(page, {"Name": "John Smith"}).text
    assert all(hint in warned for hint in hints)


def test_a_near_duplicate_is_found_before_the_worker_has_run(world, parish, person, creating):
    for name in ("Ann Holt", "John Smith", "Mary Ó Neill"):
        parish.person(name, "1820?")
    parish.person("Seth Firth", read="user:ann")
    page = creating(world.bob)
    for typed, name in (
        ("Anne Holt", "Ann Holt"),
        ("Jon Smith", "John Smith"),
        ("John Smyth", "John Smith"),
        ("Mary O'Neill", "Mary Ó Neill"),
    ):
        notice = page.client.get(page.path, {"name": typed}, headers={"HX-Request": "true"})
        assert name in notice.text
        assert [label for label, _ in offered(page, f"/nodes/{person}/choices/", typed)] == [name]
    assert not offered(page, f"/nodes/{person}/choices/", "Seth Fyrth")
    assert parish.codes(*parish.new("Anne Holt", PERSON, (BORN, "1820"))) == {"duplicate"}
    assert not parish.codes(*parish.new("Anne Holt", PERSON, (BORN, "1860")))
