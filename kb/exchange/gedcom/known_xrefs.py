"""Giving a tree's records the xrefs under which its document already holds them.

A record's IRI, its family's label and the lines that point to it are all made from its xref, so
the tree is rewritten before it is converted. `record_identity.py` says which record is which.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import count

from django.utils.translation import gettext_noop

from kb.exchange.formats.gedcom.kin import families_of
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.statement_writer import Stating
from kb.exchange.formats.gedcom.structures import Repairs
from kb.exchange.formats.gedcom.to_claims import Converter
from kb.exchange.formats.gedcom.vocabulary import term_of
from kb.exchange.gedcom.erased_xrefs import erased_xrefs
from kb.exchange.gedcom.event_identity import event_numbers
from kb.exchange.gedcom.record_identity import recognise
from kb.exchange.gedcom.sketches import FAMILY, PERSON, RecordSink, RecordSketch, Sketchbook
from kb.exchange.identity.erased_records import erased_records
from kb.exchange.identity.stored_records import StoredRecord, stored_records
from kb.exchange.reader_context import Reading

# GEDCOM 5 allows twenty characters, and a fresh xref needs some for its ending.
_LONGEST_STEM = 16


@dataclass
class KnownTree(Tree):
    """`event_terms` is for `Statements.rename`, once the tree has been converted."""

    event_terms: dict[str, str] = field(default_factory=dict)


def with_known_xrefs(
    reading: Reading, tree: Tree, held: Mapping[str, StoredRecord] | None = None
) -> KnownTree:
    """Return the tree with its document's xrefs. The lines of `tree` are rewritten in place.

    `held` is by default what the sender sees of the document. Hidden records take no part, so
    that no put can be used to try out what they say.
    """
    erased = erased_records(reading)
    if not erased and (reading.is_repeat or not reading.document):
        return KnownTree(**vars(tree))
    held = stored_records(reading.lens, reading.document) if held is None else held
    records = _records_of(tree, reading.base)
    if erased:
        fields = (each for record in records.values() for each in record.values.items())
        erased.restore_values(held, ((of, value) for of, values in fields for value in values))
    new, old = (Sketchbook(each, reading.base).sketches for each in (records, held))
    pairs = recognise(new, old) if old else {}
    left_out = erased_xrefs(erased, reading.base, new, pairs) if erased else {}
    # Warnings are stored, so they must not bring back an erased name.
    name_of = tree.repairs.name_of
    tree.repairs.name_of = lambda xref: "" if xref in left_out else name_of(xref)
    new = {xref: each for xref, each in new.items() if xref not in left_out}
    pairs = {a: b for a, b in pairs.items() if a.number not in left_out}
    _warn(tree, new, old, pairs)
    return _renamed(reading, tree, old, pairs, left_out)


def with_own_xrefs(
    reading: Reading, export: Tree, held: Mapping[str, StoredRecord], chosen: dict[str, str]
) -> KnownTree:
    """The same for a document's current export, whose xrefs are right but for those `chosen`."""
    records = _records_of(export, reading.base)
    new, old = (Sketchbook(each, reading.base).sketches for each in (records, held))
    pairs = {
        each: old[xref]
        for xref, each in new.items()
        if xref in old and xref not in chosen and (old[xref].present or each.sort != FAMILY)
    }
    return _renamed(reading, export, old, pairs, chosen)


def _records_of(tree: Tree, base: str) -> dict[str, StoredRecord]:
    sink, trial = RecordSink(), replace(tree, repairs=Repairs())
    out = Stating(trial, sink, base=base, private=set(), files={})
    Converter(trial, families_of(trial), out).run()
    return sink.records


def _renamed(
    reading: Reading,
    tree: Tree,
    old: Mapping[str, RecordSketch],
    pairs: dict[RecordSketch, RecordSketch],
    chosen: dict[str, str],
) -> KnownTree:
    known = KnownTree(**vars(tree))
    xrefs = _with_fresh(reading, {a.number: b.number for a, b in pairs.items()} | chosen, tree, old)
    for record, held in pairs.items():
        for event, number, doubtful in event_numbers(record, held, xrefs):
            start = f"{term_of(reading.base, held.number)}/{event.sort}/"
            if number != event.number:
                known.event_terms[start + event.number] = start + number
            if doubtful:
                sort = gettext_noop(
                    "A {tag} of @{xref}@ is not clearly one of the earlier ones, so it became a"
                    " new event."
                )
                line = tree.records[record.number].line
                tree.repairs.note(line, sort, tag=event.sort, xref=record.number)
    if any(ours != theirs for ours, theirs in xrefs.items()):
        _rewrite(known, xrefs)
    return known


def _with_fresh(
    reading: Reading, found: dict[str, str], tree: Tree, old: Mapping[str, RecordSketch]
) -> dict[str, str]:
    """Add the other records. Each keeps its xref, unless the document has ever used that."""
    erased = erased_records(reading)

    def tombstones(xrefs: Iterable[str]) -> set[str]:
        terms = {term_of(reading.base, xref): xref for xref in xrefs}
        return {terms[term] for term in erased.tombstones(terms)} if erased else set()

    used, xrefs = {*old, *tree.records}, dict(found)
    taken = old.keys() | tombstones(tree.records.keys() - found.keys())
    for xref in tree.records:
        if xref in taken and xref not in found:
            spare = (f"{xref[:_LONGEST_STEM]}_{number}" for number in count(2))
            xrefs[xref] = next(x for x in spare if x not in used and not tombstones([x]))
            used.add(xrefs[xref])
    return xrefs


def _warn(
    tree: Tree,
    new: Mapping[str, RecordSketch],
    old: Mapping[str, RecordSketch],
    pairs: dict[RecordSketch, RecordSketch],
) -> None:
    """Name the new records that may be ones which this put takes out."""
    taken = set(pairs.values())
    gone = {each for each in old.values() if each.present} - taken
    hints = {hint for each in gone for hint in _hints(each, {})}
    for xref, each in new.items():
        if each not in pairs and not hints.isdisjoint(_hints(each, pairs)):
            sort = gettext_noop(
                "@{xref}@ has the name, number, dates or relatives of a record that has left the"
                " file, but is not clearly the same, so it became a new record."
            )
            tree.repairs.note(tree.records[xref].line, sort, xref=xref)


def _hints(
    sketch: RecordSketch, pairs: dict[RecordSketch, RecordSketch]
) -> set[tuple[object, ...]]:
    hints: set[tuple[object, ...]] = {("xref", sketch.number), (sketch.sort, sketch.name or sketch)}
    if len(sketch.days) > 1:
        hints.add((sketch.sort, frozenset(sketch.days)))
    for link, other in sketch.neighbours():
        hints.add((sketch.sort, link, pairs.get(other, other)))
        if sketch.sort == PERSON:
            hints |= {(link, role, pairs.get(member, member)) for role, member in other.links}
    return hints


def _rewrite(tree: Tree, xrefs: dict[str, str]) -> None:
    for record in (tree.header, *tree.records.values(), *tree.loose):
        record.xref = xrefs.get(record.xref, record.xref)
        for line in record.walk():
            line.pointer = xrefs.get(line.pointer, line.pointer)
    tree.records = {record.xref: record for record in tree.records.values()}
    tree.repairs = _RepairsAsInTheFile(tree.repairs, {new: own for own, new in xrefs.items()})


class _RepairsAsInTheFile(Repairs):
    """Goes on from `earlier` notes, and names records by the xrefs that they have in the file."""

    def __init__(self, earlier: Repairs, in_file: Mapping[str, str]) -> None:
        vars(self).update(vars(earlier))
        self._in_file = in_file

    def note(self, line: int, sort: str, *details: str, **named: str) -> None:
        for name, text in named.items():
            if f"@{{{name}}}@" in sort:
                named[name] = self._in_file.get(text, text)
        super().note(line, sort, *details, **named)
