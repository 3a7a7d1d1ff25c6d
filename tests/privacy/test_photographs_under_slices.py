"""A Photograph record leads what it shows under every slice, and only for those who may see it."""

import re

import pytest

from kb.evidence import beliefs
from tests.support.record_files import attach
from tests.support.world import add, ref


@pytest.mark.parametrize("type_is_hidden", [False, True])
def test_the_slices_together_show_a_photograph_only_if_its_type_is_seen(
    world, client, type_is_hidden
):
    person, photograph = world.node(world.ann, "Cora"), world.node(world.ann, "At the mill")
    read = "user:ann" if type_is_hidden else "everyone"
    world.fact(add(photograph, "rdf:type", "schema:Photograph", read=read), by=world.ann)
    world.fact(add(photograph, "schema:about", person), by=world.ann)
    picture = attach(world, photograph, "mill.jpg")
    doubts = beliefs.create_set(by=world.bob, name="Doubts")
    beliefs.add_entries(id=doubts.uuid, by=world.bob, targets=[ref(world.node(world.ann, "Tale"))])
    slices = {"min_quality": "medium", "as_of": world.head(), "beliefs": ref(doubts)}
    client.force_login(world.bob)

    for query in ({}, *({name: value} for name, value in slices.items()), slices):
        page = client.get(f"/nodes/{ref(person)}/", query)
        assert page.status_code == 200, query
        preview = re.search(rf'"og:image" content="[^"]*/files/{ref(picture)}/', page.text)
        assert bool(preview) != type_is_hidden, query
    for path in ("/", "/browse/"):
        assert client.get(path, slices).status_code == 200
