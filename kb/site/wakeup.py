"""Tells the Celery workers that a changeset is waiting, without holding up its author."""

import logging
import threading

from django.conf import settings

_logger = logging.getLogger(__name__)
_lock = threading.Lock()
_wanted = False
_sender: threading.Thread | None = None


def wake_workers(**_signal: object) -> None:
    """Send the workers a "look now" message from another thread, and return at once.

    Commits that come while a message is being sent share the next one.
    """
    global _wanted, _sender
    if not settings.REDIS_URL:
        return
    with _lock:
        _wanted = True
        if _sender is None:
            # Not a daemon, so that a short command still sends its message before it exits.
            _sender = threading.Thread(target=_send_while_wanted, name="wakeup", daemon=False)
            _sender.start()


def finish_waking() -> None:
    """Wait for the message in flight. Call this before forking, which a thread cannot survive."""
    if sender := _sender:
        sender.join()


def _send_while_wanted() -> None:
    global _wanted, _sender
    while True:
        with _lock:
            if not _wanted:
                _sender = None
                return
            _wanted = False
        try:
            from kb.site.celery import send_look_now  # Slow to load, and rarely needed.

            send_look_now()
        except Exception as error:
            _logger.warning("Background work will wait until Redis answers again: %s", error)
