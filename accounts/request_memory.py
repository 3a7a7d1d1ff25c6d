"""Keeps what one request reads again and again, and forgets it when the request ends."""

from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

from django.http import HttpRequest, HttpResponse

_Respond = Callable[[HttpRequest], HttpResponse]
_memory: ContextVar[tuple[HttpRequest, dict[str, Any]] | None] = ContextVar("memory", default=None)


def remembering(get_response: _Respond) -> _Respond:
    """The middleware that gives each request an empty memory."""

    def respond(request: HttpRequest) -> HttpResponse:
        token = _memory.set((request, {}))
        try:
            return get_response(request)
        finally:
            _memory.reset(token)

    return respond


def current_request() -> HttpRequest | None:
    memory = _memory.get()
    return memory[0] if memory else None


def remembered(name: str, read: Callable[[], Any]) -> Any:
    """Call `read` once in a request. Outside a request it is called every time."""
    if (memory := _memory.get()) is None:
        return read()
    kept = memory[1]
    if name not in kept:
        kept[name] = read()
    return kept[name]


def forget() -> None:
    """Call this after changing something that may have been remembered."""
    if memory := _memory.get():
        memory[1].clear()
