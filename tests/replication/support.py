"""A peer whose feed a test writes, served on loopback."""

import json
from urllib.parse import parse_qsl, urlsplit
from uuid import uuid4

from kb.exchange.replication.peers import save_peer
from kb.exchange.replication.pulls import pull
from kb.lens import Lens
from kb.models import Proposal, Version
from kb.terms import Term, id_for_iri

LABEL = str(id_for_iri(Term.LABEL.iri))
RULE = {
    "name": "Children",
    "antecedents": [
        {"kind": "node"},
        {"kind": "node"},
        {"kind": "link", "subject": 0, "predicate": "schema:parent", "object": 1},
    ],
    "consequents": [{"kind": "link", "subject": 1, "predicate": "schema:children", "object": 0}],
}


def node(**fields):
    plain = {"kind": -1, "blank": False, "open_to_links": False, "public": True, "writable": True}
    return {"id": str(uuid4()), **plain, **fields}


def version(subject, text="Haworth", **fields):
    return {
        "id": str(uuid4()),
        "arc": str(uuid4()),
        "after": [],
        "subject": subject["id"] if isinstance(subject, dict) else str(subject),
        "predicate": LABEL,
        "value": {"kind": "text", "text": text, "lang": "", "datatype": ""},
        "valid_from": "",
        "valid_to": "",
        **{"removal": False, "in_document": False, "public": True, "writable": True},
        **fields,
    }


def edit(earlier, text, **fields):
    """Of a version that the peer sent, or of one of ours."""
    if isinstance(earlier, Version):
        ids = {"id": str(earlier.uuid), "arc": str(earlier.arc.uuid)}
        earlier = version(earlier.subject.uuid, **ids)
    after = [*earlier["after"], earlier["id"]]
    return version(earlier["subject"], text, **{"arc": earlier["arc"], "after": after, **fields})


def stored(item):
    return Version.objects.get(uuid=item["id"])


def proposal_of(item):
    return Proposal.objects.get(versions__uuid=item["id"])


class ScriptedPeer:
    """Gives one message a page. `hidden` and `restricted` hold ids that it has closed since."""

    def __init__(self, server):
        self.server, self.url = server, server.url
        self.log, self.hidden, self.restricted, self.answers = [], set(), set(), {}
        server.pages = self

    def say(self, *items, kind="claims", **fields):
        nodes, versions = ([i for i in items if ("arc" in i) == wanted] for wanted in (False, True))
        message = {"id": str(uuid4()), "kind": kind, "comment": "", **fields}
        self.log.append({**message, "nodes": nodes, "versions": versions})
        return self.log[-1]

    def pull(self, **terms):
        return pull(peer=save_peer(lens=Lens.operator(), url=self.url, **terms))

    def get(self, path, default):
        address = urlsplit(path)
        route, query = address.path.split("/")[4], dict(parse_qsl(address.query))
        if answer := self.answers.get((route, query.get("cursor"))) or self.answers.get(route):
            return answer
        if route in ("files", "erased"):
            return default
        page = self._feed(query) if route == "feed" else self._inventory(query["kind"])
        return 200, {}, json.dumps(page).encode()

    def _feed(self, query):
        start = int(query.get("cursor", 0))
        messages = self.log[start : start + 1]
        end = start + len(messages)
        return {"format": 1, "messages": messages, "cursor": str(end), "more": end < len(self.log)}

    def _inventory(self, kind):
        part, key = ("nodes", "id") if kind == "nodes" else ("versions", "arc")
        shown = {
            i[key]: i["public"] for m in self.log for i in m[part] if i[key] not in self.hidden
        }
        public = {id for id, is_public in shown.items() if is_public} - self.restricted
        return {"public": [*public], "restricted": [*shown.keys() - public], "more": False}
