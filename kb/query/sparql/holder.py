"""The process that holds one projection in memory, for all the site's web processes.

It talks to one client at a time, which is all the locking that an update needs. It greets each
with its bookmark, takes that client's changes, and then forks a runner for it. It leaves when
its socket's file is removed, or when its input ends with the web process that started it.
"""

import json
import os
import select
import signal
import socket
import sys
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

from pyoxigraph import BlankNode, NamedNode, RdfFormat, Store, parse

from kb.query.sparql import runner

_WATCH_SECONDS = 0.5
_NO_BOOKMARK = b"null"


class ProjectionHolder:
    def __init__(self, listener: socket.socket, path: Path, inode: int) -> None:
        self._listener, self._path, self._inode = listener, path, inode
        self._store, self._bookmark = Store(), _NO_BOOKMARK

    def run(self) -> None:
        while self._is_listed() and not select.select([sys.stdin], [], [], 0)[0]:
            self._listener.settimeout(_WATCH_SECONDS)
            with suppress(OSError, EOFError):
                accepted = self._listener.accept()[0]
                accepted.setblocking(True)
                with Connection(accepted.detach()) as client:
                    self._talk(client)
        if self._is_listed():
            self._path.unlink(missing_ok=True)
            self._path.with_suffix(".size").unlink(missing_ok=True)

    def _is_listed(self) -> bool:
        try:
            return self._path.stat().st_ino == self._inode
        except OSError:
            return False

    def _talk(self, client: Connection) -> None:
        client.send_bytes(self._bookmark)
        while True:
            order, _space, argument = client.recv_bytes().partition(b" ")
            if order == b"run":
                return self._fork(client, memory=int(argument))
            if order == b"copy":
                return self._copy(Path(os.fsdecode(argument)))
            # If the client is cut off half way, the next one finds no bookmark and starts afresh.
            self._bookmark = _NO_BOOKMARK
            if order == b"clear":
                self._store = Store()
            elif order == b"add":
                self._store.extend(parse(argument, RdfFormat.N_TRIPLES, lenient=True))
            elif order == b"replace":
                self._replace(json.loads(argument), client.recv_bytes())
            elif order == b"size":
                client.send_bytes(b"%d" % runner.memory_in_use()[1])
            elif order == b"bookmark":
                self._bookmark = argument

    def _replace(self, subjects: list[str], triples: bytes) -> None:
        """Replace the triples of these subjects.

        Only those that differ are touched, or the order of answers would reveal hidden edits.
        """
        # A store spells numbers and dates in its own way, so compare one store with another.
        wanted = Store()
        wanted.extend(parse(triples, RdfFormat.N_TRIPLES, lenient=True))
        for text in subjects:
            subject = BlankNode(text[2:]) if text.startswith("_:") else NamedNode(text[1:-1])
            for quad in list(self._store.quads_for_pattern(subject, None, None)):
                if quad not in wanted:
                    self._store.remove(quad)
        self._store.extend([quad for quad in wanted if quad not in self._store])

    def _copy(self, path: Path) -> None:
        """Fork another holder, which starts with all that this one has. Then hang up."""
        with socket.socket(socket.AF_UNIX) as listener:
            unlisted = path.with_suffix(".new")
            unlisted.unlink(missing_ok=True)
            listener.bind(str(unlisted))
            listener.listen(128)
            inode = unlisted.stat().st_ino
            unlisted.rename(path)
            if not os.fork():
                self._listener.close()
                self._listener, self._path, self._inode = listener.dup(), path, inode

    def _fork(self, client: Connection, *, memory: int) -> None:
        if os.fork():
            return
        try:
            self._listener.close()
            os.dup2(0, 2)  # A query that crashes its runner is no news for the site's log.
            runner.serve(self._store, client, memory)
        finally:
            os._exit(0)


def main() -> None:
    descriptor, path, inode = sys.argv[1:]
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    ProjectionHolder(socket.socket(fileno=int(descriptor)), Path(path), int(inode)).run()
    os._exit(0)  # Freeing a large store piece by piece would take seconds.


if __name__ == "__main__":
    main()
