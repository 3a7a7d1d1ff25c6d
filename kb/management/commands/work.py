"""`claimbook work`: runs background jobs, through Celery or by watching the database."""

import signal
import threading
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from kb.background import run_pending
from kb.site.jobs import work_until
from kb.site.preparation import close_database
from kb.site.wakeup import finish_waking


class Command(BaseCommand):
    help = "Run the background jobs. With REDIS_URL this is a Celery worker with beat."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--once", action="store_true", help="exit when no job is left")
        parser.add_argument(
            "--only", choices=("worker", "beat"), help="with REDIS_URL: run just this part"
        )

    def handle(self, *, once: bool, only: str | None, **options: Any) -> None:
        if only and (once or not settings.REDIS_URL):
            raise CommandError("--only needs REDIS_URL, and does not go with --once.")
        level = "INFO" if options["verbosity"] > 1 else "WARNING"
        if once:
            while run_pending():
                pass
        elif only == "beat":
            self._run_beat(level=level)
        elif settings.REDIS_URL:
            self._run_celery(beat=not only, level=level)
        else:
            self._watch_database()

    def _watch_database(self) -> None:
        stop = threading.Event()
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, lambda *_: stop.set())
        self._announce()
        work_until(stop)

    def _run_beat(self, *, level: str) -> None:
        from kb.site.celery import app

        close_database()
        self.stdout.write("Prompting the workers. Press Ctrl-C to stop.")
        self.stdout.flush()
        app.Beat(loglevel=level, quiet=True).run()

    def _run_celery(self, *, beat: bool, level: str) -> None:
        from celery.signals import worker_shutting_down

        from kb.site.celery import app

        finish_waking()
        close_database()
        self._announce()
        worker = app.Worker(
            beat=beat,
            concurrency=1,  # For more, start further workers.
            loglevel=level,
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
