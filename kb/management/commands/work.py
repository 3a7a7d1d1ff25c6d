import signal
import threading
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from kb.background import run_pending
from kb.site.jobs import work_until
from kb.site.prepare import close_database
from kb.site.wakeup import finish_waking


class Command(BaseCommand):
    help = "Run the background jobs. With REDIS_URL this is a Celery worker with beat."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--once", action="store_true", help="exit when no job is left")

    def handle(self, *, once: bool, **options: Any) -> None:
        if once:
            while run_pending():
                pass
        elif settings.REDIS_URL:
            self._run_celery(verbose=options["verbosity"] > 1)
        else:
            self._watch_database()

    def _watch_database(self) -> None:
        stop = threading.Event()
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, lambda *_: stop.set())
        self._announce()
        work_until(stop)

    def _run_celery(self, *, verbose: bool) -> None:
        from celery.signals import worker_shutting_down

        from kb.site.celery import app

        finish_waking()
        close_database()
        self._announce()
        worker = app.Worker(
            beat=True,
            concurrency=1,  # Jobs follow the log in order, so more processes would only queue up.
            loglevel="INFO" if verbose else "WARNING",
            quiet=True,
            without_heartbeat=True,
            without_gossip=True,
            without_mingle=True,
        )
        # Celery counts Ctrl-C as a failure. Here it is the usual way to stop.
        asked_to_stop = threading.Event()
        worker_shutting_down.connect(lambda **_: asked_to_stop.set(), weak=False)
        worker.start()
        if worker.exitcode and not asked_to_stop.is_set():
            raise CommandError("The worker stopped after the error above.")

    def _announce(self) -> None:
        self.stdout.write("Running background jobs. Press Ctrl-C to stop.")
        self.stdout.flush()
