"""Answers queries in a fork of a holder, which can die without the projection being lost.

Each request is JSON. It is acknowledged with an empty message, and answered with a JSON header
and then a body.
"""

import io
import json
import os
import resource
import signal
from contextlib import suppress
from itertools import islice
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import pyoxigraph
from pyoxigraph import NamedNode, QueryResultsFormat, QuerySolutions, QueryTriples, RdfFormat, Store

from kb.query.sparql.syntax import calls_a_service, fault_in

_IDLE_SECONDS = 120
# One that has grown by more than this leaves after its answer, to give the memory back.
_KEPT_BYTES = 64 * 1024 * 1024


class _TooLarge(Exception):
    pass


class _Body(io.BytesIO):
    def __init__(self, limit: int) -> None:
        super().__init__()
        self._limit = limit

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > self._limit:
            raise _TooLarge
        return super().write(data)


def memory_in_use() -> tuple[int, int]:
    """Bytes of address space, or 0 where the system does not say, and resident bytes."""
    try:
        size, resident = Path("/proc/self/statm").read_text().split()[:2]
    except OSError:
        return 0, _peak_bytes()
    return int(size) * resource.getpagesize(), int(resident) * resource.getpagesize()


def _peak_bytes() -> int:
    unit = 1 if os.uname().sysname == "Darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def confine(memory: int) -> None:
    """Limit this process's memory, and stop it from opening any file or socket."""
    if size := memory_in_use()[0]:
        with suppress(ValueError):  # The system's own limit is lower already.
            resource.setrlimit(resource.RLIMIT_AS, (size + memory, size + memory))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_NOFILE, (1, 1))  # Descriptor 0 is taken.


def serve(store: Store, client: Connection, memory: int) -> None:
    confine(memory)
    at_first = _peak_bytes()
    # The alarm has no handler, so the kernel ends the process even in the middle of Rust code.
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_SETMASK, ())
    while _peak_bytes() - at_first < _KEPT_BYTES:
        signal.setitimer(signal.ITIMER_REAL, _IDLE_SECONDS)
        request = json.loads(client.recv_bytes())
        signal.setitimer(signal.ITIMER_REAL, request["seconds"])
        client.send_bytes(b"")
        body = _Body(request["bytes"])
        header = _attempt(store, request, body)
        signal.setitimer(signal.ITIMER_REAL, _IDLE_SECONDS)
        client.send_bytes(json.dumps(header).encode())
        client.send_bytes(b"" if "fault" in header else body.getbuffer())


def _attempt(store: Store, request: dict[str, Any], body: _Body) -> dict[str, Any]:
    try:
        if calls_a_service(request["query"], request["prefixes"]):
            return {"fault": "service"}
        return _answer(store, request, body)
    except SyntaxError:
        return fault_in(request["query"], request["prefixes"])
    except _TooLarge:
        return {"fault": "size"}
    except MemoryError:
        return {"fault": "memory"}
    except (OSError, RuntimeError, ValueError) as error:
        return {"fault": "failed", "detail": str(error)[:300]}


def _answer(store: Store, request: dict[str, Any], body: _Body) -> dict[str, Any]:
    dataset: dict[str, Any] = {}
    if request["default_graphs"] or request["named_graphs"]:
        dataset["default_graph"] = [NamedNode(iri) for iri in request["default_graphs"]]
        dataset["named_graphs"] = [NamedNode(iri) for iri in request["named_graphs"]]
    result = store.query(request["query"], prefixes=request["prefixes"], **dataset)
    if request["rows"]:
        body.write(json.dumps(_table(result, request["rows"])).encode())
        return {"type": "application/json"}
    media_type = request["graph_type" if isinstance(result, QueryTriples) else "table_type"]
    if not media_type:
        return {"fault": "format"}
    if isinstance(result, QueryTriples):
        result.serialize(body, RdfFormat.from_media_type(media_type))
    else:
        result.serialize(body, QueryResultsFormat.from_media_type(media_type))
    return {"type": media_type}


def _table(result: Any, most: int) -> dict[str, Any]:
    if isinstance(result, QuerySolutions):
        columns = [variable.value for variable in result.variables]
    elif isinstance(result, QueryTriples):
        columns = ["subject", "predicate", "object"]
    else:
        return {"boolean": bool(result)}
    rows = [[_cell(term) for term in row] for row in islice(result, most + 1)]
    return {"columns": columns, "rows": rows[:most], "more": len(rows) > most}


def _cell(term: Any) -> list[str]:
    """Return an RDF term as its kind, text and language."""
    if isinstance(term, pyoxigraph.Literal):
        return ["text", term.value, term.language or ""]
    if isinstance(term, NamedNode | pyoxigraph.BlankNode):
        return ["iri" if isinstance(term, NamedNode) else "blank", term.value, ""]
    return ["text", "" if term is None else str(term), ""]
