"""A light HTTP client, so that little of what is measured is the client's own time."""

import json
from contextlib import closing
from http.client import HTTPConnection
from itertools import count
from typing import Any
from urllib.parse import urlsplit

from tests.support.site import Site

_SIGN_IN = """
from django.test import Client
from accounts.models import User
client = Client()
client.force_login(User.objects.get(username={name!r}))
print(client.cookies["sessionid"].value)
"""


def request(url: str, body: str | None = None, headers: dict[str, str] | None = None) -> bytes:
    """On a new connection each time, since PHP's own server keeps none open."""
    parts = urlsplit(url)
    with closing(HTTPConnection(parts.netloc, timeout=300)) as connection:
        method = "GET" if body is None else "POST"
        connection.request(method, f"{parts.path}?{parts.query}", body, headers or {})
        response = connection.getresponse()
        answer = response.read()
    if response.status not in (200, 201):
        raise RuntimeError(f"{response.status} from {url}: {answer[:200]!r}")
    return answer


class Member:
    """Someone who is signed in to the pages and has a token for the API."""

    def __init__(self, site: Site, name: str) -> None:
        site.add_user(name)
        self.name, self._site = name, site
        self._cookie = {"Cookie": f"sessionid={site.python(_SIGN_IN.format(name=name))}"}
        self._token = {"Authorization": f"Token {site.token(name)}"}

    def page(self, path: str) -> bytes:
        return request(f"{self._site.url}{path}", headers=self._cookie)

    def api(self, path: str, body: object = None) -> Any:
        headers = {**self._token, "Content-Type": "application/json"}
        sent = None if body is None else json.dumps(body)
        return json.loads(request(f"{self._site.url}/api/v1/{path}", sent, headers))


class Record:
    """A member's own record with 30 claims: ten each of text, dates and links."""

    def __init__(self, owner: Member) -> None:
        self._owner, self._edits = owner, count()
        self.id = owner.api("nodes/", {"owner": f"user:{owner.name}"})["id"]
        changes: list[dict[str, Any]] = []
        for n in range(10):
            about = {"op": "add", "subject": self.id, "predicate": f"https://example.org/fact{n}"}
            name = {"op": "add", "subject": f"_:{n}", "predicate": "rdfs:label"}
            changes += [
                {**about, "value": {"text": f"A line of ordinary length, number {n}"}},
                {**about, "value": {"date": f"181{n}-04-21"}},
                {**about, "object": f"_:{n}"},
                {**name, "value": {"text": f"Neighbour {n}"}},
            ]
        self.version = owner.api("proposals/", {"changes": changes})["versions"][0]

    def view(self, query: str = "") -> None:
        assert b"Neighbour 9" in self._owner.page(f"/nodes/{self.id}/{query}")

    def edit(self) -> None:
        target = {"op": "change", "arc": self.version["arc"], "replaces": self.version["id"]}
        change = {**target, "value": {"text": f"A line that was edited, {next(self._edits)}"}}
        self.version = self._owner.api("proposals/", {"changes": [change]})["versions"][0]
        assert self.version["state"] == "active"
