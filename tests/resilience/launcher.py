"""Starts a site's commands by forking a process that has the code loaded, which makes kills cheap.

Each is the real command, from the parsing of its arguments on, in a process group of its own.
"""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from importlib import import_module

_WORTH_LOADING = (
    "celery.apps.worker",
    "kb.inference.engine",
    "kb.site.server",
    "kb.site.urls",
    "kb.tasks",
)


class Launcher:
    def __init__(self, site):
        self._log = site.folder / "launched.log"
        with self._log.open("a") as log:
            self._popen = subprocess.Popen(
                [sys.executable, __file__],
                env=site.env | {"PYTHONPATH": os.path.dirname(site.command()[1])},
                cwd=site.folder,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )

    def start(self, *args):
        """Return the id of the new process."""
        return self._ask("start", [str(each) for each in args])

    def wait(self, pid):
        return self._ask("wait", pid)

    def run(self, *args):
        assert self.wait(self.start(*args)) == 0, self._log.read_text()[-3000:]

    def kill(self, pid):
        """SIGKILL it with all its children. The status is -9 unless it had ended already."""
        return self._ask("kill", pid)

    def close(self):
        self._popen.communicate()
        print(self._log.read_text()[-5000:])

    def _ask(self, *request):
        print(json.dumps(request), file=self._popen.stdin, flush=True)
        return json.loads(self._popen.stdout.readline())


def _obey():
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "kb.site.settings"
    django.setup()
    for name in _WORTH_LOADING:
        import_module(name)
    running = set()
    try:
        for verb, argument in map(json.loads, sys.stdin):
            if verb == "start":
                running.add(answer := _fork(argument))
            else:
                answer = _end(argument, kill=verb == "kill")
                running.remove(argument)
            print(answer, flush=True)
    finally:
        for pid in running:
            _end(pid, kill=True)


def _fork(arguments):
    from kb.site.cli import main

    if pid := os.fork():
        os.setpgid(pid, pid)
        return pid
    status = 1
    try:
        os.setpgid(0, 0)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.argv[1:] = arguments
        main()
        status = 0
    finally:
        os._exit(status)


def _end(pid, *, kill):
    if kill:
        with suppress(ProcessLookupError):
            os.killpg(pid, signal.SIGKILL)
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])


if __name__ == "__main__":
    _obey()
