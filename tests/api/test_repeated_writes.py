import pytest

from kb.models import Reply
from tests.support.world import add

KEY = {"Idempotency-Key": "one"}


def test_a_repeat_gets_the_first_answer_and_writes_nothing(world, ann, mill):
    body = {"changes": [add(mill, "rdfs:label", "Mill")], "comment": "é"}
    first = ann.send("post", "proposals/", body, headers=KEY)
    head = world.head()
    again = ann.send("post", "proposals/", dict(reversed(body.items())), headers=KEY)
    assert (again.status_code, again.content, world.head()) == (201, first.content, head)
    assert again["Idempotent-Replayed"] == "true"


def test_a_repeated_delete_succeeds(ann, mill):
    address = f"proposals/{ann.propose(add(mill, 'rdfs:label', 'x'), submit=False)['id']}/"
    assert [ann.send("delete", address, headers=KEY).status_code for _ in range(2)] == [204, 204]


def test_a_key_belongs_to_one_request_of_one_user(ann, bob, mill):
    first = ann.send("post", "nodes/", {"read": "members"}, headers=KEY)
    for request in (
        ("post", "nodes/", {"read": "everyone"}),
        ("patch", f"nodes/{mill}/", {"read": "members"}),
    ):
        response = ann.send(*request, headers=KEY)
        assert (response.status_code, response.json()["field"]) == (409, "Idempotency-Key")
    bobs = bob.send("post", "nodes/", {"read": "members"}, headers=KEY)
    assert bobs.json()["id"] != first.json()["id"]


def test_a_refusal_does_not_use_up_the_key(ann):
    assert ann.send("post", "nodes/", {"read": "("}, headers=KEY).status_code == 400
    assert ann.send("post", "nodes/", headers=KEY).status_code == 201
    assert ann.send("post", "nodes/", headers={"Idempotency-Key": "k" * 256}).status_code == 400


def test_the_write_is_undone_if_its_reply_cannot_be_stored(world, ann, monkeypatch):
    def full_disk(*arguments, **options):
        raise OSError

    head = world.head()
    monkeypatch.setattr(Reply, "save", full_disk)
    with pytest.raises(OSError):
        ann.send("post", "nodes/", headers=KEY)
    assert world.head() == head
