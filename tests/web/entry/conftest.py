import pytest

from kb.terms import id_for_iri
from kb.values.iris import expand
from tests.support.editing_forms import visit
from tests.support.type_forms import form_field, give_form
from tests.support.world import add


@pytest.fixture
def person(world):
    """The id of a type with a form."""
    place = {"link_type": "schema:Place"}
    give_form(
        world,
        "schema:Person",
        form_field("schema:birthDate", "Born", kind="date", expected=True, section="Life"),
        form_field("schema:birthPlace", "Born in", **place, section="Life", help="The parish."),
        form_field("schema:deathPlace", "Died in", **place, section="Life"),
        form_field("schema:jobTitle", "Work", many=True, section="Work"),
        form_field("schema:gender", "Sex", choices=["female", "male"]),
        form_field("schema:height", "Height", kind="number"),
        form_field("schema:isFamilyFriendly", "Kind", kind="boolean"),
        form_field("schema:image", "Photo", kind="file"),
    )
    return id_for_iri(expand("schema:Person"))


@pytest.fixture
def creating(person):
    return lambda user: visit(user, f"/nodes/{person}/new/")


@pytest.fixture
def emily(world, person):
    node = world.node(world.ann, "Emily Bell")
    world.fact(add(node, "rdf:type", "schema:Person"), by=world.ann)
    return node


@pytest.fixture
def editing(emily):
    return lambda user: visit(user, f"/nodes/{emily.uuid}/edit/")
