import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import connection

from kb.query.sparql.limits import SparqlLimits
from kb.site import environment


@pytest.mark.parametrize(("value", "expected"), [("TRUE", True), ("1", True), ("off", False)])
def test_a_switch_has_several_spellings(monkeypatch, value, expected):
    monkeypatch.setenv("CLAIMBOOK_CLOSED", value)
    assert environment.flag("CLAIMBOOK_CLOSED") is expected


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("CLAIMBOOK_CLOSED", "ture", lambda: environment.flag("CLAIMBOOK_CLOSED")),
        ("CLAIMBOOK_URL", "claims.example.org", environment.public_url),
        ("CLAIMBOOK_URL", "https://example.org/claims", environment.public_url),
        ("DATABASE_URL", "mysql://localhost/claims", lambda: environment.database(None)),
        ("DATABASE_URL", "postgres://localhost", lambda: environment.database(None)),
        ("REDIS_URL", "redis://localhost:port", environment.redis_url),
        ("EMAIL_URL", "mail.example.org", environment.email),
        ("CLAIMBOOK_SPARQL_VIEWS", "0", environment.sparql_limits),
        (
            "CLAIMBOOK_LOG_FORMAT",
            "xml",
            lambda: environment.choice("CLAIMBOOK_LOG_FORMAT", ("text",)),
        ),
    ],
)
def test_a_bad_value_is_refused_by_name(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name):
        read()


def test_the_public_address_is_spelled_as_browsers_send_it(monkeypatch):
    monkeypatch.setenv("CLAIMBOOK_URL", "HTTPS://Claims.Example.org:443/")
    assert environment.public_url() == "https://claims.example.org"


def test_the_database_is_tuned(site):
    sqlite = {"PRAGMA journal_mode": "wal", "PRAGMA synchronous": 2}
    postgresql = {"SHOW jit": "off", "SHOW max_parallel_workers_per_gather": "0"}
    expected = sqlite if connection.vendor == "sqlite" else postgresql
    code = f"""
from django.db import connection
with connection.cursor() as cursor:
    for query in {list(expected)}:
        cursor.execute(query)
        print(cursor.fetchone()[0])
"""
    assert site.python(code).split() == [str(value) for value in expected.values()]


def test_each_sparql_limit_can_be_set(monkeypatch):
    given = {f"CLAIMBOOK_SPARQL_{name.upper()}": 7 for name in SparqlLimits.__dataclass_fields__}
    for name in given:
        monkeypatch.setenv(name, "7")
    assert environment.sparql_limits() == given
