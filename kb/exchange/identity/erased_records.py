"""Knowing an erased person or row again in a later file, whatever its number there.

Only keyed hashes are left of it. They are of its name with each of its values, and of its UIDs,
and they count only within its document.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.uids import uid_in
from kb.exchange.identity.stored_records import StoredRecord
from kb.exchange.reader_context import Reading
from kb.models import Arc, Document, Node, Version
from kb.moderation.admission.erased import ErasedThings, Mark, erased_things
from kb.values import Literal, fold

# Starts the made-up xref of an erased record, by which a put leaves its statements out.
STAND_IN = "~erased~"
_OWN_RECORD = re.compile(r"@[^@/]+@|row/.+")


@dataclass(eq=False)
class Traits:
    """What a record is known by. `term` is the one that its number gives it."""

    term: str
    name: str
    values: set[tuple[str, str]] = field(default_factory=set)
    uids: set[str] = field(default_factory=set)


def marks_of_erased(versions: Sequence[Version], records: Iterable[Node]) -> Iterator[Mark]:
    """The marks of the rows and tree records that go, and of the values that others lose."""
    going = {node.pk for node in records}
    arcs = Arc.objects.filter(pk__among={each.arc_id for each in versions})
    home_of = dict(arcs.values_list("pk", "document"))
    homes = Document.objects.select_related("node").in_bulk(set(home_of.values()) - {None})
    keys = {key for e in versions for key in (e.subject_id, e.predicate_id, e.object_id) if key}
    iris = dict(Node.objects.filter(pk__among=keys).values_list("pk", "iri"))
    said: dict[tuple[str, str], set[tuple[str, str]]] = defaultdict(set)
    for version in versions:
        if not (version.predicate_id and (home := homes.get(home_of[version.arc_id]))):
            continue
        base = f"{home.node.uuid.urn}#"
        own = (iris[version.subject_id] or "").removeprefix(base)
        predicate = iris[version.predicate_id] or ""
        link = (iris[version.object_id] or "").removeprefix(base) if version.object_id else ""
        if version.subject_id in going and _OWN_RECORD.fullmatch(own):
            said[home.name, own].add((predicate, link or version.text))
        elif not link and _OWN_RECORD.fullmatch(own):
            yield "lost", home.name, own
            yield "lost", home.name, own, predicate
            yield "lost", home.name, own, predicate, _plain(version.text)
    for (document, own), values in said.items():
        yield "iri", f"{document} #{own}"
        for mark in _record_marks(own, values):
            yield "record", document, *mark


def _record_marks(own: str, values: set[tuple[str, str]]) -> Iterator[Mark]:
    # A family's label is its xref.
    labels = {_plain(text) for of, text in values if of == v.LABEL}
    names = labels if labels and (v.TYPE, v.FAMILY) not in values else {""}
    yield from (("at", own, name) for name in names)
    yield from (("name", name) for name in names)
    for predicate, text in values:
        if predicate != v.KEPT:
            yield "at", own, predicate, _plain(text)
            yield from (("field", name, predicate) for name in names)
            yield from (("value", name, predicate, _plain(text)) for name in names)
        elif uid := uid_in(text):
            yield "uid", uid


def erased_records(reading: Reading) -> "ErasedRecords | None":
    """None on a site that has erased nothing."""
    things = erased_things()
    return ErasedRecords(things, reading.document_name, reading.base) if things else None


class ErasedRecords:
    def __init__(self, things: ErasedThings, document: str, base: str) -> None:
        self._things, self._document, self._base = things, document, base

    def tombstones(self, terms: Iterable[str]) -> set[str]:
        """Those of these terms that erased records had, and that no other may be given."""
        marks = ((term, ("iri", f"{self._document} #{self._own(term)}")) for term in terms)
        return self._things.known(marks)

    def restore_values(
        self, stored: Mapping[str, StoredRecord], said: Iterable[tuple[str, Literal | str]]
    ) -> None:
        """Give records those of a file's values that were erased from them, to be known by.

        Otherwise one that lost its name would be made again, with that name.
        """
        lost = {term: ("lost", self._document, self._own(term)) for term in stored}
        if not (losers := self._things.known(lost.items())):
            return
        values: dict[str, dict[str, Literal]] = defaultdict(dict)
        for predicate, value in said:
            if isinstance(value, Literal):
                values[predicate][_plain(value.text)] = value
        fields = (((term, of), (*lost[term], of)) for term in losers for of in values)
        for term, of in self._things.known(fields):
            marks = ((text, (*lost[term], of, text)) for text in values[of])
            found = [values[of][text] for text in sorted(self._things.known(marks))]
            stored[term].values.setdefault(of, []).extend(found)

    def among(
        self, records: Collection[Traits], fields: Collection[str], *, numbers_hold: bool = False
    ) -> set[Traits]:
        """The records that are erased ones, going by their values for `fields`.

        `numbers_hold` says that the file's other records have kept their numbers.
        """
        named = self._known(("name", _plain(each.name)) for each in records)
        tombs = self.tombstones(each.term for each in records)
        uids = self._known(("uid", uid) for each in records for uid in each.uids)
        holders = Counter(uid for each in records for uid in each.uids)
        return {
            each
            for each in records
            if any(("uid", uid) in uids and holders[uid] == 1 for uid in each.uids)
            or (
                (each.term in tombs or ("name", _plain(each.name)) in named)
                and self._fits(each, fields, numbers_hold)
            )
        }

    def first_term(self, record: Traits, tombstones: Iterable[str]) -> str | None:
        """The one of these terms that an erased record of this name had."""
        name = _plain(record.name)
        marks: dict[Mark, str] = {("at", self._own(term), name): term for term in tombstones}
        return min((marks[mark] for mark in self._known(marks)), default=None)

    def _fits(self, record: Traits, fields: Collection[str], numbers_hold: bool) -> bool:
        own, name = self._own(record.term), _plain(record.name)
        values = {(of, _plain(self._own(text))) for of, text in record.values}
        known = self._known(
            [
                *(("name", name), ("at", own, name)),
                *(("field", name, of) for of in fields),
                *(mark for each in values for mark in (("value", name, *each), ("at", own, *each))),
            ]
        )
        had = {of for of in fields if ("field", name, of) in known}
        agree = {of for of, text in values if ("value", name, of, text) in known}
        differ = had.intersection(of for of, _text in values) - agree
        if ("at", own, name) in known and (numbers_hold or len(agree) >= len(differ)):
            return True
        if ("name", name) in known:
            return not differ and bool(agree or (name and not had and not values))
        # The name may have been corrected.
        return bool(values) and all(("at", own, *each) in known for each in values)

    def _known(self, marks: Iterable[Mark]) -> set[Mark]:
        return self._things.known((mark, ("record", self._document, *mark)) for mark in marks)

    def _own(self, term: str) -> str:
        return term.removeprefix(self._base)


def _plain(text: str) -> str:
    return fold(text).replace(" ", "")
