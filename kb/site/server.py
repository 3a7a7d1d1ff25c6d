"""The production server: gunicorn, with one of its processes given to background work."""

import errno
import logging
import os
import signal
import socket
import threading
import time
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.core.management import CommandError
from django.urls import get_resolver
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from gunicorn.workers.gthread import ThreadWorker

from kb.site.jobs import work_until
from kb.site.preparation import close_database
from kb.site.wakeup import finish_waking

_THREADS = 8
_STOP_SECONDS = 10
_STOP_SIGNALS = {signal.SIGINT, signal.SIGQUIT, signal.SIGTERM}
_EVERY_INTERFACE = ("0.0.0.0", "::")


def listen(*, host: str, port: int) -> socket.socket:
    """Take the port before gunicorn starts, to explain a failure in one line."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OverflowError:
        raise CommandError(f"--port must be between 0 and 65535, not {port}.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise CommandError(f"Port {port} is in use. Choose another with --port.") from None
        reason = str(error.strerror).partition(" (while")[0]
        raise CommandError(f"Cannot listen on {host}, port {port}: {reason}.") from None


def local_url(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://{'localhost' if host in _EVERY_INTERFACE else _bracketed(host)}:{port}"


def serve(*, listener: socket.socket, host: str, workers: int, ready: Callable[[], None]) -> None:
    """Answer requests until stopped by a signal. `ready` is called once they are accepted."""
    settings.ALLOWED_HOSTS += _own_names(host, listener)
    jobs_here = not settings.REDIS_URL
    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers + jobs_here,
        "worker_class": _Worker,
        "threads": _THREADS,
        "preload_app": True,
        "timeout": 120,
        "graceful_timeout": _STOP_SECONDS,
        "limit_request_line": 8190,
        "loglevel": "warning",
        "proc_name": "claimbook",
        "control_socket_disable": True,
        "when_ready": lambda _arbiter: ready(),
    }
    if jobs_here:
        options["pre_fork"] = _appoint_job_runner
    _Arbiter(_Application(options)).run()


def _own_names(host: str, listener: socket.socket) -> list[str]:
    if host in _EVERY_INTERFACE:
        return [_bracketed(host), socket.gethostname(), f"{socket.gethostname()}.local"]
    return [_bracketed(host), _bracketed(listener.getsockname()[0])]


def _bracketed(host: str) -> str:
    return f"[{host}]" if ":" in host else host


class _Application(BaseApplication):
    def __init__(self, options: dict[str, Any]) -> None:
        self._options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIHandler:
        own_log = logging.getLogger("gunicorn.error")  # Send it through the site's log format.
        own_log.handlers, own_log.propagate = [], True
        handler = WSGIHandler()
        get_resolver().url_patterns  # noqa: B018 - load the views once, for all processes to share
        finish_waking()
        close_database()
        return handler


class _Arbiter(Arbiter):
    def spawn_worker(self) -> int:
        """Hold signals until the new process has its own handlers, or it would miss a stop."""
        signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
        try:
            return int(super().spawn_worker())
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)


class _Worker(ThreadWorker):
    """Serves requests or, if appointed, runs the jobs. Gunicorn replaces either when it dies."""

    runs_jobs = False

    def handle_quit(self, sig: int, frame: object) -> None:
        """Stop as for SIGTERM. Gunicorn's way takes a lock that the interrupted code may hold."""
        self.handle_exit(sig, frame)

    def run(self) -> None:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
        if not self.runs_jobs:
            super().run()
            return
        for listener in self.sockets:
            listener.close()
        stop = threading.Event()
        jobs = threading.Thread(target=work_until, args=[stop], name="jobs", daemon=True)
        jobs.start()
        while self.alive and jobs.is_alive() and self.ppid == os.getppid():
            self.notify()
            time.sleep(0.2)
        stop.set()
        jobs.join(_STOP_SECONDS - 1)


def _appoint_job_runner(arbiter: Arbiter, worker: _Worker) -> None:
    worker.runs_jobs = not any(other.runs_jobs for other in arbiter.WORKERS.values())
