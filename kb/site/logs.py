"""Logs as text for a person, or as JSON lines that are safe to send to a log service."""

import json
import logging
import re
import time
import traceback
from collections.abc import Callable
from datetime import UTC, datetime
from http import HTTPMethod
from typing import Any

from django.http import HttpRequest, HttpResponse

_requests = logging.getLogger("kb.requests")
# These libraries end their messages with the address or the header that was sent.
_QUOTING_LOGGERS = ("django", "gunicorn")
_QUOTATION = re.compile(r": | \S*[/?]")


def configuration(format: str) -> dict[str, Any]:
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {
            "text": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
            "json": {"()": JsonFormatter},
        },
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": format}},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {
            # Django reports every 404 as a warning, which would bury the real faults.
            "django": {"handlers": [], "level": "ERROR"},
            _requests.name: {"level": "INFO"},
        },
    }


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        message = record.getMessage()
        if record.name.startswith(_QUOTING_LOGGERS):
            message = _QUOTATION.split(message, maxsplit=1)[0]
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "message": message,
            **getattr(record, "fields", {}),
        }
        if record.exc_info and (error := record.exc_info[1]):
            # An exception's own words may quote a claim, so only its type and place are given.
            frames = traceback.extract_tb(error.__traceback__)
            line["error"] = f"{type(error).__module__}.{type(error).__qualname__}"
            line["stack"] = [f"{each.filename}:{each.lineno} in {each.name}" for each in frames]
        return json.dumps(line)


def log_requests(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware that logs each request by route, as a path may hold a key or a private name."""

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        response = get_response(request)
        match = request.resolver_match
        fields = {
            "method": request.method if request.method in HTTPMethod.__members__ else "OTHER",
            "route": f"/{match.route}" if match else None,
            "status": response.status_code,
            "duration_ms": round((time.perf_counter() - started) * 1000, 1),
        }
        _requests.info("request", extra={"fields": fields})
        return response

    return middleware
