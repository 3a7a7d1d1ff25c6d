"""The arrangement in deploy/, on loopback: its nginx configuration, settings and command lines."""

import json
import re
import shutil
import subprocess
from contextlib import closing

import pytest
import requests

from tests.support.processes import Process, free_port, wait_for
from tests.support.site import DATABASE_URL, ROOT, Api

DEPLOY = ROOT / "deploy"
NGINX = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
PASSWORD = "heather on the moor"
MAIN_CONFIGURATION = """
daemon off; master_process off; pid nginx.pid; error_log stderr notice;
events {}
http {
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    include site.conf;
}
"""
CERTIFICATE = (
    "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1"
    " -addext subjectAltName=IP:127.0.0.1 -keyout privkey.pem -out fullchain.pem"
)

pytestmark = [
    pytest.mark.skipif(not DATABASE_URL, reason="needs PostgreSQL"),
    pytest.mark.skipif(DATABASE_URL and not NGINX, reason="needs nginx (Debian: nginx-light)"),
]


def start_unit(site, unit, *more):
    line = re.search(r"(?m)^ExecStart=\S+ (.*)", (DEPLOY / f"claimbook-{unit}.service").read_text())
    return site.start(*line[1].split(), *more)


def start_proxy(folder, *, upstream, http, https):
    subprocess.run(CERTIFICATE.split(), cwd=folder, check=True, capture_output=True)
    text = (DEPLOY / "nginx.conf").read_text()
    for shipped, here in {
        "listen 80": f"listen 127.0.0.1:{http}",
        "listen 443": f"listen 127.0.0.1:{https}",
        "http://127.0.0.1:8000": upstream,
        "/etc/claimbook/tls": str(folder),
    }.items():
        assert shipped in text
        text = text.replace(shipped, here)
    (folder / "site.conf").write_text(text)
    (folder / "nginx.conf").write_text(MAIN_CONFIGURATION)
    command = [NGINX, "-p", str(folder), "-c", "nginx.conf", "-e", "stderr"]
    return Process(command, log=folder / "nginx.log")


def answers(client):
    try:
        return client.get("/healthz").ok
    except requests.ConnectionError:
        return False


def test_a_member_signs_in_over_https_and_writes_and_a_worker_acts(site, request):
    http, https = free_port(), free_port()
    url = f"https://127.0.0.1:{https}"
    shipped = dict(re.findall(r"(?m)^(\w+)=(.*)", (DEPLOY / "claimbook.env").read_text()))
    site.env |= {"CLAIMBOOK_URL": url, "CLAIMBOOK_LOG_FORMAT": shipped["CLAIMBOOK_LOG_FORMAT"]}
    site.use_redis()
    site.add_user("ann", admin=True, password=PASSWORD)
    with closing(site.connect()) as database:
        database.execute(
            'INSERT INTO account_emailaddress (user_id, email, verified, "primary")'
            " SELECT u.id, 'ann@example.org', true, true FROM accounts_user u"
            " WHERE u.username = 'ann'"
        )
    web = start_unit(site, "web", "--port", 0)
    workers = [start_unit(site, "worker@", "--verbosity", 2) for _ in range(2)]
    upstream = web.wait_for_output(r"Serving at (\S+)/\n")[1]
    request.addfinalizer(start_proxy(site.folder, upstream=upstream, http=http, https=https).kill)
    browser, script = Api(url), Api(url, site.token("ann"))
    browser.verify = script.verify = str(site.folder / "fullchain.pem")
    wait_for(lambda: answers(browser), what="the proxy")

    for plain in (f"http://127.0.0.1:{http}", upstream):
        moved = Api(plain).get("/queue/", allow_redirects=False)
        assert moved.headers["Location"].startswith("https://")
    assert "max-age" in browser.get("/accounts/login/").headers["Strict-Transport-Security"]
    form = {"login": "ann", "password": PASSWORD}
    browser.headers.update({"Origin": url, "X-CSRFToken": browser.cookies["csrftoken"]})
    assert browser.post("/accounts/login/", data=form).url == f"{url}/"
    assert {cookie.name for cookie in browser.cookies if cookie.secure} >= {"sessionid"}
    browser.headers["X-CSRFToken"] = browser.cookies["csrftoken"]

    def claim(subject, predicate, **end):
        return {"op": "add", "subject": subject, "predicate": predicate, **end}

    changes = [
        claim("_:mill", "rdfs:label", value={"text": "Bridgehouse"}),
        claim("_:mill", "rdf:type", object="_:kind"),
        claim("_:kind", "rdfs:subClassOf", object="_:building"),
    ]
    made = browser.post("proposals/", json={"changes": changes})
    assert made.status_code == 201, made.text
    types = {"subject": made.json()["versions"][0]["subject"], "predicate": "rdf:type"}
    wait_for(lambda: len(browser.get("arcs/", params=types).json()["results"]) == 2)
    assert "Bridgehouse" in browser.get("/search/?q=Bridgehouse").text
    assert "claimbook_consumer_lag_seconds" in script.get("/metrics").text

    # Past nginx's own limit of 1 MB.
    large = '<https://example.org/a> <https://example.org/p> "x" .\n' + "# padding\n" * 200_000
    put = script.put("documents/large/", data=large, headers={"Content-Type": "text/turtle"})
    assert put.status_code == 201, put.text

    beat = start_unit(site, "beat", "--verbosity", 2)
    assert "no issues" in site.run("check", "--deploy", "--fail-level", "WARNING").stdout
    beat.wait_for_output("Sending due task look-now")
    assert not any("Sending due task" in worker.output for worker in workers)

    processes = [web, *workers, beat]
    assert [process.stop() for process in processes] == [0] * 4
    output = "".join(process.output for process in processes)
    lines = [json.loads(line) for line in output.splitlines() if line.startswith("{")]
    requested = {(line.get("method"), line.get("route"), line.get("status")) for line in lines}
    assert ("POST", "/api/v1/proposals/", 201) in requested
    assert any(line["logger"].startswith("celery") for line in lines)
    for private in ("Bridgehouse", PASSWORD, site.token("ann"), browser.cookies["sessionid"]):
        assert private not in output
