import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from kb.lens import Lens
from kb.moderation.forms.kits import take_kit
from kb.values.iris import expand
from tests.support.archives import shot, zipped
from tests.support.pages import words
from tests.support.trees import bring_in

TABLE = "Title,File,Taken,Photographer\nMill,a.jpg,1904,Ann Hirst\nCard,b.jpg,c. 1911,Ann Hirst\n"


@pytest.fixture(autouse=True)
def kit(world):
    take_kit(by=None, name="local-history")


def kinds_of(field):
    said = Lens.of(None).arcs().filter(predicate__iri=expand(field), arc__document__isnull=False)
    return list(said.values_list("kind", flat=True))


def test_an_archives_table_fills_the_form_and_a_plain_one_only_if_asked(tmp_path):
    options = {"type": "Photograph"}
    bring_in(tmp_path, "plain.csv", TABLE.encode(), options=options)
    assert kinds_of("dcterms:created") == []
    box = zipped({"a.jpg": shot(1), "b.jpg": shot(2), "t.csv": TABLE})
    bring_in(tmp_path, "box.zip", box, options=options)
    assert kinds_of("dcterms:created") == ["date", "date"]
    assert kinds_of("dcterms:creator") == ["", ""]
    assert bring_in(tmp_path, "box.zip", box).added == 0
    bring_in(
        tmp_path, "box.zip", box, options={"kind.Taken": "text", "predicate.Photographer": "by"}
    )
    assert kinds_of("dcterms:created") == ["text", "text"]
    assert kinds_of("dcterms:creator") == []


def test_the_mapping_screen_uses_the_form_of_the_chosen_type(world, client):
    client.force_login(world.ann)
    mapping = client.post("/import/", {"file": SimpleUploadedFile("t.csv", TABLE.encode())}).url
    page = words(client.post(mapping, {"type": "Photograph", "again": ""}).text)
    assert "Uses the form’s field “Taken”." in page
    assert "Make a new field for Taken instead" in page
    client.post(client.post(mapping, {"type": "Photograph"}).url)
    world.work()
    assert kinds_of("dcterms:created") == ["date", "date"]
