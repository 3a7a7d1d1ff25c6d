"""Applying to a document only what differs between its export and a file made from that."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from kb.exchange.documents.stored_statements import EditState, StatementKeys, held_statements
from kb.exchange.identity.stored_records import terms_of
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.values import Literal


class _Said(NamedTuple):
    subject: str
    predicate: str
    link: str
    value: tuple[object, ...]
    source: str | None

    @property
    def terms(self) -> set[str]:
        return {self.subject, self.link, self.source or ""} - {""}


def apply_edits(reading: Reading, exported: Statements, file: Statements, into: Statements) -> int:
    """Add to `into` what the document holds, with the changes that lead from `exported` to `file`.

    Returns how many statements the file drops that are not the document's to remove.
    """
    held = dict(_held(reading))
    before = {said for said, _target in _sayings(exported)}
    after = list(_sayings(file))
    now = {said for said, _target in after}
    kept = {said for said in now if said in held or said not in before}
    kept |= _descriptions(kept, now - kept, {said.subject for said in held}, reading.base)
    terms = list(file.terms)
    for position in file.private_terms:
        into.describe(terms[position], private=True)
    for position, citation in file.citations.items():
        into.describe(terms[position], citation=citation)
    for place, (said, target) in enumerate(after):
        if said in kept:
            into.add(*said[:2], target, source=said.source, private=place in file.private)
    # What the export does not show as the document has it stays, unless the file edits it away.
    dropped = before - now
    edited = {said[:2] for said in dropped - held.keys()}
    gone = {said.subject for said in dropped} - {said.subject for said in now}
    secret = {said[:2] for place, (said, _) in enumerate(after) if place in file.private}
    secret -= {said[:2] for place, (said, _) in enumerate(after) if place not in file.private}
    for said, target in held.items():
        if said not in before and said[:2] not in edited and gone.isdisjoint(said[:3]):
            into.add(*said[:2], target, source=said.source, private=said[:2] in secret)
    return len(dropped - held.keys())


def _descriptions(kept: set[_Said], others: set[_Said], stored: set[str], base: str) -> set[_Said]:
    """Those of `others` that describe a family, event or place which only the export had so far."""
    about = defaultdict(list)
    for said in others:
        about[said.subject].append(said)
        if said.link.startswith(f"{said.subject}/"):  # An event needs the link from its owner.
            about[said.link].append(said)
    found: set[_Said] = set()
    waiting = list(kept)
    while waiting:
        for term in waiting.pop().terms:
            if term in about and term not in stored and term.startswith(base):
                found.update(about[term])
                waiting += about.pop(term)
    return found


def _said(subject: str, predicate: str, target: str | Literal, source: str | None) -> _Said:
    if isinstance(target, str):
        return _Said(subject, predicate, target, (), source)
    return _Said(subject, predicate, "", target[1:6], source)


def _sayings(statements: Statements) -> Iterator[tuple[_Said, str | Literal]]:
    terms = list(statements.terms)
    for place, (subject, predicate, target) in enumerate(statements):
        source = terms[statements.sources[place]] if place in statements.sources else None
        yield _said(subject, predicate, target, source), target


def _held(reading: Reading) -> Iterable[tuple[_Said, str | Literal]]:
    """The document's statements as they were put, less those that were removed on the site."""
    lens, document = reading.lens, reading.document
    assert document is not None
    standing: list[StatementKeys] = [
        one.said for one in held_statements(lens, document) if one.standing != EditState.REMOVED
    ]
    stated = lens.history().filter(arc__document=document, in_document=True, object=None)
    values = {hash(row[1:6]): Literal(*row) for row in stated.values_list(*Literal._fields)}
    terms = terms_of({key for said in standing for key in (*said[:3], said.source)})
    for subject, predicate, end, value, source in standing:
        target = terms[end] if end else values[value]
        cited = None if source == document.pk else terms.get(source)
        yield _said(terms[subject], terms[predicate], target, cited), target
