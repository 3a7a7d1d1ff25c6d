from tests.support.world import add


def test_a_link_to_a_source_is_drawn(world, client):
    book = world.node(world.ann, citation={"title": "A Life"})
    letter = world.node(world.ann, "Letter")
    world.fact(add(letter, "cb:derived-from", book))
    for page in ("graph", "neighbours"):
        assert str(book.uuid) in client.get(f"/nodes/{letter.uuid}/{page}/").text
