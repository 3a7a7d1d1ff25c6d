import socket
import subprocess
import sys

import pytest

from kb.errors import Invalid, OverLimit
from kb.query.sparql import holder_sockets
from kb.query.sparql.faults import BadSyntax
from kb.query.sparql.limits import SparqlLimits, Unavailable
from tests.query.sparql.support import values
from tests.support.site import ROOT

pytestmark = pytest.mark.django_db
ONE = "SELECT (1 AS ?n) {}"
MANY = " ".join(f"VALUES ?{name} {{ {' '.join(map(str, range(200)))} }}" for name in "abcde")
DOUBLING = " ".join(f"BIND(CONCAT(?v{n}, ?v{n}) AS ?v{n + 1})" for n in range(28))


@pytest.fixture
def listener():
    """On loopback. The test fails if anything connects to it."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield f"http://127.0.0.1:{server.getsockname()[1]}/"
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize(
    ("setting", "limit", "query", "message"),
    [
        ("SECONDS", 0.5, f"SELECT (COUNT(*) AS ?n) {{ {MANY} }}", "time limit of 0.5 seconds"),
        ("RESULT_MB", 1, f"SELECT * {{ {MANY} }}", "larger than 1 MB"),
        ("MEMORY_MB", 32, f'SELECT ?v28 {{ BIND("x" AS ?v0) {DOUBLING} }}', "32 MB of memory"),
        ("SECONDS", 30, f"ASK {{ FILTER {'(' * 90_000}1{')' * 90_000} }}", "nested too deeply"),
        ("SECONDS", 30, "#" * 200_001, "at most 200000 characters"),
    ],
    ids=["time", "result", "memory", "nesting", "length"],
)
def test_a_query_past_a_limit_is_stopped_and_the_next_works(
    settings, setting, limit, query, message
):
    if setting == "MEMORY_MB" and sys.platform != "linux":
        pytest.skip("only Linux limits a process's memory")
    setattr(settings, f"CLAIMBOOK_SPARQL_{setting}", limit)
    with pytest.raises(OverLimit, match=message):
        values(None, query)
    assert values(None, ONE) == ["1"]


def test_only_so_many_queries_run_at_once(settings, monkeypatch):
    monkeypatch.setattr(holder_sockets, "_QUEUE_SECONDS", 0.1)
    settings.CLAIMBOOK_SPARQL_AT_ONCE = 1
    with (
        holder_sockets.turn(holder_sockets.folder(), SparqlLimits()),
        pytest.raises(Unavailable, match="busy"),
    ):
        values(None, ONE)
    assert values(None, ONE) == ["1"]


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { SERVICE <URL> { ?s ?p ?o } }",
        "ASK { sErViCe SILENT <URL> { ?s ?p ?o } }",
        "SELECT * { SERVICE # a comment\n<URL> {} }",
        "SELECT * { BIND('#' AS ?a) SERVICE<URL>{} }",
        'SELECT * { BIND("""\\"""" AS ?a) SERVICE <URL> {} BIND("" AS ?b) }',
        "SELECT * { OPTIONAL { ?s ?p 1SERVICE<URL>{} } }",
        "PREFIX : <URL> SELECT * { FILTER(1<2)SERVICE:x#>\n{} }",
        "SELECT * { VALUES ?at { <URL> } FILTER EXISTS { SERVICE ?at {} } }",
    ],
)
def test_service_is_refused(listener, query):
    with pytest.raises(Invalid, match="SERVICE is refused"):
        values(None, query.replace("URL", listener))


def test_an_escaped_keyword_calls_nothing(listener):
    with pytest.raises(Invalid):
        values(None, f"SELECT * {{ SERV\\u0049CE <{listener}> {{}} }}")


def test_the_word_service_is_fine_where_it_is_no_keyword():
    query = """PREFIX service: <a:service#> # SERVICE <a:b> {}
        SELECT ?service { VALUES ?service { "SERVICE <a:b> {}" service:Service schema:Service } }"""
    expected = ["SERVICE <a:b> {}", "a:service#Service", "https://schema.org/Service"]
    assert values(None, query) == expected


def test_a_confined_process_cannot_connect_even_without_the_check(listener):
    code = f"""
from pyoxigraph import Store
from kb.query.sparql.runner import confine
confine(2**30)
try:
    list(Store().query("SELECT * {{ SERVICE <{listener}> {{ ?s ?p ?o }} }}"))
except OSError as error:
    print(error)
"""
    options = {"cwd": ROOT, "env": {}, "stdin": subprocess.DEVNULL, "text": True, "timeout": 30}
    assert "Too many open files" in subprocess.check_output([sys.executable, "-c", code], **options)


@pytest.mark.parametrize(
    "update",
    [
        "INSERT DATA { <a:a> <a:a> 1 }",
        "# x\nPREFIX a: <a:#>\ndelete where { ?s ?p ?o }",
        "LOAD <URL>",
    ],
)
def test_an_update_is_refused(listener, update):
    with pytest.raises(Invalid, match="updates are refused"):
        values(None, update.replace("URL", listener))


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("SELEC * { ?s ?p ?o }", "line 1, column 1."),
        ("SELECT * { ?s ?p ?o }\nLIMIT 10x", "line 2, column 9."),
        ("SELECT * {\n  ?s ?p 'é' ?x\n  ?a ?b ?c }", "line 2, column 13."),
        ("SELECT * {\n  ?s ?p ?o # open\n", "line 2, column 18."),
        ("SELECT * {\n  ?s ?p ?o .\n  ?s nope:thing ?o }", "line 3, column 16. Prefix not found."),
    ],
)
def test_a_syntax_error_gives_its_place(query, place):
    with pytest.raises(BadSyntax) as raised:
        values(None, query)
    assert str(raised.value) == f"Syntax error at {place}"
