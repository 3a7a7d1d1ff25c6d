import time
from ipaddress import ip_address

import pytest

from kb.errors import OverLimit
from kb.exchange.http_client import FetchFailed, check_url, fetch, is_allowed, is_public
from tests.support.remote import remote_site


@pytest.fixture
def remote(settings):
    settings.CLAIMBOOK_FETCH_ALLOW = ["127.0.0.1"]
    with remote_site() as server:
        server.pages["/file"] = (200, {}, b"content")
        yield server


def body(url, **options):
    with fetch(url, **options) as answer:
        return answer.path.read_bytes()


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1"),
        *("0.0.0.0", "224.0.0.1", "255.255.255.255", "192.0.0.8", "::1", "::", "fe80::1"),
        *("fd00::1", "fec0::1", "ff02::1", "::ffff:10.0.0.1", "::10.0.0.1", "64:ff9b::a00:1"),
        *("2002:a00:1::", "2001::1"),
    ],
)
def test_addresses_that_are_not_public(address):
    assert not is_public(ip_address(address))


def test_public_addresses_and_those_that_the_operator_lists():
    assert all(is_public(ip_address(one)) for one in ("93.184.216.34", "2606:2800::1"))
    inside = ip_address("10.1.2.3")
    assert is_allowed("archive", inside, ["10.1.0.0/16"])
    assert is_allowed("archive", inside, ["Archive"])
    assert not is_allowed("archive", inside, ["10.2.0.0/16", "other"])


@pytest.mark.parametrize(
    "url", ["file:///notes.ttl", "ftp://example.org/", "http://", "http://a:b@example.org/", "x"]
)
def test_only_plain_web_addresses_are_taken(url):
    with pytest.raises(FetchFailed):
        check_url(url)


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
def test_loopback_is_refused_unless_listed(remote, settings, host):
    settings.CLAIMBOOK_FETCH_ALLOW = []
    with pytest.raises(FetchFailed, match="private address"):
        body(f"http://{host}:{remote.server_port}/file")
    assert remote.requests == []


def test_each_redirect_is_checked(remote, settings):
    remote.pages["/moved"] = (302, {"Location": f"{remote.url}/file"}, b"")
    assert body(f"{remote.url}/moved") == b"content"
    settings.CLAIMBOOK_FETCH_ALLOW = ["localhost"]
    remote.requests.clear()
    with pytest.raises(FetchFailed, match="private address"):
        body(f"http://localhost:{remote.server_port}/moved")
    assert [path for path, _headers in remote.requests] == ["/moved"]


def test_a_token_does_not_follow_a_redirect_to_another_origin(remote):
    with remote_site() as other:
        other.pages["/"] = (200, {}, b"there")
        remote.pages["/moved"] = (302, {"Location": other.url}, b"")
        assert body(f"{remote.url}/moved", headers={"Authorization": "Token x"}) == b"there"
        assert [site.requests[0][1]["Authorization"] for site in (remote, other)] == [
            "Token x",
            None,
        ]


def test_a_proxy_in_the_environment_is_not_used(remote, monkeypatch):
    with remote_site() as proxy:
        monkeypatch.setenv("http_proxy", proxy.url)
        monkeypatch.setenv("no_proxy", "")
        assert (body(f"{remote.url}/file"), proxy.requests) == (b"content", [])


def test_size_is_capped_whether_or_not_it_is_declared(remote):
    remote.pages["/vague"] = lambda out: out.write(b"HTTP/1.0 200 OK\r\n\r\ncontent")
    for path in ("/file", "/vague"):
        assert body(remote.url + path, max_bytes=7) == b"content"
        with pytest.raises(OverLimit):
            body(remote.url + path, max_bytes=6)


def test_a_server_that_drips_is_cut_off(remote):
    def drip(out):
        out.write(b"HTTP/1.0 200 OK\r\n\r\n")
        while True:
            out.write(b".")
            time.sleep(0.02)

    remote.pages["/slow"] = drip
    with pytest.raises(FetchFailed, match="too long"):
        body(f"{remote.url}/slow", seconds=0.2)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((200, {"Content-Length": 99}, b"short"), "cut off"),
        ((302, {"Location": "/bad"}, b""), "too often"),
        (lambda out: out.write(b"hello\r\n"), "HTTP"),
    ],
)
def test_a_bad_answer_names_its_cause(remote, answer, cause):
    remote.pages["/bad"] = answer
    with pytest.raises(FetchFailed, match=cause):
        body(f"{remote.url}/bad")


def test_five_redirects_are_followed_and_a_sixth_is_not(remote):
    remote.pages["/0"] = remote.pages["/file"]
    for left in range(1, 7):
        remote.pages[f"/{left}"] = (302, {"Location": f"/{left - 1}"}, b"")
    assert body(f"{remote.url}/5") == b"content"
    remote.requests.clear()
    with pytest.raises(FetchFailed, match="redirects too often"):
        body(f"{remote.url}/6")
    assert "/0" not in dict(remote.requests)
