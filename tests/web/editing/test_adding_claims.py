import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from kb.models import Proposal
from tests.support.editing_forms import visit
from tests.support.world import add

NOTE = {"predicate": "description", "text": "Ground corn"}


def last(world, mill):
    return world.sees(None, mill)[-1]


def test_an_owner_publishes_a_sourced_fact_in_one_step(world, mill, adding):
    page = adding(world.ann).send(
        predicate="founding date", kind="date", date="about 1790", source="Tithe map", cite_page="4"
    )
    assert (page.path, "Published." in page.text) == (f"/nodes/{mill.uuid}/", True)
    claim = last(world, mill)
    assert (claim.value.kind, claim.value.text) == ("date", "about 1790")
    assert claim.source.content == {"title": "Tithe map", "page": "4"}


def test_a_member_is_told_whom_it_waits_for(world, mill, adding):
    assert "It waits for ann." in adding(world.bob).send(**NOTE).text
    assert world.texts(None, mill) == ["Old Mill"]


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ({"kind": "text", "text": "Melin", "lang": "cy"}, "Melin"),
        ({"kind": "number", "number": "3.50"}, "3.50"),
        ({"kind": "boolean", "boolean": "no"}, "false"),
        ({"kind": "url", "url": "https://example.org/mill"}, "https://example.org/mill"),
    ],
)
def test_each_kind_of_value_is_stored_as_that_kind(world, mill, adding, typed, text):
    adding(world.ann).send(predicate="description", **typed)
    value = last(world, mill).value
    assert (value.kind, value.text, value.lang) == (typed["kind"], text, typed.get("lang", ""))


def test_the_properties_behind_more_are_stored(world, mill, adding):
    more = {"valid_from": "1790", "valid_to": "1850", "quality": "high", "price": "1.50"}
    adding(world.ann).send(**NOTE, **more, name="use", read="members", comment="From the deeds")
    assert world.texts(None, mill) == ["Old Mill"]
    claim = world.sees(world.bob, mill)[-1]
    assert (claim.valid[:2], claim.quality, claim.price) == (("1790", "1850"), 3, 1_500_000)
    assert (claim.name, Proposal.objects.last().comment) == ("use", "From the deeds")


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"kind": "date", "date": "03/04/1816"}, "date"),
        ({"kind": "number", "number": "1,200"}, "number"),
        ({"kind": "url", "url": "javascript:alert(1)"}, "url"),
        ({"kind": "file"}, "file"),
        ({"kind": "record"}, "object"),
        ({"predicate": ""}, "predicate"),
        ({"text": ""}, "text"),
        ({"text": "a\0b"}, "text"),
        ({"lang": "English"}, "lang"),
        ({"valid_from": "1900", "valid_to": "1800"}, "valid_to"),
        ({"price": "a lot"}, "price"),
        ({"cite_url": "javascript:alert(1)"}, "cite_url"),
    ],
)
def test_an_error_marks_its_field_and_keeps_what_was_typed(world, mill, adding, typed, field):
    typed = {**NOTE, "source": "Tithe map", **typed}
    page = adding(world.ann).send(**typed)
    assert page.invalid == {field}
    assert typed.items() <= page.values.items()
    assert world.texts(world.ann, mill) == ["Old Mill"]


def test_an_uploaded_file_survives_an_error(world, mill, adding):
    file = SimpleUploadedFile("deed.txt", b"This indenture")
    page = adding(world.ann).send(predicate="image", kind="file", file=file, price="free")
    assert "deed.txt is attached" in page.text
    page.send(price="")
    assert last(world, mill).upload.name == "deed.txt"


def test_an_empty_file_is_refused_at_its_field(world, adding):
    file = SimpleUploadedFile("deed.txt", b"")
    page = adding(world.ann).send(predicate="image", kind="file", file=file)
    assert (page.invalid, "This file is empty." in page.text) == ({"file"}, True)


def test_a_double_click_proposes_once_but_a_retyped_form_is_new(world, adding):
    form, before = adding(world.bob), Proposal.objects.count()
    assert all("It waits for ann." in form.send(**NOTE).text for _click in range(2))
    assert Proposal.objects.count() == before + 1
    form.send(predicate="description", text="Ground barley")
    assert Proposal.objects.count() == before + 2


def test_a_recent_source_takes_one_choice(world, mill, adding):
    adding(world.ann).send(**NOTE, source="Tithe map")
    source = last(world, mill).source
    assert "Tithe map" not in adding(world.bob).text
    form = adding(world.ann)
    assert f'name="cite" value="{source.id}"' in form.html
    form.send(predicate="description", text="Three floors", cite=str(source.id))
    assert last(world, mill).source == source


def test_the_usual_kind_is_offered_before_a_date_becomes_text(world, mill, adding):
    page = adding(world.ann).send(predicate="founding date", text="2 May 1790")
    assert (page.values["kind"], page.values["date"]) == ("date", "2 May 1790")
    assert "Read as 2 May 1790" in page.text
    page.send()
    assert last(world, mill).value.kind == "date"


def test_the_address_can_name_the_predicate(world, mill, built):
    form = visit(world.ann, f"/nodes/{mill.uuid}/add/?predicate={built.predicate.uuid}")
    assert (form.values["predicate"], form.values["kind"]) == ("founding date", "date")


def test_a_taken_link_name_is_marked(world, mill, adding):
    world.fact(add(mill, "schema:description", "Stone", name="use"))
    assert adding(world.ann).send(**NOTE, name="use").invalid == {"name"}


def test_htmx_gets_a_fragment_and_then_a_redirect(world, mill):
    htmx = {"headers": {"HX-Request": "true"}}
    form = visit(world.ann, f"/nodes/{mill.uuid}/add/", **htmx)
    assert form.html.startswith("<form")
    answer = form.client.post(form.path, {**form.values, **NOTE}, **htmx)
    assert answer["HX-Redirect"] == f"/nodes/{mill.uuid}/"
