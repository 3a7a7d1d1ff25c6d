"""A record's page and an owner's edit, with nomisma loaded, beside Debian's MediaWiki."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from urllib.parse import urlencode

from benchmarks._clients import Member, Record, request
from benchmarks.support import corpus_file, medians, report, scratch_site
from tests.support.processes import Process, free_port

_WIKI = Path("/usr/share/mediawiki")
_PACKAGES = "mediawiki php-cli php-sqlite3 php-apcu php-opcache php-intl"
_TUNING = """
$wgMainCacheType = CACHE_ACCEL;
$wgParserCacheType = CACHE_ACCEL;
$wgCacheDirectory = __DIR__ . '/cache';
$wgJobRunRate = 0;
$wgRateLimits = [];
$wgPingback = false;
$wgEnableEmail = false;
"""


@contextmanager
def _wiki() -> Iterator[str]:
    """On SQLite, with opcache, APCu, and its background jobs left undone."""
    if not _WIKI.is_dir() or not shutil.which("php"):
        sys.exit(f"This benchmark needs Debian's packages: {_PACKAGES}.")
    with tempfile.TemporaryDirectory() as name:
        folder, address = Path(name), f"127.0.0.1:{free_port()}"
        settings = folder / "LocalSettings.php"
        env = {**os.environ, "MW_CONFIG_FILE": str(settings)}
        install = ["php", f"{_WIKI}/maintenance/install.php", "--dbtype=sqlite", "--scriptpath="]
        install += [f"--dbpath={folder}", f"--confpath={folder}", f"--server=http://{address}"]
        install += [f"--pass={os.urandom(12).hex()}", "Benchmark", "Admin"]
        subprocess.run(install, env=env, check=True, capture_output=True)
        settings.write_text(settings.read_text() + _TUNING)
        php = ["php", "-d", "opcache.enable_cli=1", "-d", "apc.enable_cli=1"]
        server = Process([*php, "-S", address, "-t", str(_WIKI)], log=folder / "log", env=env)
        try:
            server.wait_for_output("started")
            yield f"http://{address}"
        finally:
            server.kill()


def run() -> None:
    with _wiki() as wiki, scratch_site() as site:
        site.run("import", corpus_file("rdf/nomisma.nt.gz"))
        site.run("work", "--once")
        owner = Member(site, "owner")
        site.serve()
        record, edits = Record(owner), count()

        def edit_wiki() -> None:
            lines = [f"* Fact {n}: a line of ordinary length, [[Page {n % 10}]]" for n in range(29)]
            text = "\n".join([*lines, f"* A line that was edited, {next(edits)}"])
            form = {"action": "edit", "title": "Record", "text": text, "token": "+\\"}
            kind = {"Content-Type": "application/x-www-form-urlencoded"}
            answer = request(f"{wiki}/api.php?format=json", urlencode(form), kind)
            assert json.loads(answer)["edit"]["result"] == "Success"

        def view_wiki() -> None:
            assert b"Fact 28" in request(f"{wiki}/index.php?title=Record")

        medians(record.edit, edit_wiki, record.view, view_wiki, rounds=10)
        for what, actions in {
            "an owner's edit, against MediaWiki's": (record.edit, edit_wiki),
            "a record's page, against MediaWiki's cached view": (record.view, view_wiki),
        }.items():
            ours, theirs = medians(*actions, rounds=101)
            report(what, ours, theirs, unit="ms", at_most=0.75)
