"""Real clients, a real server and real workers, on whichever database is configured."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tests.support.api import replacing
from tests.support.processes import wait_for
from tests.support.site import Api, Site

RIVALS = 6
ROUNDS = 15
_MAKE_USERS = """
from accounts.tokens import issue_token
from accounts.users import create_user
from kb.moderation.administration.groups import join_sysadmins
for name in ("ann", "bob", "root"):
    user = create_user(name=name)
    print(name, issue_token(user=user))
join_sysadmins(user=user)
"""


def serve_with_users(site):
    """Returns a function that makes a new client for a user."""
    tokens = dict(line.split() for line in site.python(_MAKE_USERS).splitlines())
    site.serve()
    return lambda name: Api(site.url, tokens[name])


@pytest.fixture(scope="module")
def served(site_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("served"), template=site_template)) as site:
        yield site, serve_with_users(site)


def ok(response):
    assert response.ok, response.text
    return response.json()


def propose(client, change):
    return ok(client.post("proposals/", json={"changes": [change]}))


def named_record(client):
    node = ok(client.post("nodes/", json={"owner": "user:ann"}))["id"]
    name = {"op": "add", "subject": node, "predicate": "rdfs:label", "value": {"text": "Mill"}}
    return propose(client, name)["versions"][0]


def at_once(clients, requests, **options):
    """Each client posts its (path, body) at the same moment."""
    start = threading.Barrier(len(clients))

    def send(client, request):
        start.wait(60)
        return client.post(request[0], json=request[1], **options)

    with ThreadPoolExecutor(len(clients)) as pool:
        return list(pool.map(send, clients, requests))


def test_of_rivals_accepted_at_once_exactly_one_is_active(served):
    site, client = served
    owners, bob = [client("ann") for _ in range(RIVALS)], client("bob")
    active = named_record(owners[0])
    for round in range(ROUNDS):
        rivals = [replacing(active, value={"text": f"{round}.{n}"}) for n in range(RIVALS)]
        # Some race as votes on a member's proposals, and the rest as the owner's own edits.
        waiting = [propose(bob, change)["id"] for change in rivals[: 2 + round % RIVALS]]
        requests = [(f"proposals/{id}/vote/", {"vote": 1, "round": 1}) for id in waiting]
        requests += [("proposals/", {"changes": [change]}) for change in rivals[len(waiting) :]]
        responses = at_once(owners, requests)

        (winner,) = [response for response in responses if response.ok]
        # A rival that went back to draft is its author's alone again, hence the 404.
        assert {response.status_code for response in responses if not response.ok} <= {404, 409}
        (active,) = ok(bob.get("arcs/", params={"subject": active["subject"]}))["results"]
        assert (active["id"], active["revision"]) == (winner.json()["versions"][0]["id"], round + 2)

    history = ok(bob.get(f"arcs/{active['arc']}/versions/"))["results"]
    assert [version["state"] for version in history] == ["superseded"] * ROUNDS + ["active"]
    log = ok(client("root").get("changesets/?limit=1000"))["results"]
    assert [changeset["number"] for changeset in log] == list(range(1, len(log) + 1))
    site.run("verify")


def test_repeats_that_arrive_together_write_once(served):
    _site, client = served
    clients, root = [client("ann") for _ in range(RIVALS)], client("root")
    before = len(ok(root.get("changesets/?limit=1000"))["results"])
    for key in "abcde":
        responses = at_once(clients, [("nodes/", {})] * RIVALS, headers={"Idempotency-Key": key})
        assert len({ok(response)["id"] for response in responses}) == 1
    assert len(ok(root.get("changesets/?limit=1000"))["results"]) == before + 5


def test_a_body_sent_in_chunks_is_read(served):
    chunks = iter([json.dumps({"owner": "user:ann", "read": "user:ann"}).encode()])
    headers = {"Content-Type": "application/json"}
    assert ok(served[1]("ann").post("nodes/", data=chunks, headers=headers))["read"] == "user:ann"


def check_a_handover(client):
    ann, bob = client("ann"), client("bob")
    name = named_record(ann)
    ok(ann.patch(f"nodes/{name['subject']}/", json={"owner": "user:bob"}))
    rechecks = wait_for(lambda: ok(bob.get("rechecks/"))["results"], what="a recheck")
    assert [recheck["arc"] for recheck in rechecks] == [name["arc"]]
    assert ok(ann.get("rechecks/"))["results"] == []
    assert ok(bob.get("arcs/", params={"subject": name["subject"]}))["results"] == [name]


def test_serve_fills_the_new_owners_recheck_queue(served):
    check_a_handover(served[1])


def test_a_celery_worker_fills_it_and_the_api_outlives_redis(site):
    redis = site.use_redis()
    client = serve_with_users(site)
    worker = site.work()
    check_a_handover(client)
    worker.wait_for_output(r"Task \S+ succeeded")
    redis.stop()
    assert named_record(client("ann"))["state"] == "active"
