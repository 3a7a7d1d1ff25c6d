def test_a_group_is_founded_and_its_members_replaced(ann, bob):
    made = ann.post("groups/", 201, name="staff", members=["user:ann"])
    assert (made["members"], made["managers"]) == (["user:ann"], ["user:ann"])
    ann.post("groups/", 201, name="inner", members=["user:bob"])
    changed = ann.patch("groups/staff/", members=["group:inner"], four_eyes=True)
    assert (changed["members"], changed["four_eyes"]) == (["group:inner"], True)
    assert bob.get("groups/staff/") == changed


def test_visitors_are_not_told_who_is_in_a_group(ann, visitor):
    ann.post("groups/", 201, name="staff", members=["user:ann"])
    assert [g["name"] for g in visitor.all("groups/", limit=1)] == ["sysadmins", "staff"]
    assert "ann" not in str([visitor.all("groups/"), visitor.get("groups/staff/")])


def test_only_members_managers_and_sysadmins_see_inside_a_group(ann, bob, carol, root, visitor):
    ann.post("groups/", 201, name="inner", members=["user:bob"])
    whole = ann.post("groups/", 201, name="staff", members=["group:inner"], description="Carers")
    assert (whole["description"], whole["members"]) == ("Carers", ["group:inner"])
    closed = {**dict.fromkeys(whole), "id": whole["id"], "name": "staff"}
    views = [(ann, whole), (bob, whole), (root, whole), (carol, closed), (visitor, closed)]
    for caller, seen in views:
        assert caller.get("groups/staff/") == caller.all("groups/")[-1] == seen
    ann.patch("groups/inner/", members=[])
    assert bob.get("groups/staff/") == closed
    assert ann.patch("groups/staff/", managers=["user:carol"]) == closed


def test_faults_in_a_group_name_their_field(ann, bob):
    ann.post("groups/", 201, name="staff")
    assert ann.post("groups/", 409, name="STAFF")["field"] == "name"
    assert ann.post("groups/", 400, name="two words")["field"] == "name"
    assert ann.post("groups/", 400, name="x", members=["user:nobody"])["field"] == "members"
    assert ann.patch("groups/staff/", 400, members=["group:staff"])["field"] == "members"
    assert ann.patch("groups/staff/", 400, name="other")["field"] == "name"
    assert bob.patch("groups/staff/", 403, members=["user:bob"])["code"] == "not_allowed"
    ann.patch("groups/absent/", 404, members=[])
