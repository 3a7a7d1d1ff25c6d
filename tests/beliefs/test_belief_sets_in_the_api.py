from uuid import uuid4

from tests.inference.support import state
from tests.support.api import Caller
from tests.support.beliefs import id_of, implies, scenario, source
from tests.support.world import add, ref


def texts(caller, node, **query):
    return [arc["value"]["text"] for arc in caller.all("arcs/", subject=ref(node), **query)]


def test_doubting_previewing_comparing_and_undoing(world):
    diary, anne, bob = source(world, "Diary"), world.node(world.ann), Caller(world.bob)
    for text in "abcd":
        world.fact(add(anne, "rdfs:comment", text, source=ref(diary) if text < "c" else None))
    assert bob.get(f"beliefs/doubt/{diary.uuid}/")["falls"]["stated_count"] == 2
    id = bob.post("beliefs/", 201, name="Mine")["id"]
    bob.post(f"beliefs/{id}/entries/", 201, targets=[ref(diary), ref(diary)])
    first = bob.get("arcs/", subject=ref(anne), beliefs=id, limit=1)["results"]
    assert [arc["value"]["text"] for arc in first] == ["c"]
    compared = bob.get(f"beliefs/{id}/compare/none/")
    assert [compared[side]["stated_count"] for side in ("only_first", "only_second")] == [0, 2]
    assert bob.patch(f"beliefs/{id}/", chosen=True)["chosen"]
    assert texts(bob, anne) == list("abcd")
    bob.delete(f"beliefs/{id}/entries/{diary.uuid}/")
    assert texts(bob, anne, beliefs=id) == list("abcd")


def test_one_derivation_can_be_listed_and_doubted(world):
    implies(world, "schema:parent", "schema:knows")
    premise, bob = state(world, "A schema:parent B"), Caller(world.bob)
    world.work()
    [known] = bob.all("arcs/", predicate="schema:knows")
    [way] = bob.get(f"beliefs/doubt/{known['id']}/")["derivations"]
    assert way["premises"] == [id_of(premise)]
    own = scenario(world.bob, way["target"])
    assert bob.all(f"beliefs/{own.uuid}/entries/") == [way]
    assert bob.all("arcs/", predicate="schema:knows", beliefs=ref(own)) == []
    only = scenario(world.bob, kind="only")
    bob.post(f"beliefs/{only.uuid}/entries/", 400, targets=[known["id"]])


def test_a_private_set_is_like_none_and_a_published_one_is_read_only(world):
    own, ann = scenario(world.ann), Caller(world.ann)
    for caller in (Caller(world.bob), Caller(world.root), Caller()):
        assert caller.get(f"beliefs/{own.uuid}/", 404) == caller.get(f"beliefs/{uuid4()}/", 404)
        refusals = [caller.get("arcs/", 400, beliefs=str(id)) for id in (own.uuid, uuid4())]
        assert refusals[0] == refusals[1]
        assert caller.all("beliefs/") == []
    ann.patch(f"beliefs/{own.uuid}/", published=True)
    Caller().get("arcs/", beliefs=ref(own))
    for caller in (Caller(world.bob), Caller(world.root)):
        caller.patch(f"beliefs/{own.uuid}/", 403, name="Taken")
        caller.post(f"beliefs/{own.uuid}/entries/", 403, targets=["rdfs:label"])
        caller.delete(f"beliefs/{own.uuid}/", 403)


def test_an_entry_that_the_viewer_cannot_read_leaves_no_trace(world):
    secret, anne = source(world, "Secret", read="user:ann"), world.node(world.ann)
    world.fact(add(anne, "rdfs:comment", "open", source=ref(secret)))
    hidden = world.fact(add(anne, "rdfs:comment", "closed", read="user:ann"))
    bob = Caller(world.bob)
    for kind, expected in (("except", ["open"]), ("only", [])):
        full = scenario(world.ann, secret, hidden, published=True, kind=kind)
        empty = scenario(world.ann, published=True, kind=kind)
        assert texts(bob, anne, beliefs=ref(full)) == expected
        assert bob.all(f"beliefs/{full.uuid}/entries/") == []
        compared = [bob.get(f"beliefs/{each.uuid}/compare/none/") for each in (full, empty)]
        assert compared[0] == compared[1]
    copy = bob.post("beliefs/", 201, name="Copy", copy_of=ref(full))
    bob.delete(f"beliefs/{copy['id']}/entries/{secret.uuid}/", 404)
    assert bob.get(f"beliefs/doubt/{secret.uuid}/", 404) == bob.get("beliefs/doubt/x/", 404)


def test_bad_input_is_named_and_stores_nothing(world):
    bob, own = Caller(world.bob), scenario(world.bob, name="Mine")
    entries = f"beliefs/{own.uuid}/entries/"
    assert bob.post(entries, 400, targets=["rdfs:label", "nothing"])["field"] == "targets.1"
    assert bob.all(entries) == []
    for status, field, body in (
        (409, "name", {"name": "Mine"}),
        (400, "name", {"name": "x" * 101}),
        (400, "name", {"name": "half \ud800"}),
        (400, "kind", {"name": "Other", "kind": ["only"]}),
    ):
        assert bob.post("beliefs/", status, **body)["field"] == field
