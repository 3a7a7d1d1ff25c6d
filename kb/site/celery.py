"""The Celery app. Its messages carry nothing: the work itself waits in the database."""

import logging
import os

from celery import Celery
from celery.signals import setup_logging
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "kb.site.settings")

LOOK_NOW = "kb.look_now"
_BEAT_SECONDS = 5

app = Celery("claimbook", broker=settings.REDIS_URL, include=["kb.tasks"])
app.conf.update(
    task_default_queue="claimbook",
    task_ignore_result=True,
    task_publish_retry=False,
    # No message needs sending again. And a receipt that is lost with Redis would keep its place
    # in the worker for ever, so that after an outage it would take no more.
    broker_transport_options={"ack_emulation": False},
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    worker_enable_remote_control=False,
    worker_prefetch_multiplier=1,
    beat_scheduler="celery.beat:Scheduler",  # In memory: there is no state worth a file.
    beat_schedule={
        "look-now": {
            "task": LOOK_NOW,
            "schedule": _BEAT_SECONDS,
            "options": {"expires": _BEAT_SECONDS * 2},
        },
    },
)


@setup_logging.connect
def _keep_our_logging(loglevel: int, **_signal: object) -> None:
    """Answering this signal stops Celery from replacing the site's log format with its own."""
    logging.getLogger("celery").setLevel(loglevel)


def send_look_now() -> None:
    """Send the workers one "look now" message, with no retry. The next beat makes up for a loss."""
    impatient = {"socket_connect_timeout": 1, "socket_timeout": 1, "max_retries": 0}
    with app.connection_for_write(transport_options=impatient) as broker:
        app.send_task(LOOK_NOW, connection=broker, ignore_result=True, expires=60)
