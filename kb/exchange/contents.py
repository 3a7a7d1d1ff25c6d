"""A file that has been read and checked, before the write lock is taken to store it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from kb.exchange import putting
from kb.exchange.dispatch import load, read_statements
from kb.exchange.outcome import Outcome
from kb.exchange.reading import Reading
from kb.exchange.statements import Statements
from kb.moderation.actor import Actor
from kb.moderation.admission.term_nodes import TermNodes


class Contents(Protocol):
    @property
    def adds(self) -> bool:
        """Whether it only adds to its document, and leaves the rest."""

    def store(self, actor: Actor, put: putting.Put, outcome: Outcome) -> None:
        """Hand its drafts to admission, under the write lock."""


class _StatementContents:
    adds = False

    def __init__(self, statements: Statements) -> None:
        self._statements, self._nodes = statements, TermNodes(statements)

    def store(self, actor: Actor, put: putting.Put, outcome: Outcome) -> None:
        putting.store(actor, put, self._statements, self._nodes, outcome)


@contextmanager
def read_contents(reading: Reading) -> Iterator[Contents]:
    if reading.format == "polygenea":
        # Its claims can be about claims and have versions, which a table of statements cannot say.
        yield load("kb.exchange.polygenea.importing", "PolygeneaContents")(reading)
        return
    with Statements() as statements:
        read_statements(reading, statements)
        yield _StatementContents(statements)
