import json

from accounts.tokens import issue_token
from tests.support.world import add


def test_hidden_things_change_no_answer(client, world, people):
    anne = people[2]
    columns = [{"id": id} for id in ("schema:knows", "rdfs:comment", "schema:deathDate")]
    died = [{"pid": "schema:deathDate", "v": 1849}]
    queries = {
        "namesake": {"query": "Bronte, Anne"},
        "typo": {"query": "Thorntun"},
        "typed": {"query": "Thornton", "type": "schema:Spy"},
        "dated": {"query": "Bronte, Anne", "properties": died},
        "nameless": {"properties": died},
    }
    secret = world.node(world.ann, "Brontë, Anne", read="user:ann")
    # Vocabulary is public once it has been used.
    for term in ("schema:knows", "schema:deathDate", "schema:Spy"):
        world.fact(add(secret, "rdfs:seeAlso", term, read="user:ann"))

    def answers(hidden):
        extend = json.dumps({"ids": [anne, hidden], "properties": columns})
        responses = [
            client.get("/reconcile"),
            client.post("/reconcile", {"queries": json.dumps(queries)}),
            client.post("/reconcile", {"extend": extend}),
            client.get("/reconcile/properties", {"type": "schema:Person"}),
            client.get("/reconcile/suggest/entity", {"prefix": "thorn"}),
            client.get("/reconcile/suggest/entity", {"prefix": hidden}),
            client.get("/reconcile/suggest/type", {"prefix": "sp"}),
            client.get("/reconcile/suggest/property", {"prefix": "death"}),
            client.get(f"/reconcile/preview/{anne}"),
            client.get(f"/reconcile/preview/{hidden}"),
        ]
        return [(r.status_code, r.text.replace(hidden, "ID")) for r in responses]

    before = answers("11111111-1111-4111-8111-111111111111")
    assert json.loads(before[1][1])["namesake"]["result"][0]["match"]
    world.node(world.ann, "Thorntun", read="user:ann")
    for change in (
        add(anne, "schema:knows", secret),
        add(anne, "rdfs:comment", "A spy"),
        add(anne, "schema:deathDate", {"date": "1849"}),
        add(people[3], "rdf:type", "schema:Spy"),
    ):
        world.fact(change | {"read": "user:ann"})
    assert answers(str(secret.uuid)) == before


def test_a_token_counts_and_a_session_does_not(ask, client, world):
    world.node(world.ann, "Diary", read="user:ann")
    client.force_login(world.ann)
    assert ask("Diary") == []
    token = {"Authorization": f"Token {issue_token(user=world.ann)}"}
    assert [result["name"] for result in ask("Diary", headers=token)] == ["Diary"]
    assert client.get("/reconcile", headers={"Authorization": "Token no"}).status_code == 401


def test_a_closed_site_asks_visitors_for_a_token(client, world, settings):
    settings.CLAIMBOOK_CLOSED = True
    for path in ("", "/suggest/entity", "/properties", "/preview/rdfs:label"):
        response = client.get(f"/reconcile{path}")
        assert (response.status_code, response["WWW-Authenticate"]) == (401, "Token")
    assert "Authorization" in client.options("/reconcile")["Access-Control-Allow-Headers"]
    token = {"Authorization": f"Token {issue_token(user=world.ann)}"}
    assert client.get("/reconcile", headers=token).json()["authentication"]["in"] == "header"
