import json

from kb.exchange.replication import feed
from kb.models import Version
from kb.moderation.administration.nodes import create_node
from tests.support.api import Caller
from tests.support.world import add, versions

FEED = "replication/feed/"


def _versions(page):
    return [version for message in page["messages"] for version in message["versions"]]


def test_a_changeset_is_paged_and_each_version_comes_once(world):
    changes = [add(f"_:{n}", "rdfs:label", f"Name {n}") for n in range(7)]
    proposal = world.propose(world.root, *changes)
    page, seen, messages = {"more": True, "cursor": ""}, [], set()
    while page["more"]:
        page = Caller().get(FEED, cursor=page["cursor"], limit=3)
        assert sum(len(m["nodes"]) + len(m["versions"]) for m in page["messages"]) <= 3
        seen += [version["id"] for version in _versions(page)]
        messages |= {message["id"] for message in page["messages"]}
    assert seen == [str(version.uuid) for version in versions(proposal)]
    assert messages == {str(proposal.changesets.get().message)}


def test_long_texts_end_a_page_early(world, monkeypatch):
    monkeypatch.setattr(feed, "PAGE_BYTES", 5_000)
    world.propose(world.root, *(add("_:a", "rdfs:comment", "x" * 3_000) for _ in range(5)))
    page = Caller().get(FEED)
    assert (len(_versions(page)), page["more"]) == (2, True)


def test_what_the_token_cannot_read_leaves_no_trace(world):
    record, bob = world.node(world.ann, "Haworth"), Caller(world.bob)
    before = bob.get(FEED)
    hidden = world.node(world.ann, "Secret", read="user:ann")
    world.fact(add(record, "rdfs:comment", "Secret", read="user:ann"))
    assert bob.get(FEED) == before
    listed = bob.get("replication/inventory/", kind="nodes", through=before["cursor"])
    assert listed == {"public": [str(record.uuid)], "restricted": [], "more": False}

    create_node(by=world.ann, fields={"inference": {"antecedents": [str(hidden.uuid)]}})
    world.fact(add(record, "rdfs:comment", "Cited", source=str(hidden.uuid)))
    assert str(hidden.uuid) not in json.dumps(bob.get(FEED))


def test_notes_accounts_and_inferred_arcs_stay_at_home(world):
    record = world.node(world.ann)
    proposal = world.propose(world.bob, add(record, "rdf:type", "schema:Place"))
    world.vote(world.ann, proposal, note="Checked")
    world.fact(add(Version.objects.get(text="Checked").arc, "rdfs:comment", "Thanks"))
    world.fact(add("user:ann", "rdfs:label", "Ann"), by=world.ann)
    world.fact(add("schema:Place", "rdfs:subClassOf", "schema:Thing"))
    world.work()
    page = Caller(world.root).get(FEED)
    assert [version["value"] for version in _versions(page)] == [None, None]
    assert {node["kind"] for message in page["messages"] for node in message["nodes"]} == {-1}


def test_nothing_on_a_closed_site_is_public(world, settings):
    world.node(world.ann, "Haworth")
    settings.CLAIMBOOK_CLOSED = True
    Caller().get(FEED, 401)
    assert [version["public"] for version in _versions(Caller(world.bob).get(FEED))] == [False]


def test_a_cursor_from_another_history_is_refused(world):
    assert "another history" in Caller().get(FEED, 400, cursor="1.1.1.00000000")["detail"]
    Caller().get(FEED, 400, cursor="nonsense")
