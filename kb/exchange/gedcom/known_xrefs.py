"""Giving a tree's records the xrefs under which its document already holds them.

A record's IRI, its family's label and the lines that point to it are all made from its xref, so
the tree is rewritten before it is converted. `record_identity.py` says which record is which.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import count

from django.utils.translation import gettext_noop

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.kin import families_of
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.statement_writer import Stating
from kb.exchange.formats.gedcom.structures import Repairs
from kb.exchange.formats.gedcom.to_claims import Converter
from kb.exchange.gedcom.event_identity import event_numbers
from kb.exchange.gedcom.record_identity import recognise
from kb.exchange.gedcom.sketches import PERSON, UID_LINE, RecordSink, RecordSketch, Sketchbook
from kb.exchange.identity.stored_records import StoredRecord, stored_records
from kb.exchange.reader_context import Reading
from kb.lens import Lens
from kb.values import Literal

# GEDCOM 5 allows twenty characters, and a fresh xref needs some for its ending.
_LONGEST_STEM = 16
_OUTLINE = (v.TYPE, v.LABEL, *v.MEMBERS.values())


@dataclass
class KnownTree(Tree):
    """`event_terms` is for `Statements.rename`, once the tree has been converted."""

    event_terms: dict[str, str] = field(default_factory=dict)


def with_known_xrefs(reading: Reading, tree: Tree) -> KnownTree:
    """Return the tree with its document's xrefs. The lines of `tree` are rewritten in place."""
    known = KnownTree(**vars(tree))
    if not (old := _held(reading)):
        return known
    sink, trial = RecordSink(), replace(tree, repairs=Repairs())
    out = Stating(trial, sink, base=reading.base, private=set(), files={})
    Converter(trial, families_of(trial), out).run()
    new = Sketchbook(sink.records, reading.base, set()).sketches
    pairs = recognise(new, old)
    xrefs = _with_fresh({a.number: b.number for a, b in pairs.items()}, tree, old)
    _warn(tree, new, old, pairs)
    for record, held in pairs.items():
        for event, number, doubtful in event_numbers(record, held, xrefs):
            start = f"{out.term(held.number)}/{event.sort}/"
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


def _held(reading: Reading) -> dict[str, RecordSketch]:
    """The document's records by xref.

    Those hidden from the sender must be known too, or they would be made again. Only their names,
    UIDs and families are used, so that no put can be used to try out dates or other values.
    """
    if not reading.document:
        return {}
    records, hidden = stored_records(reading.lens, reading.document), set()
    seen, whole = (
        lens.history().filter(arc__document=reading.document).count()
        for lens in (reading.lens, Lens.operator())
    )
    if seen < whole:
        for term, full in stored_records(Lens.operator(), reading.document).items():
            if term not in records:
                hidden.add(term)
                uids: list[Literal | str] = [
                    lines
                    for lines in full.values.get(v.KEPT, ())
                    if isinstance(lines, Literal) and UID_LINE.match(lines.text)
                ]
                records[term] = StoredRecord(full.present, {v.KEPT: uids})
            records[term].values |= {
                key: full.values[key] for key in _OUTLINE if key in full.values
            }
    return Sketchbook(records, reading.base, hidden).sketches


def _with_fresh(
    found: dict[str, str], tree: Tree, old: Mapping[str, RecordSketch]
) -> dict[str, str]:
    """Add the other records. Each keeps its xref, unless the document has ever used that."""
    used, xrefs = {*old, *tree.records}, dict(found)
    for xref in tree.records:
        if xref in old and xref not in found:
            spare = (f"{xref[:_LONGEST_STEM]}_{number}" for number in count(2))
            xrefs[xref] = next(each for each in spare if each not in used)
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
    gone = {each for each in old.values() if each.present and not each.hidden} - taken
    hints = {hint for each in gone for hint in _hints(each, {})}
    for xref, each in new.items():
        if each not in pairs and not hints.isdisjoint(_hints(each, pairs)):
            sort = gettext_noop(
                "@{xref}@ has the name, number or relatives of a record that has left the file,"
                " but is not clearly the same, so it became a new record."
            )
            tree.repairs.note(tree.records[xref].line, sort, xref=xref)


def _hints(
    sketch: RecordSketch, pairs: dict[RecordSketch, RecordSketch]
) -> set[tuple[object, ...]]:
    hints: set[tuple[object, ...]] = {("xref", sketch.number), (sketch.sort, sketch.name or sketch)}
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
