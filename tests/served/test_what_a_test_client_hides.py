"""Django's test client states every length, drops the body of a HEAD, and has one thread."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import urlencode

import pytest

from tests.support.site import Site

FORM = {"Content-Type": "application/x-www-form-urlencoded"}
QUERY = {"Content-Type": "application/sparql-query"}


@pytest.fixture(scope="module")
def served(site_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("served"), template=site_template)) as site:
        yield site.serve()


def post_in_chunks(site, path, text, headers):
    return site.api().post(path, data=iter([text[:5].encode(), text[5:].encode()]), headers=headers)


@pytest.mark.parametrize(("text", "headers"), [("ASK {}", QUERY), ("query=ASK+%7B%7D", FORM)])
def test_a_sparql_query_in_chunks_is_answered(served, text, headers):
    assert post_in_chunks(served, "/sparql", text, headers).json()["boolean"] is True


def test_queries_to_reconcile_in_chunks_are_answered(served):
    form = urlencode({"queries": json.dumps({"q": {"query": "Nobody"}})})
    assert post_in_chunks(served, "/reconcile", form, FORM).json() == {"q": {"result": []}}


@pytest.mark.parametrize(("path", "limit"), [("/sparql", 2_000_000), ("/reconcile", 1_000_000)])
def test_chunks_do_not_get_past_the_limit(served, path, limit):
    assert post_in_chunks(served, path, "a" * (limit + 1), FORM).status_code == 413


@pytest.mark.parametrize("path", ["/livez", "/rules/", "/api/v1/rules/", "/static/favicon.svg"])
def test_head_gives_the_length_and_logs_nothing(served, path):
    client, logged = served.api(), served.server.output
    assert int(client.head(path).headers["Content-Length"]) == len(client.get(path).content)
    assert served.server.output == logged


def test_the_first_requests_for_the_schema_can_arrive_together(site):
    site.serve("--workers", 1)
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda _: site.api().get("schema/"), range(8)))
    assert {answer.status_code for answer in answers} == {200}
    assert len({answer.content for answer in answers}) == 1
