"""Collects garbage as seldom as the `claimbook` command does, and never in the loaded code."""

import gc


def pytest_configure():
    gc.set_threshold(50_000)


def pytest_collection_finish():
    gc.freeze()
