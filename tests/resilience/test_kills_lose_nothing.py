"""SIGKILL at seeded random moments. CLAIMBOOK_KILLS says how often, CLAIMBOOK_KILL_SEED when."""

import os
import random
import signal
import socket
import time
from collections import Counter
from contextlib import closing, suppress

import pytest

from tests.resilience.launcher import Launcher
from tests.resilience.load import PREDICATE, Load, faults
from tests.support.processes import free_port, wait_for

KILLS = int(os.environ.get("CLAIMBOOK_KILLS", 6))
SEED = int(os.environ.get("CLAIMBOOK_KILL_SEED", 1))
STATEMENTS = 300
SEND = """
from accounts.models import User
from kb.exchange.documents.pending_imports import receive, send
ann = User.objects.get(username="ann")
send(receive(by=ann, name={0!r}, chunks=[open({0!r}, "rb").read()]), comment="")
"""


class Killer:
    """Each `kill_` method ends one victim with all its processes, and leaves the site whole."""

    def __init__(self, site, launcher, load):
        self._site, self._launcher, self._load = site, launcher, load
        self._random = random.Random(SEED)
        self._port = free_port()
        self._import_seconds = 1.0
        self.tally = Counter()
        site.url = f"http://127.0.0.1:{self._port}"
        self._serve()
        self._worker = launcher.start("work")

    def kill_server(self):
        time.sleep(self._random.uniform(0, 0.3))
        self._kill(self._server, "server")
        wait_for(lambda: not self._listening(), what="the port to be free")
        self._serve()

    def kill_worker(self):
        batch = self._new_file()
        self._launcher.run("shell", "--no-imports", "--command", SEND.format(f"{batch}.nt"))
        self._load.promised[batch] = "active"
        wait_for(lambda: self.jobs()[-1][0] != "queued", what="the job to start")
        time.sleep(self._random.uniform(0, self._import_seconds / 2))
        self._kill(self._worker, "worker")
        self._worker = self._launcher.start("work")

    def kill_import(self):
        """The moment adapts to the machine, so that kills fall all over an import's run."""
        while True:
            batch = self._new_file()
            pid = self._launcher.start("import", f"{batch}.nt")
            delay = self._random.uniform(0, self._import_seconds)
            time.sleep(delay)
            if status := self._launcher.kill(pid):
                break
            self._load.promised[batch] = "active"
            self._import_seconds = delay
        assert status == -signal.SIGKILL
        self.tally["import"] += 1
        self._import_seconds *= 1.3
        if self._random.random() < 0.5:
            self._launcher.run("import", f"{batch}.nt")
            self._load.promised[batch] = "active"

    def jobs(self):
        query = "SELECT j.state, j.attempts FROM kb_job j WHERE j.kind = 'import' ORDER BY j.id"
        with closing(self._site.connect()) as database:
            return database.execute(query).fetchall()

    def _kill(self, pid, victim):
        assert self._launcher.kill(pid) == -signal.SIGKILL, f"The {victim} had ended by itself."
        self.tally[victim] += 1

    def _serve(self):
        self._server = self._launcher.start("serve", "--port", self._port, "--workers", 2)
        wait_for(self._listening, what="the server")

    def _listening(self):
        with suppress(ConnectionError), socket.create_connection(("127.0.0.1", self._port)):
            return True

    def _new_file(self):
        batch = f"file-{len(list(self._site.folder.glob('*.nt')))}"
        self._load.sizes[batch] = STATEMENTS
        lines = (
            f'<https://example.org/{batch}/{part}> <{PREDICATE}> "{batch}/{part}" .\n'
            for part in range(STATEMENTS)
        )
        (self._site.folder / f"{batch}.nt").write_text("".join(lines))
        return batch


def test_what_was_acknowledged_is_there_and_nothing_is_half_there(site):
    site.use_redis()
    load = Load(site)
    with closing(Launcher(site)) as launcher:
        killer = Killer(site, launcher, load)
        kills = [killer.kill_worker, killer.kill_server, killer.kill_import]
        with load.running():
            for number in range(KILLS):
                load.wait_for_progress()
                kills[number % len(kills)]()
            load.wait_for_progress()
        wait_for(lambda: all(state == "done" for state, _ in killer.jobs()), what="the jobs")
        launcher.run("work", "--once")
        launcher.run("verify")
    assert load.faults() == []
    assert set(load.answers) <= {200, 201, "none"}
    assert killer.tally.total() == KILLS
    print(
        f"Kills: {dict(killer.tally)}. Answers: {dict(load.answers)}.",
        f"Batches acknowledged: {len(load.promised)} of {len(load.sizes)}.",
        f"Jobs taken up again: {sum(attempts > 1 for _, attempts in killer.jobs())}.",
    )


@pytest.mark.parametrize(
    "rows",
    [
        [],
        [("a/0", "active")],
        [("a/0", "active"), ("a/1", "submitted")],
        [("a/0", "submitted"), ("a/1", "submitted")],
        [("a/0", "active"), ("a/1", "active")] * 2,
    ],
    ids=["lost", "half stored", "half accepted", "vote lost", "doubled"],
)
def test_the_comparison_notices_damage(rows):
    assert faults(rows, sizes={"a": 2}, promised={"a": "active"})
