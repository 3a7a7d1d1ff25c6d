import signal
from contextlib import closing

import pytest


def test_pages_and_static_files_are_served_with_debug_off(site):
    visitor = site.api()
    assert visitor.get("/healthz").text == "ok\n"
    assert visitor.get("/static/admin/css/base.css").headers["Content-Type"].startswith("text/css")
    missing = visitor.get("/no/such/page/")
    assert missing.status_code == 404
    assert "URLconf" not in missing.text


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_the_server_cleanly(site, number):
    assert site.api().get("/healthz").ok
    assert site.server.stop(number) == 0
    assert site.server.output.endswith("Press Ctrl-C to stop.\n")


def test_the_public_address_sets_hosts_and_cookies(site):
    site.env["CLAIMBOOK_URL"] = "https://claims.example.org"
    site.serve()
    path = site.server.wait_for_output(r"https://claims\.example\.org(/setup/\S+)")[1]
    proxied = {"Host": "claims.example.org", "X-Forwarded-Proto": "https"}
    assert "Secure" in site.api().get(path, headers=proxied).headers["Set-Cookie"]
    assert site.api().get(path, headers={"Host": "other.example.org"}).status_code == 400
    assert site.api().get("/healthz", headers={"Host": "probe.example.org"}).ok


def test_health_fails_with_the_database(site):
    visitor = site.api()
    with closing(site.connect()) as database:
        database.execute("ALTER TABLE django_migrations RENAME TO mislaid")
    assert visitor.get("/healthz").status_code == 503
