"""Fetching a URL that a user gives, without letting it reach the server's private network."""

import http.client
import ipaddress
import socket
import ssl
import tempfile
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from email.message import Message
from pathlib import Path
from typing import BinaryIO, NamedTuple
from urllib.parse import quote, urljoin, urlsplit

from django.conf import settings
from django.utils.translation import gettext as _

from kb.errors import Invalid, OverLimit
from kb.exchange.uploads import MAX_UPLOAD_BYTES

SECONDS = 60
MAX_REDIRECTS = 5
MAX_URL_LENGTH = 2_000
_CHUNK = 2**16
_CONNECT_SECONDS = 10
_REDIRECTS = (301, 302, 303, 307, 308)
_PORTS = {"http": 80, "https": 443}
_UNQUOTED = "%/:=&?~+!$,;'@()*[]"
_FOR_ANY_HOST = ("accept", "accept-language", "user-agent")
# OpenSSL's X509_V_ERR codes, for which Python has no names.
_EXPIRED, _UNTRUSTED, _FOR_ANOTHER_HOST = 10, (2, 7, 18, 19, 20, 21), (62, 64)
_GLOBAL_V6 = ipaddress.ip_network("2000::/3")
_NAT64 = ipaddress.ip_network("64:ff9b::/96")
# Special ranges that some releases of Python count as global.
_SPECIAL = tuple(map(ipaddress.ip_network, ("192.0.0.0/24", "192.88.99.0/24", "2001::/23")))

Address = ipaddress.IPv4Address | ipaddress.IPv6Address


class FetchFailed(Invalid):
    code = "fetch_failed"


@dataclass(frozen=True)
class Fetched:
    """An answer of any status but a redirect. `path` holds its body until the block ends."""

    url: str
    status: int
    headers: Message
    path: Path


class _Target(NamedTuple):
    scheme: str
    host: str
    port: int
    path: str


def is_public(address: Address) -> bool:
    if isinstance(address, ipaddress.IPv6Address):
        if inner := address.ipv4_mapped or address.sixtofour:
            return is_public(inner)
        if address in _NAT64:
            return is_public(ipaddress.IPv4Address(address.packed[-4:]))
        if address not in _GLOBAL_V6:
            return False
    special = address.is_multicast or any(address in network for network in _SPECIAL)
    return address.is_global and not special


def is_allowed(host: str, address: Address, allowed: list[str]) -> bool:
    """Whether an address may be fetched: it is public, or `allowed` lists it.

    `allowed` holds host names, addresses and networks.
    """
    for entry in allowed:
        if entry.lower().rstrip(".") == host.rstrip("."):
            return True
        with suppress(ValueError):
            if address in ipaddress.ip_network(entry, strict=False):
                return True
    return is_public(address)


def check_url(url: str) -> str:
    """Check a URL's form and return it stripped. Where it leads is checked at each fetch."""
    _target(url := url.strip())
    return url


@contextmanager
def fetch(
    url: str,
    *,
    headers: Mapping[str, str] | None = None,
    max_bytes: int = MAX_UPLOAD_BYTES,
    seconds: float = SECONDS,
) -> Iterator[Fetched]:
    """GET a URL into a temporary file, following redirects, within `seconds` in all.

    Headers that could be secret are sent only to the first origin.
    """
    deadline, origin = time.monotonic() + seconds, _target(url)[:3]
    sent = {"User-Agent": "Claimbook", **(headers or {})}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "body")
        for _hop in range(MAX_REDIRECTS + 1):
            target = _target(url)
            if target[:3] != origin:
                sent = {name: text for name, text in sent.items() if name.lower() in _FOR_ANY_HOST}
            with path.open("wb") as body:
                status, answer = _get(target, sent, body, max_bytes, deadline)
            if status not in _REDIRECTS or "Location" not in answer:
                break
            try:
                url = urljoin(url, answer["Location"])
            except ValueError:
                raise _failure(_("%(host)s redirects to a malformed address."), target) from None
        else:
            raise _failure(_("%(host)s redirects too often."), target)
        yield Fetched(url, status, answer, path)


def _target(url: str) -> _Target:
    try:
        parts = urlsplit(url)
        host, port = (parts.hostname or "").encode("idna").decode(), parts.port
    except ValueError:
        host = ""
    if len(url) > MAX_URL_LENGTH:
        message = _("An address can have at most %(limit)d characters.")
        raise FetchFailed(message % {"limit": MAX_URL_LENGTH}, field="url")
    if not host or parts.scheme not in _PORTS or not url.isprintable():
        raise FetchFailed(_("Give a full address that starts with http or https."), field="url")
    if parts.username is not None:
        raise FetchFailed(_("An address cannot hold a name or a password."), field="url")
    path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    return _Target(parts.scheme, host, port or _PORTS[parts.scheme], quote(path, _UNQUOTED))


def _get(
    target: _Target, headers: Mapping[str, str], body: BinaryIO, max_bytes: int, deadline: float
) -> tuple[int, Message]:
    try:
        with closing(_connect(target, deadline)) as plain, _cut_off_at(deadline, plain):
            connection = http.client.HTTPConnection(target.host, target.port)
            connection.default_port = _PORTS[target.scheme]
            connection.sock = plain
            if target.scheme == "https":
                context = ssl.create_default_context()
                connection.sock = context.wrap_socket(plain, server_hostname=target.host)
            with closing(connection):
                connection.request("GET", target.path, headers=headers)
                with connection.getresponse() as response:
                    if response.status not in _REDIRECTS:
                        _save(response, body, max_bytes)
    except (OSError, http.client.HTTPException, ValueError) as error:
        _time_left(target, deadline)
        message = _("%(host)s could not be read: %(cause)s.")
        raise _failure(message, target, cause=_cause(error)) from None
    _time_left(target, deadline)  # A body that was cut off for time can look complete.
    return response.status, response.headers


def _save(response: http.client.HTTPResponse, body: BinaryIO, max_bytes: int) -> None:
    size = 0
    while size + (response.length or 0) <= max_bytes:
        if not (chunk := response.read(_CHUNK)):
            if response.length:
                raise http.client.IncompleteRead(b"")
            return
        size += body.write(chunk)
    message = _("The file at this address is larger than %(limit)s bytes.")
    raise OverLimit(message % {"limit": f"{max_bytes:,}"}, field="url")


def _cause(error: Exception) -> str:
    if isinstance(error, http.client.IncompleteRead):
        return _("the answer was cut off")
    if isinstance(error, ssl.SSLCertVerificationError):
        return _fault_of_certificate(error)
    if isinstance(error, ssl.SSLError):
        return _("no secure connection could be made (%(reason)s)") % {"reason": error.reason}
    if isinstance(error, OSError):
        return str(error.strerror or error)
    return _("it does not answer in HTTP")


def _fault_of_certificate(error: ssl.SSLCertVerificationError) -> str:
    if error.verify_code in _UNTRUSTED:
        return _("its certificate is not from an authority that this site trusts")
    if error.verify_code in _FOR_ANOTHER_HOST:
        return _("its certificate is for another host")
    if error.verify_code == _EXPIRED:
        return _("its certificate has expired")
    return _("its certificate is not valid (%(reason)s)") % {"reason": error.verify_message}


def _connect(target: _Target, deadline: float) -> socket.socket:
    """Connect to the very address that was checked, so that a second look-up cannot change it."""
    allowed = settings.CLAIMBOOK_FETCH_ALLOW
    usable = [one for one in _resolve(target, deadline) if is_allowed(target.host, one, allowed)]
    failure: Exception = _failure(
        _(
            "%(host)s is a private address. The site's operator can allow it with "
            "CLAIMBOOK_FETCH_ALLOW."
        ),
        target,
    )
    for address in usable:
        patience = min(_time_left(target, deadline), _CONNECT_SECONDS)
        try:
            connected = socket.create_connection((str(address), target.port), patience)
        except OSError as error:
            failure = error
        else:
            connected.settimeout(None)
            return connected
    raise failure


def _resolve(target: _Target, deadline: float) -> list[Address]:
    found: list[Address] = []

    def look_up() -> None:
        with suppress(OSError, ValueError):
            answers = socket.getaddrinfo(target.host, target.port, type=socket.SOCK_STREAM)
            found.extend([ipaddress.ip_address(answer[4][0]) for answer in answers])

    # The system's resolver takes no timeout.
    thread = threading.Thread(target=look_up, daemon=True)
    thread.start()
    thread.join(_time_left(target, deadline))
    _time_left(target, deadline)
    if not found:
        raise _failure(_("There is no host called %(host)s."), target)
    return found


@contextmanager
def _cut_off_at(deadline: float, connected: socket.socket) -> Iterator[None]:
    """Shut the socket down when the deadline passes.

    A timeout on each read would let a server that drips bytes go on for ever.
    """
    with connected.dup() as twin:

        def cut() -> None:
            with suppress(OSError):
                twin.shutdown(socket.SHUT_RDWR)

        timer = threading.Timer(max(deadline - time.monotonic(), 0) + 0.01, cut)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()


def _time_left(target: _Target, deadline: float) -> float:
    if (left := deadline - time.monotonic()) <= 0:
        raise _failure(_("%(host)s took too long to answer."), target)
    return left


def _failure(message: str, target: _Target, **more: str) -> FetchFailed:
    return FetchFailed(message % {"host": target.host, **more}, field="url")
