"""An API client that holds every exchange to the checked-in OpenAPI schema."""

import json
import re
from functools import cache

import yaml
from django.test import Client
from jsonschema import Draft202012Validator

from accounts.tokens import issue_token
from tests.support.site import ROOT

ERROR_KEYS = {"detail", "code", "field", "change"}


@cache
def openapi():
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return yaml.load((ROOT / "docs/openapi.yaml").read_text(), loader)


def operations():
    """Each (method, path) of the schema, with something in place of the path's parameters."""
    return [
        (method, re.sub(r"{\w+}", "1", path))
        for path, methods in openapi()["paths"].items()
        for method in methods
    ]


def _validate(data, described):
    schema = described["content"]["application/json"]["schema"]
    whole = {**schema, "components": openapi()["components"]}
    Draft202012Validator(whole, format_checker=Draft202012Validator.FORMAT_CHECKER).validate(data)


def _check(method, body, response):
    route = re.sub(r"<\w+:(\w+)>", r"{\1}", f"/{response.resolver_match.route}")
    described = openapi()["paths"].get(route, {}).get(method)
    if described is None or response.streaming:
        return
    answer = described["responses"][str(response.status_code)]
    if response.status_code != 204:
        _validate(response.json(), answer)
    if response.status_code < 300 and body:
        _validate(body, described["requestBody"])


class Caller:
    """`get`, `post`, `patch` and `delete` assert the status and return the JSON."""

    def __init__(self, user=None):
        token = {"Authorization": f"Token {issue_token(user=user)}"} if user else {}
        self.client = Client(headers=token, enforce_csrf_checks=True)

    def send(self, method, path, body=None, *, raw=None, query=None, headers=None, **options):
        content = raw if body is None else json.dumps(body)
        options.setdefault("content_type", "application/json")
        response = self.client.generic(
            method.upper(),
            path if path.startswith("/") or "://" in path else f"/api/v1/{path}",
            content or "",
            headers=headers,
            query_params=query,
            **options,
        )
        _check(method, body, response)
        return response

    def _expect(self, status, *arguments, **options):
        response = self.send(*arguments, **options)
        assert response.status_code == status, response.content
        return response.json() if response.content else None

    def get(self, path, status=200, **query):
        return self._expect(status, "get", path, query=query or None)

    def post(self, path, status=200, /, **body):
        return self._expect(status, "post", path, body)

    def patch(self, path, status=200, /, **body):
        return self._expect(status, "patch", path, body)

    def delete(self, path, status=204):
        return self._expect(status, "delete", path)

    def all(self, path, **query):
        page = self.get(path, **query)
        results = page["results"]
        while page["next"]:
            page = self.get(page["next"])
            results += page["results"]
        return results

    def propose(self, *changes, status=201, **options):
        return self.post("proposals/", status, changes=list(changes), **options)

    def state(self, change, **options):
        """The version for one change."""
        return self.propose(change, **options)["versions"][0]

    def vote(self, proposal, vote=1, status=200, **options):
        address = f"proposals/{proposal['id']}/vote/"
        return self.post(address, status, vote=vote, round=proposal["round"], **options)


def replacing(version, op="change", **fields):
    """A change to a version that the API gave."""
    return {"op": op, "arc": version["arc"], "replaces": version["id"], **fields}
