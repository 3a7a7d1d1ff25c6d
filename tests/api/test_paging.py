import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.api.paging import MAX_LIMIT
from kb.api.present import proposals
from kb.exchange.documents.imports import import_file
from kb.ledger.moments import head
from tests.support.world import add


def test_a_page_never_passes_the_limit(world, ann, mill):
    world.propose(world.ann, *(add(mill, "rdfs:label", f"n{n}") for n in range(1001)))

    def page(**query):
        return ann.client.get("/api/v1/arcs/", {"subject": mill, **query}).json()

    assert len(page()["results"]) == 100
    largest = page(limit=5000)
    assert len(largest["results"]) == 1000
    assert [v["value"] for v in ann.all(largest["next"])] == [{"text": "n1000"}]
    assert ann.get("arcs/", 400, cursor="???")["field"] == "cursor"
    assert ann.get("arcs/", 400, limit=0)["field"] == "limit"


@pytest.mark.parametrize("size", [MAX_LIMIT, MAX_LIMIT + 1])
def test_a_long_changeset_says_where_it_goes_on(world, ann, tmp_path, size):
    path = tmp_path / "many.nt"
    path.write_text("".join(f'<urn:x:a> <urn:x:p> "{n}" .\n' for n in range(size)))
    import_file(path=path, by=world.ann)
    shown = ann.get(f"changesets/{head()}/")
    assert len(shown["versions"]) == MAX_LIMIT
    rest = ann.all(shown["versions_next"]) if shown["versions_next"] else []
    assert [each["value"]["text"] for each in rest] == [str(n) for n in range(MAX_LIMIT, size)]


def test_a_long_proposal_says_where_it_goes_on(ann, carol, mill, monkeypatch):
    monkeypatch.setattr(proposals, "MAX_VERSIONS", 3)
    made = carol.propose(*(add(mill, "rdfs:label", name) for name in "abcde"))
    for proposal in (made, *ann.all("queue/")):
        assert (proposal["size"], len(proposal["versions"])) == (5, 3)
        whole = proposal["versions"] + ann.all(proposal["versions_next"])
        assert [version["value"]["text"] for version in whole] == list("abcde")


@pytest.mark.parametrize(
    "path", ["arcs/", "queue/", "proposals/", "changesets/", "groups/", "rechecks/", "audiences/"]
)
def test_queries_do_not_grow_with_the_page(world, ann, path):
    for n in range(5):
        node = world.node(world.bob, f"Mill {n}")
        world.update(node, world.bob, owner="user:ann")
        world.propose(world.carol, add(node, "rdfs:label", "Shed"))
        world.propose(world.ann, add(node, "rdfs:label", "Barn"))
        world.group(f"g{n}", world.ann)
        ann.post("audiences/", 201, name=f"a{n}", formula="members")
    world.work()

    def queries(limit):
        with CaptureQueriesContext(connection) as made:
            assert len(ann.get(path, limit=limit)["results"]) == limit
        return len(made)

    assert queries(5) == queries(2)
