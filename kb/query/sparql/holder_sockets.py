"""Starting, reaching and discarding holders, through a private folder with a socket for each."""

import fcntl
import os
import socket
import stat
import struct
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from multiprocessing.connection import Connection
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.db import connection
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from kb.query.sparql.limits import MEGABYTE, SparqlLimits, Unavailable

# A socket's whole path must fit in about a hundred bytes.
_LONGEST_PARENT = 50
_QUEUE_SECONDS = 3
_SEND_SECONDS = 120


def _digest(text: str) -> str:
    return salted_hmac("kb.query.sparql", text, algorithm="sha256").hexdigest()[:24]


def folder() -> Path:
    """Return the private folder for the sockets, creating it if needed.

    It is outside the data folder, which people copy, and which may be on a disk without sockets.
    """
    parent = tempfile.gettempdir()
    site = _digest(f"{settings.CLAIMBOOK_DATA} {connection.settings_dict['NAME']}")[:12]
    path = Path(parent if len(parent) <= _LONGEST_PARENT else "/tmp", f"claimbook-{site}")
    path.mkdir(mode=0o700, exist_ok=True)
    found = path.lstat()
    if found.st_uid != os.getuid() or found.st_mode & 0o077 or not stat.S_ISDIR(found.st_mode):
        raise ImproperlyConfigured(f"{path} must be a folder that only the site's user can open.")
    return path


def place_of(shelf: Path, rights: str) -> Path:
    """Return the path of the socket for the holder with these rights. `shelf` is the `folder`."""
    return shelf / f"{_digest(rights)}.view"


def mark_used(place: Path) -> None:
    os.utime(place, ns=(time.time_ns(),) * 2)


@contextmanager
def turn(shelf: Path, limits: SparqlLimits) -> Iterator[None]:
    """Hold one of the few slots for a running query, or raise `Unavailable` after a short wait.

    A slot is a file lock, so a process that dies gives it up.
    """
    deadline = time.monotonic() + _QUEUE_SECONDS
    while time.monotonic() < deadline:
        for number in range(limits.at_once):
            with open(shelf / f"{number}.turn", "wb") as lock:
                try:
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    continue
                yield
                return
        time.sleep(0.02)
    raise Unavailable(_("The site is busy with other queries. Try again in a moment."))


@contextmanager
def _tidying(shelf: Path) -> Iterator[None]:
    with open(shelf / "lock", "wb") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def reach(place: Path) -> Connection:
    """A connection to the holder at this place, which is started if none is there."""
    with _tidying(place.parent), socket.socket(socket.AF_UNIX) as client:
        try:
            client.connect(str(place))
        except OSError:
            _start(place)
            client.connect(str(place))
        client.setsockopt(
            socket.SOL_SOCKET, socket.SO_SNDTIMEO, struct.pack("ll", _SEND_SECONDS, 0)
        )
        return Connection(client.detach())


def copy(source: Path, place: Path) -> None:
    """Start the holder at `place` from the one at `source`, if that is there and not busy."""
    with suppress(OSError), socket.socket(socket.AF_UNIX) as client:
        client.connect(str(source))
        with Connection(client.detach()) as line, suppress(EOFError):
            if line.poll(_QUEUE_SECONDS) and line.recv_bytes() and not place.exists():
                line.send_bytes(b"copy " + os.fsencode(place))
                line.poll(_SEND_SECONDS)


@cache
def _lifeline(_process: int) -> tuple[int, int]:
    """A pipe that nothing is written to, and that closes when this process ends."""
    return os.pipe()


def _start(place: Path) -> None:
    discard(place)
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(place))
        listener.listen(128)
        arguments = (listener.fileno(), place, place.stat().st_ino)
        holder = subprocess.Popen(
            [sys.executable, "-P", "-m", "kb.query.sparql.holder", *map(str, arguments)],
            pass_fds=[listener.fileno()],
            stdin=_lifeline(os.getpid())[0],
            stdout=subprocess.DEVNULL,
            # None of the site's secrets.
            env={"PYTHONPATH": os.pathsep.join(sys.path)}
            | {name: os.environ[name] for name in ("LD_LIBRARY_PATH",) if name in os.environ},
        )
    threading.Thread(target=holder.wait, name="sparql-holder", daemon=True).start()


def discard(place: Path) -> None:
    """Remove a holder's socket. The holder notices, and exits."""
    place.unlink(missing_ok=True)
    place.with_suffix(".size").unlink(missing_ok=True)


def make_room(place: Path, size: int, limits: SparqlLimits) -> None:
    """Note a projection's size, and drop the least recently used others until all fit."""
    with _tidying(place.parent):
        if (room := limits.cache_mb * MEGABYTE - size) < 0:
            discard(place)
            message = _("The graph needs more than the %(limit)d MB set aside for SPARQL.")
            raise Unavailable(message % {"limit": limits.cache_mb})
        place.with_suffix(".size").write_text(str(size))
        others = [other for other in place.parent.glob("*.view") if other != place]
        for rank, other in enumerate(sorted(others, key=_last_used, reverse=True), 2):
            with suppress(OSError, ValueError):
                room -= int(other.with_suffix(".size").read_text())
            if rank > limits.views or room < 0:
                discard(other)


def _last_used(place: Path) -> int:
    try:
        return place.stat().st_mtime_ns
    except OSError:
        return 0
