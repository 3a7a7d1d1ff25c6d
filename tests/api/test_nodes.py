from urllib.parse import quote

from tests.support.api import replacing
from tests.support.world import add


def test_a_node_needs_no_fields(ann):
    node = ann.send("post", "nodes/").json()
    assert node["owner"] == "group:sysadmins"
    assert (node["read"], node["write"], node["revision"], node["type_id"]) == (None, None, 1, -1)
    assert ann.get(f"nodes/{node['id']}/") == node


def test_a_node_is_found_by_iri_or_prefixed_name(ann, visitor):
    iri = "https://example.org/places/mill/#it"
    node = ann.post("nodes/", 201, iri=iri)
    assert visitor.get(f"nodes/{quote(iri, safe='')}/") == node
    assert visitor.get("nodes/rdfs:label/")["iri"] == "http://www.w3.org/2000/01/rdf-schema#label"


def test_the_type_id_follows_the_types_that_the_reader_sees(ann, visitor, mill):
    ann.propose(add(mill, "rdf:type", "schema:Place", read="user:ann"))
    assert ann.get(f"nodes/{mill}/")["type_id"] > 0
    assert visitor.get(f"nodes/{mill}/")["type_id"] == -1


def test_only_the_owner_or_an_override_changes_a_node(ann, bob, root, mill):
    address = f"nodes/{mill}/"
    bob.patch(address, 403, owner="user:bob")
    bob.patch(address, 403, owner="user:bob", override=True)
    root.patch(address, 403, open_to_links=True)
    assert root.patch(address, open_to_links=True, override=True)["open_to_links"]
    assert ann.all("changesets/")[-1]["override"]
    assert ann.patch(address, 400, read="user:ann AND")["field"] == "read"
    assert ann.patch(address, owner="user:bob", read="user:bob")["revision"] == 3
    assert bob.patch(address, read=None)["read"] is None


def test_earlier_owners_can_be_read(ann, bob, mill):
    ann.patch(f"nodes/{mill}/", owner="user:bob")
    first, second = bob.all(f"nodes/{mill}/revisions/", limit=1)
    assert (first["owner"], second["owner"]) == ("user:ann", "user:bob")
    assert bob.get(f"nodes/{mill}/", as_of=first["changeset"])["owner"] == "user:ann"
    assert bob.all(f"changesets/{second['changeset']}/nodes/") == [second]


def test_the_detail_of_a_revision_is_for_the_owner(ann, visitor):
    address = f"nodes/{ann.post('groups/', 201, name='staff', members=['user:ann'])['id']}"
    assert ann.all(f"{address}/revisions/")[0]["detail"]["members"] == ["user:ann"]
    assert visitor.all(f"{address}/revisions/")[0]["detail"] is None


def test_two_moments_are_compared(ann, mill):
    old, gone, _kept = ann.propose(*(add(mill, "rdfs:label", n) for n in "abc"))["versions"]
    ann.propose(
        replacing(old, value={"text": "A"}), replacing(gone, "remove"), add(mill, "rdfs:label", "d")
    )
    changed = ann.all(f"nodes/{mill}/diff/", before=old["changeset"], limit=2)
    texts = [[d[k] and d[k]["value"]["text"] for k in ("before", "after")] for d in changed]
    assert texts == [["a", "A"], ["b", None], [None, "d"]]
    assert ann.all(f"nodes/{mill}/diff/", before=old["changeset"], after=old["activated"]) == []
    assert ann.get(f"nodes/{mill}/diff/", 400, before="soon")["field"] == "before"
