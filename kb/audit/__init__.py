"""Checking, by recomputing them, that the stored tables keep their promises."""

from collections.abc import Iterator

from accounts.checks import access_problems
from kb.audit import derived, history


def problems() -> Iterator[str]:
    yield from history.problems()
    yield from derived.problems()
    yield from access_problems()
