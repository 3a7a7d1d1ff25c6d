"""Long-running processes that a test starts, watches and stops."""

import contextlib
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
import redis


def wait_for(condition, *, seconds=60, what="the condition"):
    """Return the first true value of `condition()`. The limit only keeps a failure from hanging."""
    end = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > end:
            pytest.fail(f"Gave up waiting for {what}.")
        time.sleep(0.05)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Process:
    """A command in a process group of its own, with its output in a file."""

    def __init__(self, command, *, log, env=None, user=None):
        self._log = log
        with log.open("w") as output:
            self.popen = subprocess.Popen(
                command,
                env=env,
                user=user,
                cwd=log.parent,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                # A shell that runs the tests in the background has them ignore Ctrl-C.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )

    @property
    def output(self):
        return self._log.read_text()

    def wait_for_output(self, pattern):
        def find():
            ended = self.popen.poll() is not None
            match = re.search(pattern, self.output)
            assert match or not ended, f"Ended without printing {pattern!r}:\n{self.output}"
            return match

        return wait_for(find, what=repr(pattern))

    def stop(self, number=signal.SIGTERM):
        """Ask it to stop, as an operator would, and return its exit status."""
        self.popen.send_signal(number)
        return self.popen.wait(60)

    def kill(self):
        if self.popen.returncode is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.popen.pid, signal.SIGKILL)
            self.popen.wait()


class RedisServer:
    """A private Redis that can be stopped and started again on the same port."""

    def __init__(self, folder):
        if not shutil.which("redis-server"):
            pytest.skip("needs redis-server on PATH")
        self._folder = folder
        self._port = free_port()
        self.url = f"redis://127.0.0.1:{self._port}/0"
        self.client = redis.Redis.from_url(self.url)
        self.start()

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self._port), "--save", ""]
        self.process = Process(command, log=self._folder / "redis.log")
        self.process.wait_for_output("Ready to accept connections")

    def stop(self):
        self.client.close()
        self.process.kill()


class PostgresServer:
    """A private PostgreSQL that can be crashed and started again on the same port."""

    def __init__(self):
        # Debian keeps the server's programs off PATH.
        found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), shutil.which("initdb")]
        if not (found := [each for each in found if each]):
            pytest.skip("needs initdb, to start a database server")
        self._programs = Path(found[-1]).resolve().parent
        self._folder = Path(tempfile.mkdtemp(prefix="claimbook-postgres-"))
        self._user = "nobody" if os.geteuid() == 0 else None  # It refuses to run as root.
        if self._user:
            shutil.chown(self._folder, self._user)
        self._port = free_port()
        self.url = f"postgres://claimbook@127.0.0.1:{self._port}/postgres"
        setup = self._run("initdb", "--no-sync --auth trust -U claimbook -E UTF8 --locale C")
        assert setup.popen.wait() == 0, setup.output
        self.start()

    def start(self):
        # The machine stays up, so what was written is kept without fsync.
        options = f"-h 127.0.0.1 -p {self._port} -c unix_socket_directories= -c fsync=off"
        self.process = self._run("postgres", options)
        self.process.wait_for_output("ready to accept connections")

    def crash(self):
        """Stop with no checkpoint, so that the next start has to replay the log."""
        self.process.stop(signal.SIGQUIT)

    def close(self):
        self.crash()
        shutil.rmtree(self._folder)

    def _run(self, program, options):
        command = [self._programs / program, "-D", "data", *options.split()]
        return Process(command, log=self._folder / f"{program}.log", user=self._user)
