import json

from kb.query.reconcile import values
from tests.query.paths.support import EX, link, state
from tests.support.world import add


def test_stated_and_inferred_values_count_and_hidden_ones_do_not(world, client, monkeypatch):
    def extend():
        asked = {"ids": [EX + "A", EX + "B"], "properties": [{"id": EX + "knows"}]}
        return client.post("/reconcile", {"extend": json.dumps(asked)})

    monkeypatch.setattr(values, "MAX_VALUES", 3)
    hidden = link("A", "knows", "D", read="members")
    state(world, link("A", "knows", "B"), link("A", "knows", "C"), hidden)
    world.fact(add(EX + "knows", "rdf:type", "owl:SymmetricProperty"))
    world.work()
    assert [len(row[EX + "knows"]) for row in extend().json()["rows"].values()] == [2, 1]
    state(world, link("B", "knows", "E"))
    refused = extend()
    assert refused.status_code == 413 and "more than 3 values" in refused.json()["message"]
