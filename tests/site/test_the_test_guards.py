"""The checks that other tests rely on without mentioning them can really fail."""

import os
import subprocess
import sys

from tests.support.processes import free_port, wait_for
from tests.support.site import ROOT


def test_a_page_reports_errors_and_outside_requests(page, page_problems):
    # The request is stopped inside the browser. Its address is on loopback all the same.
    page.set_content(
        f"<script>console.error('logged'); throw Error('thrown')</script>"
        f"<img src='http://outside.localhost:{free_port()}/'>"
    )
    for expected in ("console: logged", "script: thrown", "request to another host"):
        wait_for(lambda text=expected: page.title() or text in str(page_problems), what=expected)
    page_problems.clear()


def test_a_skip_or_a_page_problem_fails_its_test(tmp_path):
    (tmp_path / "test_sample.py").write_text(
        "import pytest\n"
        "def test_service(): pytest.skip('needs redis-server')\n"
        "def test_other_database(): pytest.skip('needs PostgreSQL')\n"
        "def test_page(page_problems): page_problems.append('console: oops')\n"
    )
    plugins = ["-p", "tests.support.skips", "-p", "tests.support.browser"]
    result = subprocess.run(
        [sys.executable, "-m", "pytest", *plugins, "--no-skips"],
        cwd=tmp_path,
        env={"PATH": os.environ["PATH"], "PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    assert "2 failed, 1 skipped" in result.stdout
