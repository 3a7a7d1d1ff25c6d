"""Running a SPARQL query on the projection for a reader's rights, after bringing it up to date."""

import json
import threading
import time
from collections.abc import Sequence
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from kb.errors import Invalid, OverLimit
from kb.lens import Lens
from kb.query.sparql import faults, holder_sockets
from kb.query.sparql.drift import position, shared_rights, without_rights
from kb.query.sparql.limits import MAX_QUERY_LENGTH, MEGABYTE, SparqlLimits, Unavailable, limits
from kb.query.sparql.projection import Position, catch_up
from kb.values.iris import PREFIXES

_MOST_IDLE = 4
_GREETING_SECONDS = 120
_ACKNOWLEDGING_SECONDS = 60


class SparqlAnswer(NamedTuple):
    media_type: str
    body: bytes


class _Runner(NamedTuple):
    """A process with the projection at `place` as it was at `position`, which never changes."""

    place: Path
    position: Position
    memory_mb: int
    line: Connection


_idle: list[_Runner] = []
_idle_lock = threading.Lock()


def ask(
    lens: Lens,
    query: str,
    *,
    table_type: str | None = "application/sparql-results+json",
    graph_type: str | None = "text/turtle",
    default_graphs: Sequence[str] = (),
    named_graphs: Sequence[str] = (),
    rows: int = 0,
) -> SparqlAnswer:
    """Run a SPARQL query on what the lens shows, and return the serialised answer.

    SELECT and ASK answer in `table_type`, CONSTRUCT and DESCRIBE in `graph_type`. With `rows`, the
    answer is that many rows at most, as JSON for `tables.table_of`.
    """
    if not query.strip():
        raise Invalid(_("Give a SPARQL query."), field="query")
    if len(query) > MAX_QUERY_LENGTH:
        message = _("A query can be at most %(limit)d characters long.")
        raise OverLimit(message % {"limit": MAX_QUERY_LENGTH}, field="query")
    allowed = limits()
    request = {
        "query": query.removeprefix("\ufeff"),
        "prefixes": PREFIXES,
        "table_type": table_type,
        "graph_type": graph_type,
        "default_graphs": list(default_graphs),
        "named_graphs": list(named_graphs),
        "rows": rows,
        "seconds": allowed.seconds,
        "bytes": allowed.result_mb * MEGABYTE,
    }
    rights, shared = shared_rights(lens)
    place = holder_sockets.place_of(holder_sockets.folder(), rights)
    with holder_sockets.turn(place.parent, allowed):
        runner = _engage(shared, place, allowed, json.dumps(request).encode())
        header, body = _await(runner, allowed)
    if "fault" in header:
        raise faults.refusal(header, allowed)
    return SparqlAnswer(header["type"], body)


def _engage(lens: Lens, place: Path, allowed: SparqlLimits, request: bytes) -> _Runner:
    """Hand the request to an idle runner or a new one, and return that runner.

    It tries more than once, as an idle runner may have exited and a holder may die.
    """
    runner = _take_idle(place, position(lens), allowed)
    if runner and _takes(runner, request):
        return runner
    for _attempt in range(2):
        if (runner := _fork(lens, place, allowed)) and _takes(runner, request):
            return runner
    raise Unavailable(_("The query could not be started. Try again in a moment."))


def _take_idle(place: Path, wanted: Position, allowed: SparqlLimits) -> _Runner | None:
    try:
        holder_sockets.mark_used(place)
    except FileNotFoundError:
        listed = False
    else:
        listed = True
    with _idle_lock:
        for runner in [each for each in _idle if each.place == place]:
            _idle.remove(runner)
            if listed and (runner.position, runner.memory_mb) == (wanted, allowed.memory_mb):
                return runner
            runner.line.close()
    return None


def _fork(lens: Lens, place: Path, allowed: SparqlLimits) -> _Runner | None:
    if not place.exists():
        # Most of what anyone sees is public. A copy never starts from more than that.
        holder_sockets.copy(
            holder_sockets.place_of(place.parent, shared_rights(without_rights(lens))[0]), place
        )
    line = holder_sockets.reach(place)
    try:
        if not line.poll(_GREETING_SECONDS):
            raise Unavailable(_("The graph is being prepared for queries. Try again in a minute."))
        then = json.loads(line.recv_bytes())
        reached = catch_up(
            lens, line, then, lambda size: holder_sockets.make_room(place, size, allowed)
        )
        line.send_bytes(b"run %d" % (allowed.memory_mb * MEGABYTE))
    except (OSError, EOFError):
        line.close()
        return None
    except BaseException:
        line.close()
        raise
    return _Runner(place, reached, allowed.memory_mb, line)


def _takes(runner: _Runner, request: bytes) -> bool:
    try:
        runner.line.send_bytes(request)
        if runner.line.poll(_ACKNOWLEDGING_SECONDS):
            return runner.line.recv_bytes() == b""
    except (OSError, EOFError):
        pass
    runner.line.close()
    return False


def _await(runner: _Runner, allowed: SparqlLimits) -> tuple[dict[str, Any], bytes]:
    started = time.monotonic()
    try:
        if not runner.line.poll(allowed.seconds + 5):
            raise TimeoutError
        header, body = json.loads(runner.line.recv_bytes()), runner.line.recv_bytes()
    except (OSError, EOFError):
        runner.line.close()
        # Its alarm was set a moment before this clock was read.
        late = time.monotonic() - started > allowed.seconds * 0.8
        return {"fault": "time" if late else "memory"}, b""
    with _idle_lock:
        _idle.append(runner)
        if len(_idle) > _MOST_IDLE:
            _idle.pop(0).line.close()
    return header, body
