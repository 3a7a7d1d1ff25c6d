from tests.support.api import replacing
from tests.support.world import add


def test_a_link_is_published_when_both_owners_agree(ann, bob, carol, visitor, link, mill):
    proposal = carol.propose(link, comment="From the map")
    (version,) = proposal["versions"]
    assert (proposal["round"], version["state"], version["votes"]) == (1, "submitted", [])
    assert [side["owner"] for side in version["sides"]] == ["user:ann", "user:bob"]
    assert ann.all("queue/") == [proposal]

    (cast,) = ann.vote(proposal)["versions"][0]["votes"]
    assert (cast["side"], cast["vote"], cast["by"]) == ("subject", 1, "ann")
    assert visitor.all("arcs/", subject=mill) == ann.all("queue/") == []
    assert [p["id"] for p in ann.all("queue/", state="others")] == [proposal["id"]]

    (active,) = bob.vote(proposal)["versions"]
    assert (active["state"], active["revision"], active["activated_by"]) == ("active", 1, "bob")
    assert visitor.all("arcs/", subject=mill) == [active]
    assert carol.all("proposals/") == [carol.get(f"proposals/{proposal['id']}/")]
    assert ann.all("proposals/") == []


def test_a_declined_version_carries_the_note(ann, carol, link):
    proposal = carol.propose(link)
    ann.vote(proposal, -1, note="Wrong mill", versions=[proposal["versions"][0]["id"]])
    assert ann.all("queue/") == []
    (version,) = carol.all("queue/", state="declined")[0]["versions"]
    assert version["declined"]
    assert [(note["text"], note["by"]) for note in version["notes"]] == [("Wrong mill", "ann")]


def test_a_vote_on_an_earlier_round_is_refused(ann, carol, link):
    proposal = carol.propose(link)
    address = f"proposals/{proposal['id']}/"
    ann.post(f"{address}withdraw/", 403)
    assert carol.post(f"{address}withdraw/")["versions"][0]["state"] == "draft"
    carol.post(f"{address}withdraw/", 409)
    assert carol.post(f"{address}submit/")["round"] == 2
    assert ann.vote(proposal, status=409)["field"] == "round"
    carol.vote({**proposal, "round": 2}, status=403)


def test_a_sysadmin_can_override_at_each_step(root, carol, link):
    draft = root.propose(link, submit=False)
    for proposal in (
        root.propose(link, override=True),
        root.post(f"proposals/{draft['id']}/submit/", override=True),
        root.vote(carol.propose(link), override=True),
    ):
        assert proposal["versions"][0]["state"] == "active"
        assert [vote["override"] for vote in proposal["versions"][0]["votes"]] == [True, True]
    assert carol.propose(link, override=True, status=403)["field"] == "override"


def test_drafts_are_gathered_edited_and_deleted(ann, mill):
    draft = ann.propose(add(mill, "rdfs:label", "Mil"), submit=False)
    address, first = f"proposals/{draft['id']}/", f"versions/{draft['versions'][0]['id']}/"
    assert ann.patch(address, comment="Names", atomic=True)["atomic"]
    assert ann.patch(first, value={"text": "Mill"}) == ann.get(first)
    assert ann.post(f"{address}changes/", changes=[add(mill, "rdfs:label", "x")])["size"] == 2
    ann.delete(f"versions/{ann.get(address)['versions'][1]['id']}/")
    assert [v["value"] for v in ann.post(f"{address}submit/")["versions"]] == [{"text": "Mill"}]
    ann.patch(first, 409, value={"text": "Late"})
    ann.delete(first, 409)
    ann.delete(address, 409)

    unwanted = f"proposals/{ann.propose(add(mill, 'rdfs:label', 'y'), submit=False)['id']}/"
    ann.delete(unwanted)
    ann.get(unwanted, 404)


def test_new_nodes_are_made_within_a_proposal(ann, mill):
    change = add(mill, "schema:founder", "_:x")
    founder = ann.state(change, nodes={"_:x": {"read": "members"}})["object"]
    assert ann.get(f"nodes/{founder}/")["read"] == "members"
    assert ann.get(f"nodes/{founder}/")["owner"] == "user:ann"


def test_one_bad_change_is_named_and_nothing_is_stored(ann, mill):
    good = add(mill, "rdfs:label", "Mill")
    error = ann.propose(good, good, add(mill, "schema:foundingDate", {"date": "x"}), status=400)
    assert (error["change"], error["field"]) == (2, "value")
    assert error["detail"].startswith("changes[2].value: ")
    assert ann.all("proposals/") == []


def test_a_stale_change_is_given_the_current_version(ann, mill):
    first = ann.state(add(mill, "rdfs:label", "Mil"))
    second = ann.state(replacing(first, value={"text": "Mill"}))
    error = ann.propose(replacing(first, "remove"), status=409)
    assert (error["code"], error["field"], error["change"]) == ("stale", "replaces", 0)
    assert (error["current"], error["current_version"]) == (second["id"], second)


def test_rechecks_are_kept_or_lead_to_a_removal(world, ann, bob, mill):
    ann.propose(add(mill, "rdfs:label", "Mill"), add(mill, "rdfs:label", "Shed"))
    ann.patch(f"nodes/{mill}/", owner="user:bob")
    world.work()
    kept, dropped = bob.all("rechecks/", limit=1)
    ann.post(f"rechecks/{kept['id']}/keep/", 404)
    bob.post(f"rechecks/{kept['id']}/keep/", 204)
    removal = bob.post(f"rechecks/{dropped['id']}/remove/", 201, comment="Not a shed")
    assert removal["versions"][0]["arc"] == dropped["arc"]
    assert bob.all("rechecks/") == []
    assert [version["arc"] for version in bob.all("arcs/", subject=mill)] == [kept["arc"]]
