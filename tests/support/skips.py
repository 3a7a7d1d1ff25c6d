"""`--no-skips`: where everything is installed, a test that lacks something has failed."""

import os
import re

import pytest


def pytest_addoption(parser):
    parser.addoption(
        "--no-skips",
        action="store_true",
        help="fail tests that skip for want of Redis, PostgreSQL, Chromium or the corpus",
    )


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _judge((yield), item)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _judge((yield), collector)


def _judge(report, node):
    if report.skipped and node.config.getoption("--no-skips") and not hasattr(report, "wasxfail"):
        reason = report.longrepr[2]
        if not _excused(reason, node):
            report.outcome = "failed"
            report.longrepr = f"Skipping is not allowed in this run. {reason}"
    return report


def _excused(reason, node):
    """A run has one database, so tests for the other may skip; and the corpus is optional."""
    other_database = "sqlite" if os.environ.get("DATABASE_URL") else "postgres|DATABASE_URL"
    if re.search(other_database, reason, re.IGNORECASE):
        # Only one run takes the tests without a database, so no other would make up for this.
        return not node.get_closest_marker("no_database")
    return "corpus" in reason.lower() and not os.environ.get("CLAIMBOOK_CORPUS")
