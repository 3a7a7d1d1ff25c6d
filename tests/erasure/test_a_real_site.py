"""A secret word is put everywhere, erased, and then looked for in all that the site stores."""

import os
import subprocess
from zipfile import ZipFile

import redis

from tests.erasure.conftest import WORD
from tests.support.processes import wait_for
from tests.support.world import add

NICK = "https://example.org/nick"
TURTLE = f'<https://example.org/{WORD}> <{NICK}> "Imported {WORD}" .'
# An index may store a word without the letters that it shares with the word before.
TRACE = WORD[2:].encode()
_PEOPLE = """
from accounts.tokens import issue_token
from accounts.users import create_user
from kb.moderation.administration.groups import join_sysadmins
root, bob = create_user(name="root"), create_user(name="bob")
join_sysadmins(user=root)
print(issue_token(user=root), issue_token(user=bob))
"""
_KILLED = """
import os
from kb.erasure.erasures import ErasureTarget, erase
erase(by=None, target=ErasureTarget(arc="{}"), reason="A court order")
os._exit(0)
"""


def holders(site):
    stored = {str(path): path.read_bytes() for path in site.data.rglob("*") if path.is_file()}
    if url := site.env.get("DATABASE_URL"):
        stored["pg_dump"] = subprocess.run(["pg_dump", url], capture_output=True, check=True).stdout
    if site.redis:
        with redis.Redis.from_url(site.redis.url) as server:
            server.config_set("rdbcompression", "no")
            stored |= {repr(key): key + (server.dump(key) or b"") for key in server.scan_iter()}
    return [name for name, data in stored.items() if TRACE in data.lower()]


def test_after_erasure_the_word_is_nowhere_and_does_not_come_back(site):
    if os.environ.get("REDIS_URL"):
        site.use_redis()
    site._tokens = dict(zip(("root", "bob"), site.python(_PEOPLE).split(), strict=True))
    site.serve("--workers", 1)
    if site.redis:
        site.work()
    root, bob = site.api("root"), site.api("bob")

    def ok(answer):
        assert answer.ok, answer.text
        return answer.json()

    def say(client, change, **more):
        key = {"Idempotency-Key": os.urandom(8).hex()}
        body = {"changes": [change], **more}
        return ok(client.post("proposals/", json=body, headers=key))["versions"][0]

    def put():
        return root.put("documents/parish/", data=TURTLE, headers={"Content-Type": "text/turtle"})

    def sparql():
        return root.get("/sparql", params={"query": "SELECT * { ?s ?p ?o }"}).text

    ann = ok(root.post("nodes/", json={}))["id"]
    say(root, add(ann, "rdfs:label", "Ann"))
    claim = say(root, add(ann, NICK, f"Ann {WORD}"), comment=f"She is {WORD}")
    name = say(root, add(ann, "skos:altLabel", WORD))
    say(root, add(NICK, "rdfs:subPropertyOf", "schema:alternateName"), override=True)
    say(root, add(claim["arc"], "cb:meta-comment", f"Why {WORD}?"))
    rival = {"op": "change", "arc": claim["arc"], "replaces": claim["id"]}
    say(bob, rival | {"value": {"text": f"{WORD} junior"}})
    file = ok(root.post("files/", files={"file": (f"{WORD}.txt", WORD.encode())}))
    attached = say(root, add(ann, "schema:image", {"file": file["id"]}))
    ok(put())
    wait_for(lambda: sparql().count(f"Ann {WORD}") == 2)
    assert len(holders(site)) >= 2

    reason = ("--reason", "A court order")
    assert "Nothing was changed" in site.run("erase", "--document", "parish", *reason).stdout
    assert "Imported" in sparql()
    site.run("erase", "--document", "parish", *reason, "--yes")
    for version in (claim, name):
        ok(root.post("erasures/", json={"arc": version["arc"], "reason": "Asked", "yes": True}))
    site.python(_KILLED.format(attached["arc"]))
    assert WORD not in sparql()
    wait_for(lambda: all(row["finished"] for row in ok(root.get("erasures/"))["results"]))

    assert holders(site) == []
    assert any("erased" in warning for warning in ok(put())["warnings"])
    assert holders(site) == []
    assert "Ann" in sparql()
    site.run("verify")
    site.run("backup", backup := site.folder / "backup.zip")
    with ZipFile(backup) as zipped:
        assert not [name for name in zipped.namelist() if TRACE in zipped.read(name).lower()]
