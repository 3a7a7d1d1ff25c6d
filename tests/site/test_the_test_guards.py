"""The checks that other tests rely on without mentioning them can really fail."""

import os
import subprocess
import sys

from tests.support.processes import free_port, wait_for
from tests.support.site import ROOT


def run_pytest(folder, *plugins):
    options = [f"-ptests.support.{name}" for name in plugins]
    return subprocess.run(
        [sys.executable, "-m", "pytest", *options, "--disable-plugin-autoload", "--no-skips"],
        cwd=folder,
        env={"PATH": os.environ["PATH"], "PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    ).stdout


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
    assert "2 failed, 1 skipped" in run_pytest(tmp_path, "skips", "browser")


def test_only_a_test_that_both_runs_take_may_wait_for_the_other_database(tmp_path):
    (tmp_path / "test_sample.py").write_text(
        "import pytest\n"
        "@pytest.fixture\n"
        "def migrated(): pass\n"
        "def test_with_a_database(migrated): pytest.skip('needs PostgreSQL')\n"
        "def test_without(): pytest.skip('needs PostgreSQL')\n"
    )
    output = run_pytest(tmp_path, "marks", "skips")
    assert "1 failed, 1 skipped" in output
    assert "FAILED test_sample.py::test_without" in output
