"""Clients that keep writing whatever befalls the site, and remember what it promised them."""

import itertools
import threading
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import requests

from tests.support.processes import wait_for
from tests.support.site import Api

PREDICATE = "https://example.org/says"
PARTS = 3


class Load:
    """Every write is a batch of claims whose texts are `BATCH/PART`."""

    def __init__(self, site):
        self._site = site
        self.sizes = {}  # Of every batch that was sent.
        self.promised = {}  # The state that the site last acknowledged for a batch.
        self.answers = Counter()
        self.votes = self.reads = 0
        self._stop = threading.Event()
        self._clients = []
        site.add_user("ann", admin=True)
        site.add_user("bob")
        self._tokens = {name: site.token(name) for name in ("ann", "bob")}

    @contextmanager
    def running(self):
        ann = self._client("ann")
        self._record = ann.post("nodes/", json={"owner": "user:ann"}).json()["id"]
        # This gives the workers something to infer from every claim.
        broader = {"subject": PREDICATE, "predicate": "rdfs:subPropertyOf", "object": "_:broader"}
        changes = [self._claim("first"), {"op": "add", **broader}]
        for change in changes:
            made = ann.post("proposals/", json={"changes": [change]})
            assert made.json().get("versions", [{}])[0].get("state") == "active", made.text
        with ThreadPoolExecutor() as pool:
            self._clients = [
                pool.submit(self._write, "ann", persistent=False),
                pool.submit(self._write, "ann", persistent=True),
                pool.submit(self._write, "bob", persistent=True),
            ]
            try:
                yield self
            finally:
                self._stop.set()
        for client in self._clients:
            client.result()

    def wait_for_progress(self):
        """Until a further vote has been accepted and a further read answered."""
        votes, reads = self.votes, self.reads

        def progressed():
            for client in self._clients:
                assert not client.done(), client.result()
            return self.votes > votes and self.reads > reads

        wait_for(progressed, what="a vote and a read")

    def faults(self):
        with closing(self._site.connect()) as database:
            rows = database.execute("SELECT v.text, v.state FROM kb_version v").fetchall()
        return faults(rows, self.sizes, self.promised)

    def _client(self, name):
        return Api(self._site.url, self._tokens[name])

    def _claim(self, text):
        value = {"text": text}
        return {"op": "add", "subject": self._record, "predicate": PREDICATE, "value": value}

    def _write(self, name, *, persistent):
        author, owner = self._client(name), self._client("ann")
        for number in itertools.count():
            if self._stop.wait(0.05):
                return
            batch = f"{name}-{persistent}-{number}"
            self.sizes[batch] = PARTS
            body = {"changes": [self._claim(f"{batch}/{part}") for part in range(PARTS)]}
            if not (proposal := self._post(author, "proposals/", body, persistent and batch)):
                continue
            self.promised[batch] = "active" if name == "ann" else "submitted"
            path = f"proposals/{proposal['id']}/"
            if name == "bob" and self._post(
                owner, f"{path}vote/", {"vote": 1, "round": 1}, f"vote-{batch}"
            ):
                self.promised[batch] = "active"
                self.votes += 1
                self.reads += bool(self._send(author.get, path))

    def _post(self, client, path, body, key):
        """With a key, a client repeats its request until it gets an answer."""
        headers = {"Idempotency-Key": key} if key else {}
        while not (answer := self._send(client.post, path, json=body, headers=headers)):
            if not key or self._stop.wait(0.1):
                break
        return answer

    def _send(self, method, path, **options):
        try:
            response = method(path, **options)
            self.answers[response.status_code] += 1
            return response.json() if response.ok else None
        except requests.RequestException:
            self.answers["none"] += 1
            return None


def faults(rows, sizes, promised):
    """Compare stored `(text, state)` rows with what was sent and what was acknowledged."""
    stored = defaultdict(list)
    for text, state in rows:
        batch, _, part = text.partition("/")
        stored[batch].append((part, state))
    found = []
    for batch, size in sizes.items():
        parts = sorted(part for part, _ in stored[batch])
        states = {state for _, state in stored[batch]}
        if parts and (parts != sorted(map(str, range(size))) or len(states) > 1):
            found.append(f"{batch} is not there exactly once and whole")
        elif batch in promised and not states & {promised[batch], "active"}:
            found.append(f"{batch} was acknowledged as {promised[batch]}, and is not")
    return found
