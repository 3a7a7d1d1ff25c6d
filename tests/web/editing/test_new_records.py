import pytest

from kb.models import Node
from tests.support.editing_forms import visit


def create(user, **typed):
    return visit(user, "/nodes/new/").send(**typed)


def made(page):
    return Node.objects.get(uuid=page.path.split("/")[2])


def test_the_author_owns_it_and_lands_on_it(world):
    page = create(world.ann, name="Tom Ward", type="Person", description="Miller", source="Census")
    node = made(page)
    assert (node.owner.name, node.open_to_links) == ("ann", False)
    said = world.sees(None, node)
    assert world.texts(None, node) == ["Tom Ward", "Miller", "Person"]
    assert {claim.source.label for claim in said} == {"Census"}


@pytest.mark.parametrize(("what", "marker"), [("type", "Class"), ("predicate", "Property")])
def test_a_type_or_predicate_is_open_to_links(world, what, marker):
    node = made(create(world.ann, name="Oast", what=what))
    assert node.open_to_links
    assert world.texts(None, node, "rdf:type") == [marker]


def test_a_new_type_is_made_along_the_way(world):
    node = made(create(world.ann, name="Zion", type="Chapel").send(type_id="new"))
    assert world.texts(None, node, "rdf:type") == ["Chapel"]


def test_only_the_author_and_their_groups_can_own_it(world):
    world.group("archive", world.ann)
    world.group("rivals", world.bob)
    assert made(create(world.ann, name="Tom", owner="group:archive")).owner.name == "archive"
    assert create(world.ann, name="Tim", owner="group:rivals").invalid == {"owner"}


def test_one_that_waits_lands_on_its_proposal(world):
    world.group("trust", world.ann, world.bob, four_eyes=True)
    page = create(world.ann, name="Tom Ward", owner="group:trust")
    assert page.path == f"/proposals/{world.ann.proposals.get().uuid}/"
    assert "another member of the group trust" in page.text


def test_a_namesake_is_pointed_out_once(world, mill):
    page = create(world.bob, name="old mill")
    assert (page.invalid, f"/nodes/{mill.uuid}/" in page.html) == ({"name"}, True)
    assert made(page.send()) != mill


def test_a_hidden_namesake_is_not(world, mill):
    world.update(mill, world.ann, read="user:ann")
    assert "Published." in create(world.bob, name="Old Mill").text


def test_it_can_be_private_from_the_start(world):
    page = create(world.ann, name="Tom Ward", read="nobody", source="Family Bible")
    assert world.sees(world.bob) == []
    source = world.sees(world.ann, made(page))[0].source
    assert visit(world.bob, f"/nodes/{source.id}/add/").status == 404
