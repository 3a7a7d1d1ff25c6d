"""Two servers that pull from each other. East's token on west is a plain member's."""

from contextlib import ExitStack, closing
from urllib.parse import urlsplit

import pytest

from tests.replication.support import RULE
from tests.support.api import replacing
from tests.support.processes import wait_for
from tests.support.site import Site

_SET_UP = """
from accounts.tokens import issue_token
from accounts.users import create_user
from kb.moderation.administration.groups import join_sysadmins
root, reader = create_user(name="root"), create_user(name="reader")
join_sysadmins(user=root)
print(issue_token(user=root), issue_token(user=reader))
"""


class Replica(Site):
    def open(self):
        self.env["CLAIMBOOK_API_RATE"] = "0"
        self._tokens = dict(zip(("root", "reader"), self.python(_SET_UP).split(), strict=True))
        self.serve("--workers", 1)
        return self

    def call(self, method, path, **options):
        with self.api("root") as api:
            answer = api.request(method, path, **options)
        assert answer.ok, answer.text
        return answer

    def all(self, path, **query):
        page = self.call("get", path, params={"limit": 1000, **query}).json()
        results = page["results"]
        while page["next"]:
            page = self.call("get", page["next"]).json()
            results += page["results"]
        return results

    def state(self, *changes, **options):
        body = {"changes": changes, **options}
        return self.call("post", "proposals/", json=body).json()["versions"]

    def pull(self, other):
        token = other.token("reader")
        return self.run("pull", other.url, "--trusted", "--token-stdin", input=token).stdout

    def messages(self):
        log = self.all("changesets/")
        return {each["message"] for each in log if each["kind"] in ("claims", "node")}

    def claims(self):
        kept = ("id", "arc", "subject", "predicate", "object", "value", "source", "valid_from")
        return {v["id"]: [v.get(name) for name in kept] for v in self.all("arcs/", inferred=False)}

    def count(self, table):
        with closing(self.connect()) as database:
            return database.execute(f"SELECT COUNT(*) FROM {table}").fetchone()[0]


@pytest.fixture(scope="module")
def sites(site_template, tmp_path_factory):
    with ExitStack() as stack:
        made = (Replica(tmp_path_factory.mktemp("site"), template=site_template) for _ in "ab")
        west, east = (stack.enter_context(closing(site)).open() for site in made)
        yield west, east
        for site in (west, east):
            site.run("verify")


def _label(text, subject="_:new", **more):
    value = {"text": text}
    return {"op": "add", "subject": subject, "predicate": "rdfs:label", "value": value, **more}


def test_they_settle_through_edits_removals_a_kill_and_a_restart(sites):
    west, east = sites
    turtle = "".join(f'<urn:x:{n}> <urn:x:name> "Name {n}"@en .\n' for n in range(150))
    turtle += '[] <urn:x:size> "01"^^<http://www.w3.org/2001/XMLSchema#int>, "" .'
    west.call("put", "documents/parish/", data=turtle, headers={"Content-Type": "text/turtle"})
    upload = west.call("post", "files/", files={"file": ("will.txt", b"I leave all")}).json()["id"]
    west.call("post", "nodes/", json={"rule": RULE})
    name, remark, scan, dropped = west.state(
        _label("Haworth", ref="_:name", source="_:scan", valid_from="1820", price="1.50"),
        _label("Doubtful", "_:name", source="_:why"),
        {**_label(""), "predicate": "schema:image", "value": {"file": upload}, "source": "_:book"},
        _label("Dropped"),
        nodes={
            "_:scan": {"digitisation": {"file": upload}},
            "_:book": {"citation": {"title": "Register"}},
            "_:why": {"inference": {"antecedents": ["_:book"]}},
        },
    )
    east.state(_label("Thornton"))

    east.env["CLAIMBOOK_PULL_TOKEN"] = west.token("reader")
    slowly = ("pull", west.url, "--trusted", "--page-size", 1)
    puller = east.start(*slowly)
    wait_for(lambda: east.count("kb_parcel") >= 3)
    puller.kill()
    held, puller = east.count("kb_parcel"), east.start(*slowly)
    wait_for(lambda: east.count("kb_parcel") >= held + 3)
    west.server.kill()
    assert puller.popen.wait(60) == 1
    assert len(puller.output.splitlines()) == 1
    assert len(east.claims()) == 1
    west.serve("--workers", 1, "--port", urlsplit(west.url).port)

    east.pull(west)
    east.state(replacing(name, value={"text": "Howorth"}), replacing(dropped, "remove"))
    west.state(replacing(remark, value={"text": "Certain"}))
    west.pull(east)
    east.pull(west)
    assert "stored: 0, proposed: 0, waiting for earlier ones: 0" in west.pull(east)
    assert west.messages() == east.messages()
    assert west.claims() == east.claims()
    assert dropped["id"] not in west.claims()
    assert east.call("get", f"versions/{scan['id']}/file/").content == b"I leave all"
    for path in (f"sources/{name['source']}/file/", "documents/parish/?format=nt"):
        assert east.call("get", path).content == west.call("get", path).content


def test_rival_edits_are_both_kept_and_deciding_settles_them(sites):
    west, east = sites
    [taken], [kept] = west.state(_label("First")), west.state(_label("Second"))
    east.pull(west)
    for site, text in ((west, "West"), (east, "East")):
        site.state(replacing(taken, value={"text": text}))
    east.state(replacing(kept, "remove"))
    west.state(replacing(kept, value={"text": "Kept"}))
    for site, other in ((west, east), (east, west)):
        site.pull(other)
        assert len(site.all("queue/")) == 2
    for proposal in west.all("queue/"):
        vote = 1 if proposal["versions"][0]["arc"] == taken["arc"] else -1
        west.call("post", f"proposals/{proposal['id']}/vote/", json={"vote": vote, "round": 1})
    west.pull(east)
    east.pull(west)
    assert "stored: 0, proposed: 0, waiting for earlier ones: 0" in west.pull(east)
    assert west.claims() == east.claims()
    for arc, text in ((taken, "East"), (kept, "Kept")):
        assert [v["value"]["text"] for v in east.all("arcs/", subject=arc["subject"])] == [text]
    assert west.all("queue/") == east.all("queue/") == []
    assert west.messages() < east.messages()
    assert len(east.messages() - west.messages()) == 1, "The removal that west declined."


def test_a_private_claim_crosses_only_with_the_right_to_read_it(sites):
    west, east = sites
    public, shared, secret = west.state(
        _label("Open"), _label("Shared", read="members"), _label("Secret", read="user:root")
    )

    def texts(name):
        with east.api(name) as api:
            page = api.get("arcs/", params={"subject": public["subject"]}).json()
        return sorted(version["value"]["text"] for version in page["results"])

    [later] = west.state(_label("Later", "_:other"), nodes={"_:other": {"read": "user:root"}})
    [later] = west.state(replacing(later, read="members"))
    west.state(_label("Last"))
    east.pull(west)
    assert texts("root") == ["Open", "Shared"]
    assert texts("reader") == texts(None) == ["Open"]
    assert not {secret["id"], later["id"]} & east.claims().keys()

    west.state(replacing(public, read="user:root"))
    west.call("patch", f"nodes/{later['subject']}/", json={"read": "members"})
    east.pull(west)
    assert texts("reader") == []
    assert {shared["id"], later["id"]} <= east.claims().keys()
