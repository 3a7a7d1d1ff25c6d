import uuid

from tests.support.api import Caller, operations
from tests.support.world import add


def test_hidden_and_absent_answer_alike(world, ann, bob, visitor, mill):
    ann.patch(f"nodes/{mill}/", read="user:ann")
    proposal = ann.propose(add(mill, "rdfs:label", "Mill"))
    (version,) = proposal["versions"]
    hidden = {
        "nodes": mill,
        "proposals": proposal["id"],
        "arcs": version["arc"],
        "versions": version["id"],
        "changesets": version["changeset"],
        "audiences": ann.post("audiences/", 201, name="Kin", formula="user:ann")["id"],
    }
    bodies = {"vote/": {"vote": 1, "round": 1}, "trust/": {"round": 1}, "changes/": {"changes": []}}
    bodies |= {"replies/": {"text": "Why?"}, "form/": {"fields": []}}
    query, compared = {"before": 1, "to": "rdfs:label"}, 0
    for method, path in operations():
        kind, one, rest = path.removeprefix("/api/v1/").partition("/1/")
        if not one or kind not in hidden:
            continue
        absent = 10**30 if kind == "changesets" else uuid.uuid4()
        for caller in (bob, visitor) if method == "get" else (bob,):
            secret, nothing = (
                caller.send(method, f"{kind}/{id}/{rest}", bodies.get(rest), query=query)
                for id in (hidden[kind], absent)
            )
            assert secret.status_code == 404, (method, path)
            assert (secret.content, dict(secret.headers)) == (
                nothing.content,
                dict(nothing.headers),
            )
            compared += 1
    assert compared > 30
    assert bob.all("arcs/", subject=mill) == []
    assert bob.all("changesets/", after=version["changeset"] - 1, as_of=version["changeset"]) == []


def test_hidden_ends_and_sources_are_called_restricted(ann, bob, mill, link):
    letter = ann.post(
        "nodes/", 201, owner="user:ann", read="user:ann", citation={"title": "Letter"}
    )
    assert letter["citation"] == {"title": "Letter"}
    ann.patch(f"nodes/{mill}/", read="user:ann")
    ann.propose(link | {"source": letter["id"]})
    (proposal,) = bob.all("queue/")
    (version,) = proposal["versions"]
    assert (version["subject"], version["source"]) == ("restricted", "restricted")
    accepted = bob.vote(proposal)
    assert accepted["versions"][0]["restricted"]
    assert mill not in str([proposal, accepted])


def test_a_reviewer_is_told_only_of_their_part(ann, bob, carol, mill, town):
    proposal = carol.propose(add(mill, "rdfs:label", "Mill"), add(town, "rdfs:label", "Town"))
    for seen in (bob.get(f"proposals/{proposal['id']}/"), *bob.all("queue/")):
        assert (seen["size"], seen["versions"]) == (1, proposal["versions"][1:])


# Its key stands in for signing in.
NOTIFY = "/api/v1/documents/1/notify/"
SUGGEST = "/api/v1/visitor-suggestions/"


def test_visitors_cannot_write(visitor):
    visitor.post(NOTIFY, 404)
    for method, path in operations():
        if method != "get" and path not in (NOTIFY, SUGGEST):
            response = visitor.send(method, path)
            assert (response.status_code, response["WWW-Authenticate"]) == (401, "Token"), path


def test_a_closed_site_tells_visitors_nothing(settings, ann, visitor):
    settings.CLAIMBOOK_CLOSED = True
    for method, path in [*operations(), ("get", "schema/"), ("get", "unknown/")]:
        assert visitor.send(method, path).status_code == (404 if path == NOTIFY else 401), path
    assert ann.all("groups/")


def test_a_bad_token_is_not_taken_for_a_visitor(visitor):
    response = visitor.send("get", "arcs/", headers={"Authorization": "Token wrong"})
    assert (response.status_code, response.json()["code"]) == (401, "not_signed_in")


def test_a_session_cannot_write_without_its_csrf_token(world):
    browser = Caller()
    browser.client.force_login(world.ann)
    assert browser.all("queue/") == []
    browser.post("nodes/", 403)
    browser.client.cookies["csrftoken"] = token = "a" * 32
    sent = browser.send("post", "nodes/", {"read": "members"}, headers={"X-CSRFToken": token})
    assert sent.json()["read"] == "members"
