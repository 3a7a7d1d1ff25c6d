from tests.support.world import add


def test_one_edit_closes_all_that_shares_an_audience(ann, bob, root, mill):
    kin = ann.post("audiences/", 201, name="Kin", formula="user:bob")
    address = f"audiences/{kin['id']}/"
    version = ann.state(add(mill, "rdfs:label", "Mill", read=kin["reference"]))
    assert version["read"] == f"audience:{kin['id']}"
    assert bob.all("arcs/", subject=mill) == [version]
    assert (ann.all("audiences/"), ann.get(address), bob.all("audiences/")) == ([kin], kin, [])
    assert ann.patch(address, 400, formula="(")["field"] == "formula"
    root.patch(address, 403, formula="user:ann")
    root.patch(address, formula="user:ann", override=True)
    assert bob.all("arcs/", subject=mill) == []


def test_sysadmins_make_and_delete_patterns(ann, root, mill):
    fields = {"name": "Keys", "predicate": "schema:keywords", "subject_type": "schema:Place"}
    ann.post("patterns/", 403, **fields, members="members")
    pattern = root.post("patterns/", 201, **fields, members="members")
    assert ann.all("patterns/") == [pattern]
    ann.propose(add(mill, "rdf:type", "schema:Place"))
    assert ann.state(add(mill, "schema:keywords", "corn"))["read"].startswith("audience:")
    ann.delete(f"patterns/{pattern['id']}/", 403)
    root.delete(f"patterns/{pattern['id']}/")
    root.delete(f"patterns/{pattern['id']}/", 404)
