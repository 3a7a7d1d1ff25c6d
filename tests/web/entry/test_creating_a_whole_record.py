from django.core.files.uploadedfile import SimpleUploadedFile

from kb.models import Node, Proposal, Version
from tests.support.editing_forms import visit
from tests.support.entry_forms import fill, held, input_called
from tests.support.world import add


def called(name):
    return Version.objects.get(text=name).subject


def said(world, name):
    """Each claim about the record: its value, and the title of its source."""
    return {
        c.value.text if c.value else c.object.label: c.source and c.source.label
        for c in world.sees(world.root, called(name))
    }


def test_the_form_asks_the_name_and_then_its_fields_in_sections(world, creating):
    text = creating(world.ann).text
    places = [
        text.index(words) for words in ("Name", "Life", "Born expected", "The parish.", "Sex")
    ]
    assert places == sorted(places)


def test_a_record_is_one_proposal_with_one_source_and_another_for_one_field(world, creating):
    page, before = creating(world.ann), Proposal.objects.count()
    answers = {"Name": "Anne", "Born": "1820", "Work": "poet", "Sex": "female", "Height": "1.6"}
    page = fill(page, answers | {"Source for “Work”": "Census", "Kind": "yes"}, source="Register")
    assert "Published." in page.text
    assert Proposal.objects.count() == before + 1
    cited = dict.fromkeys(("Anne", "Person", "1820", "female", "1.6", "true"), "Register")
    assert said(world, "Anne") == cited | {"poet": "Census"}


def test_only_the_name_is_needed(world, creating):
    assert "Give the record a name" in fill(creating(world.ann), {"Born": "1820"}).text
    fill(creating(world.ann), {"Name": "Anne"})
    assert said(world, "Anne") == {"Anne": None, "Person": None}


def test_faults_are_marked_and_everything_typed_is_kept(world, creating):
    page = creating(world.ann)
    answers = {"Name": "Anne", "Born": "31 February 1820", "Height": "tall", "Work": "poet"}
    photo = SimpleUploadedFile("anne.txt", b"A likeness")
    page = fill(page, answers | {"Photo": photo, "Sex": "other"}, source="Register")
    assert page.invalid == {input_called(page, label) for label in ("Born", "Height", "Sex")}
    assert {label: held(page, label) for label in answers} == answers
    assert "anne.txt is attached" in page.text
    assert not Version.objects.filter(text="Anne")
    fill(page, {"Born": "1820", "Height": "", "Sex": ""})
    [picture] = world.sees(world.ann, called("Anne"), "schema:image")
    assert (picture.upload.name, picture.source.label) == ("anne.txt", "Register")


def test_a_linked_record_is_made_once_with_its_type_owner_and_audience(world, creating):
    group = world.group("society", world.ann)
    answers = {"Name": "Anne", "Born in": "Thornton", "Died in": "thornton"}
    fill(creating(world.ann), answers, owner="group:society", read="members")
    place = called("Thornton")
    assert (place.owner, place.read.formula) == (group.principal, "members")
    assert said(world, "Thornton").keys() == {"Thornton", "Place"}
    assert Version.objects.filter(subject=called("Anne"), object=place).count() == 2


def test_a_new_record_does_not_take_the_audience_of_what_it_links_to(world, creating):
    place = world.node(world.ann, "Thornton", read="user:ann")
    world.fact(add(place, "rdf:type", "schema:Place"), by=world.ann)
    fill(creating(world.ann), {"Name": "Anne", "Born in": "Thornton"})
    assert world.texts(None, called("Anne")) == ["Anne", "Person"]
    assert "Thornton" in world.texts(world.ann, called("Anne"))


def test_suggestions_are_visible_records_of_the_links_type(world, creating):
    for name, kind, read in (
        ("Thornton", "Place", "everyone"),
        ("Thornton Smith", "Person", "everyone"),
        ("Thornton Hide", "Place", "user:bob"),
    ):
        node = world.node(world.bob, name, read=read)
        world.fact(add(node, "rdf:type", f"schema:{kind}"), by=world.bob)
    page = creating(world.ann)
    address = f"/nodes/{Node.objects.get(iri__endswith='/Place').uuid}/choices/"
    assert f'data-suggest="{address}"' in page.html
    results = page.client.get(address, {"q": "thorn"}).json()["results"]
    assert [each["label"] for each in results] == ["Thornton", "thorn"]


def test_a_namesake_without_the_links_type_is_asked_about(world, creating):
    world.node(world.ann, "Thornton")
    page = fill(creating(world.ann), {"Name": "Anne", "Born in": "Thornton"})
    assert "Which one do you mean?" in page.text


def test_a_likely_duplicate_is_pointed_out_once_and_a_hidden_one_never(world, creating, emily):
    page = fill(creating(world.bob), {"Name": "emily bell"})
    assert f"/nodes/{emily.uuid}/" in page.html and page.invalid == {"name"}
    assert "Published." in page.send().text
    hidden = world.node(world.ann, "Anne Bell", read="user:ann")
    world.fact(add(hidden, "rdf:type", "schema:Person"), by=world.ann)
    assert "Published." in fill(creating(world.bob), {"Name": "Anne Bell"}).text


def test_another_row_is_added_without_sending_anything(world, creating):
    page = creating(world.ann)
    more = input_called(page, "Work").removesuffix("-0")
    page = fill(page, {"Work": "poet"}, more=more)
    assert not page.invalid and held(page, "Work") == "poet"
    fill(page, {"Name": "Anne", "Work (2)": "governess"})
    assert world.texts(None, called("Anne"), "schema:jobTitle") == ["poet", "governess"]


def test_other_claims_can_be_added_even_with_a_new_field(world, creating):
    page = fill(creating(world.ann), {"Name": "Anne", "Another field": "death date"}, more="other")
    new = {"other": "pen name", "other_for": "pen name", "other_id": "new"}
    page = fill(page, {"Death date": "1849"}, more="other", **new)
    fill(page, {"Pen name": "Acton"})
    seen = {c.predicate.label: c.value for c in world.sees(None, called("Anne"))}
    assert (seen["death date"].kind, seen["pen name"].text) == ("date", "Acton")


def test_adding_another_keeps_the_source_owner_and_audience(world, creating):
    group = world.group("society", world.ann)
    kept = {"source": "Register", "owner": "group:society", "read": "members"}
    page = fill(creating(world.ann), {"Name": "Anne", "Born": "1820"}, "another", **kept)
    assert "Anne: Published." in page.text
    assert held(page, "Name") == held(page, "Born") == ""
    fill(page, {"Name": "Maria"})
    maria = called("Maria")
    assert (maria.owner, maria.read.formula) == (group.principal, "members")
    assert len({Version.objects.get(text=name).source_id for name in ("Anne", "Maria")}) == 1
    assert said(world, "Maria")["Maria"] == "Register"


def test_a_record_can_wait_in_a_draft_and_be_linked_to_from_the_next(world, creating):
    fill(creating(world.ann), {"Name": "Anne", "Born in": "Thornton"}, "draft")
    page = fill(creating(world.ann), {"Name": "Maria", "Born in": "Thornton"}, "draft")
    assert "Added to your draft" in page.text
    assert Version.objects.get(text="Thornton").state == "draft"


def test_a_form_that_arrives_twice_makes_one_record(world, creating):
    page = creating(world.ann)
    assert fill(page, {"Name": "Anne"}).path == fill(page, {"Name": "Anne"}).path
    assert Version.objects.filter(text="Anne").count() == 1


def test_a_full_form_says_so_and_gains_no_row(world, creating):
    page = creating(world.ann)
    key = input_called(page, "Work").removesuffix("-0")
    rows = {f"{key}-{number}": "" for number in range(200)}
    answer = page.client.post(page.path, {**page.values, **rows, "more": key})
    assert "This form is full" in answer.text


def test_the_front_page_new_record_and_the_listing_lead_to_the_form(world, person):
    for path in ("/", "/nodes/new/", f"/browse/?type={person}"):
        assert f'href="/nodes/{person}/new/"' in visit(world.ann, path).html
        assert "New Person" not in visit(None, path).text


def test_nonsense_in_the_address_or_the_hidden_inputs_is_no_crash(world, creating, editing):
    for page in (creating(world.ann), editing(world.ann)):
        for junk in ("\0", "audience:x", "record _:x y", "a;b;c d"):
            asked = dict.fromkeys(("name", "source", "owner", "read", "lang"), junk)
            assert page.client.get(page.path, asked).status_code == 200
            hidden = {name: junk for name in page.values if name.endswith(("_was", "_id", "-0"))}
            for sent in (hidden, {"other0": junk, "other0-0": "x"}, {"more": junk}):
                data = {**page.values, "name": "Anne", **sent}
                assert page.client.post(page.path, data).status_code in (200, 302)


def test_a_value_for_a_field_that_has_left_the_form_is_not_dropped_in_silence(world, creating):
    page = creating(world.ann)
    data = {**page.values, "name": "Anne", f"v{'0' * 32}-0": "poet"}
    assert "no longer asks for “poet”" in page.client.post(page.path, data).text
