import datetime
import ssl
from contextlib import ExitStack
from ipaddress import ip_address

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from kb.exchange.http_client import FetchFailed, fetch
from tests.support.remote import remote_site

LOOPBACK = x509.IPAddress(ip_address("127.0.0.1"))


def certificate(name, days_left):
    """One that signs itself, and its key, in PEM."""
    key = ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Test")])
    end = datetime.datetime.now(datetime.UTC) + datetime.timedelta(days=days_left)
    made = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(end - datetime.timedelta(days=10))
        .not_valid_after(end)
        .add_extension(x509.SubjectAlternativeName([name]), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return made.public_bytes(pem), secret


@pytest.fixture
def secure_site(settings, monkeypatch, tmp_path):
    settings.CLAIMBOOK_FETCH_ALLOW = ["127.0.0.1"]

    def start(name=LOOPBACK, *, trusted=True, days_left=5):
        public, secret = certificate(name, days_left)
        (tmp_path / "server.pem").write_bytes(public + secret)
        (tmp_path / "trusted.pem").write_bytes(public if trusted else certificate(name, 5)[0])
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "trusted.pem"))
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(tmp_path / "server.pem")
        server = servers.enter_context(remote_site())

        def accept():
            connection, address = server.socket.accept()
            return context.wrap_socket(connection, server_side=True), address

        server.get_request = accept
        server.pages["/file"] = (200, {}, b"content")
        return server

    with ExitStack() as servers:
        yield start


def body(server, host="127.0.0.1", path="/file"):
    url = f"https://{host}:{server.server_port}{path}"
    with fetch(url, headers={"Authorization": "Token x"}) as answer:
        return answer.path.read_bytes()


@pytest.mark.parametrize(
    ("name", "host"), [(LOOPBACK, "127.0.0.1"), (x509.DNSName("localhost"), "localhost")]
)
def test_a_site_with_a_trusted_certificate_is_read(secure_site, name, host):
    assert body(secure_site(name), host) == b"content"


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"trusted": False}, "is not from an authority that this site trusts"),
        ({"name": x509.DNSName("archive.invalid")}, "is for another host"),
        ({"days_left": -2}, "has expired"),
    ],
)
def test_a_bad_certificate_is_named_and_nothing_is_sent(secure_site, fault, cause):
    server = secure_site(**fault)
    with pytest.raises(FetchFailed) as refused:
        body(server)
    assert str(refused.value) == f"127.0.0.1 could not be read: its certificate {cause}."
    assert server.requests == []


def test_the_certificate_must_be_for_the_name_and_not_for_its_address(secure_site):
    with pytest.raises(FetchFailed, match="is for another host"):
        body(secure_site(LOOPBACK), "localhost")


def test_a_token_does_not_follow_a_redirect_to_plain_http(secure_site):
    server = secure_site()
    with remote_site() as plain:
        plain.pages["/"] = (200, {}, b"there")
        server.pages["/moved"] = (302, {"Location": plain.url}, b"")
        assert body(server, path="/moved") == b"there"
    sent = [site.requests[0][1]["Authorization"] for site in (server, plain)]
    assert sent == ["Token x", None]


def test_a_server_that_speaks_plain_http_is_named_as_such(settings):
    settings.CLAIMBOOK_FETCH_ALLOW = ["127.0.0.1"]
    with remote_site() as plain:

        def answer_at_once(connection, address):
            with connection:
                connection.recv(2**16)
                connection.sendall(b"HTTP/1.0 400 Bad Request\r\n\r\n")

        plain.process_request = answer_at_once
        with pytest.raises(FetchFailed, match="no secure connection could be made"):
            body(plain)
