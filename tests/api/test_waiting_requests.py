import pytest


@pytest.fixture
def minutes(ann, bob):
    ann.post("groups/", 201, name="board", members=["user:ann", "user:bob"], four_eyes=True)
    return ann.post("nodes/", 201, owner="group:board", read="nobody")


def test_a_widening_answers_202_until_another_member_confirms(ann, bob, carol, minutes):
    address = f"nodes/{minutes['id']}/"
    answer = ann.patch(address, 202, read="members", comment="For the meeting")
    request = answer.pop("request")
    assert answer == minutes
    assert (request["target"], request["change"]) == (minutes["id"], {"read": "members"})
    assert bob.all("requests/") == [request] == [bob.get(f"requests/{request['id']}/")]
    assert carol.all("requests/") == []
    assert ann.patch(address, read="nobody") == minutes

    confirm = f"requests/{request['id']}/confirm/"
    for caller, status in ((carol, 404), (ann, 403), (bob, 204), (bob, 404)):
        caller.post(confirm, status)
    assert carol.get(address)["read"] == "members"
    last = bob.all("changesets/")[-1]
    assert [last[k] for k in ("author", "activated_by", "comment")] == [
        "ann",
        "bob",
        "For the meeting",
    ]


def test_the_same_change_from_a_second_member_answers_200(ann, bob, minutes):
    circle = ann.post("audiences/", 201, name="Circle", formula="nobody", owner="group:board")
    for address, name, value in (
        (f"nodes/{minutes['id']}/", "open_to_links", True),
        (f"audiences/{circle['id']}/", "formula", "members"),
        ("groups/board/", "four_eyes", False),
    ):
        assert ann.patch(address, 202, **{name: value})[name] != value
        assert bob.patch(address, **{name: value})[name] == value


def test_a_node_made_open_and_a_revert_say_that_they_wait(ann, bob, minutes, world):
    made = ann.post("nodes/", 202, owner="group:board", open_to_links=True)
    assert (made["open_to_links"], made["request"]["change"]) == (False, {"open_to_links": True})
    bob.patch(f"nodes/{minutes['id']}/", write="nobody")
    undoing = ann.post(f"changesets/{world.head()}/revert/", 202)["request"]
    assert undoing["change"] == {"write": None}
    bob.post(f"requests/{undoing['id']}/decline/", 204)
    assert ann.all("requests/") == [made["request"]]
