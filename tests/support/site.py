"""A real site, driven from outside: commands, a server and HTTP clients."""

import os
import shutil
import sqlite3
import subprocess
import sys
import uuid
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import psycopg
import requests

from tests.support.processes import Process, RedisServer

ROOT = Path(__file__).resolve().parents[2]
DATABASE_URL = os.environ.get("DATABASE_URL", "")
_NOT_INHERITED = ("CLAIMBOOK_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")


class Api(requests.Session):
    """Paths are relative to /api/v1/. One that starts with a slash is relative to the site."""

    def __init__(self, url, token=None):
        super().__init__()
        self.trust_env = False
        # The server closes an idle connection after two seconds. A request sent on it at that
        # moment would be lost, so each gets a connection of its own.
        self.headers["Connection"] = "close"
        self._base = f"{url}/api/v1/"
        if token:
            self.headers["Authorization"] = f"Token {token}"

    def request(self, method, url, **options):
        options.setdefault("timeout", 120)
        return super().request(method, urljoin(self._base, url), **options)


class Site:
    """A data folder of its own, and a database of its own when DATABASE_URL is set.

    It starts as a copy of `template`, or else empty. Change `env` before starting anything.
    """

    def __init__(self, folder, *, template=None, postgres_url=DATABASE_URL):
        self.folder = folder
        self.data = folder / "data"
        self.env = {k: v for k, v in os.environ.items() if not k.startswith(_NOT_INHERITED)}
        self.env["CLAIMBOOK_DATA"] = str(self.data)
        self.env.pop("PYTHONDONTWRITEBYTECODE", None)  # Or every command compiles the source anew.
        self.url = self.server = self.redis = None
        self._processes = []
        self._tokens = {}
        self._postgres_url = postgres_url
        self.database = f"claimbook_site_{uuid.uuid4().hex}"
        if template:
            shutil.copytree(template.data, self.data)
        if postgres_url:
            source = template.database if template else "template0"
            self._administer(f"CREATE DATABASE {self.database} TEMPLATE {source}")
            self._database_url = urlsplit(postgres_url)._replace(path=f"/{self.database}").geturl()
            self.env["DATABASE_URL"] = self._database_url

    def command(self, *args):
        return [sys.executable, str(ROOT / "manage.py"), *map(str, args)]

    def run(self, *args, input=None, check=True):
        """Run a command to its end. Input and output are text."""
        result = subprocess.run(
            self.command(*args),
            input=input or "",
            env=self.env,
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            timeout=600,
        )
        if check:
            assert result.returncode == 0, f"{args} exited {result.returncode}:\n{result.stderr}"
        return result

    def python(self, code):
        """Run code inside the site and return what it prints."""
        return self.run("shell", "--no-imports", "--command", code).stdout.strip()

    def start(self, *args):
        """Start a command and leave it running."""
        log = self.folder / f"{args[0]}-{len(self._processes)}.log"
        self._processes.append(Process(self.command(*args), log=log, env=self.env))
        return self._processes[-1]

    def serve(self, *args):
        """Start the server on a free port. Sets `url` (no final slash) and `server`."""
        self.server = self.start("serve", "--port", 0, "--workers", 2, *args)
        self.url = self.server.wait_for_output(r"(?s)Serving at (\S+)/\n.*Ctrl-C")[1]
        return self

    def use_redis(self):
        """Give the site a private Redis, or skip the test. Call it before `serve` and `work`."""
        self.redis = RedisServer(self.folder)
        self.env["REDIS_URL"] = self.redis.url
        return self.redis

    def work(self, *args):
        """Start `claimbook work`: after `use_redis`, a real Celery worker with beat."""
        worker = self.start("work", "--verbosity", 2, *args)
        celery = "REDIS_URL" in self.env
        worker.wait_for_output(r"celery@.* ready" if celery else "Running background jobs")
        return worker

    def add_user(self, name, *, admin=False, password=None):
        flags = ["--admin"] * admin + ["--password-stdin"] * (password is not None)
        self.run("adduser", name, *flags, input=password)

    def token(self, name):
        if name not in self._tokens:
            self._tokens[name] = self.run("token", name).stdout.strip()
        return self._tokens[name]

    def api(self, name=None):
        """A new client for this user, or for a visitor. Starts the server if need be."""
        if self.url is None:
            self.serve()
        return Api(self.url, self.token(name) if name else None)

    def connect(self):
        """A raw connection to the database, in autocommit mode. The caller closes it."""
        if self._postgres_url:
            return psycopg.connect(self._database_url, autocommit=True)
        return sqlite3.connect(self.data / "claimbook.sqlite3", timeout=60, isolation_level=None)

    def close(self):
        for process in self._processes:
            process.kill()
            print(process.output)  # pytest shows it when the test has failed.
        if self.redis:
            self.redis.stop()
        if self._postgres_url:
            self._administer(f"DROP DATABASE IF EXISTS {self.database} WITH (FORCE)")

    def _administer(self, statement):
        with psycopg.connect(self._postgres_url, dbname="postgres", autocommit=True) as connection:
            connection.execute(statement)
