import json
import logging

import pytest

from kb.site.logs import JsonFormatter


@pytest.fixture
def logged(caplog, settings):
    settings.MIDDLEWARE = ["kb.site.logs.log_requests", *settings.MIDDLEWARE]
    caplog.handler.setFormatter(JsonFormatter())
    return lambda: [json.loads(line) for line in caplog.text.splitlines()]


@pytest.mark.parametrize(
    ("path", "route"),
    [
        ("/search/?q=secret", "/search/"),
        ("/setup/secret/", "/setup/<str:key>/"),
        ("/no/secret/here/", None),
    ],
)
def test_a_request_line_names_the_route_and_not_the_address(db, client, logged, path, route):
    status = client.get(path, headers={"Authorization": "Token secret"}).status_code
    [line] = logged()
    assert (line["method"], line["route"], line["status"]) == ("GET", route, status)
    assert "secret" not in str(line)


@pytest.mark.parametrize(
    ("logger", "start"),
    [("django.request", "Internal Server Error:"), ("gunicorn.error", "Error handling request")],
)
def test_a_fault_gives_its_type_and_place_but_quotes_nothing(logged, logger, start):
    try:
        {}["secret claim"]
    except KeyError:
        logging.getLogger(logger).exception("%s %s", start, "/setup/secret/?q=secret")
    [line] = logged()
    assert (line["message"], line["error"]) == (start.rstrip(":"), "builtins.KeyError")
    assert __file__ in line["stack"][-1]
    assert "secret" not in str(line)
