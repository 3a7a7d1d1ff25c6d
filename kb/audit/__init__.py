"""Checking, by recomputing them, that the stored tables keep their promises."""

from collections.abc import Iterator

from accounts.checks import access_problems
from kb.audit import derived, history
from kb.inference.audit import problems as inference_problems


def problems() -> Iterator[str]:
    yield from history.problems()
    yield from derived.problems()
    yield from inference_problems()
    yield from access_problems()
