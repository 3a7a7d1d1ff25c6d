"""A document's own export, put back with or without edits.

An export has what members did on the site, which the document does not hold. So the document is
exported again, and only the difference between that and the file is applied to it.
"""

import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from uuid import UUID

from django.utils.translation import gettext as _

from kb.exchange.documents.export_edits import apply_edits
from kb.exchange.documents.exports import export
from kb.exchange.formats.gedcom.reader import OWN_SUBMITTER, Tree, read_tree
from kb.exchange.formats.gedcom.uids import uid_in
from kb.exchange.formats.gedcom.vocabulary import term_of
from kb.exchange.formats.zips import is_zip
from kb.exchange.gedcom.known_xrefs import KnownTree, with_known_xrefs, with_own_xrefs
from kb.exchange.gedcom.sketches import RecordSink
from kb.exchange.identity.stored_records import StoredRecord, stored_records, term_for
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.lens.records.references import as_uuid
from kb.models import Node

Conversion = Callable[[Reading, KnownTree, Statements], None]


def state_tree(reading: Reading, tree: Tree, statements: Statements, convert: Conversion) -> None:
    """Convert a tree under its document's xrefs, and as a returned export if it is one."""
    if not _is_an_export(reading, tree):
        convert(reading, with_known_xrefs(reading, tree), statements)
        return
    held = stored_records(reading.lens, reading.document)
    if not any(record.present for record in held.values()):
        convert(reading, with_known_xrefs(reading, tree, held), statements)
        return
    current = _current_export(reading, seven=tree.seven)
    guests = dict(_people_of_the_site(reading, current))
    xrefs = {xref: f"U{node.uuid.hex}" for xref, node in guests.items()}
    terms = {term_of(reading.base, xrefs[x]): term_for(n.iri, n.uuid) for x, n in guests.items()}
    with Statements() as exported, Statements() as returned:
        unheard = replace(reading, warnings=[])
        convert(unheard, with_own_xrefs(reading, current, held, xrefs), exported)
        known = {term: replace(record, present=False) for term, record in held.items()}
        convert(reading, with_known_xrefs(reading, tree, known | _records(exported)), returned)
        exported.rename(terms)
        returned.rename(terms)
        statements.pair_changes = True
        if staying := apply_edits(reading, exported, returned, statements):
            message = _(
                "The file lacks or changes statements that were made on the site (%(count)d). They"
                " stay until someone changes them there."
            )
            reading.warnings.append(message % {"count": staying})


def _is_an_export(reading: Reading, tree: Tree) -> bool:
    if reading.is_repeat or not (reading.document and reading.document.created_id):
        return False
    return tree.header.text("SOUR") == OWN_SUBMITTER or any(_people_of_the_site(reading, tree))


def _people_of_the_site(reading: Reading, tree: Tree) -> Iterator[tuple[str, Node]]:
    """The people whose UID is the id of a record that the sender sees, each with their xref."""
    xrefs: dict[UUID, str] = {}
    for xref, record in tree.records.items():
        for line in record.all("_UID", "UID") if record.tag == "INDI" else ():
            if id := as_uuid(uid_in(f"UID {line.value}")):
                xrefs[id] = xref
    nodes = Node.objects.filter(reading.lens.can_read("id"), uuid__among=xrefs)
    for node in nodes.order_by("pk") if xrefs else ():
        if not (node.iri or "").startswith(f"{reading.base}@"):
            yield xrefs[node.uuid], node


def _current_export(reading: Reading, *, seven: bool) -> Tree:
    options = {
        "version": "7" if seven else "5.5.1",
        "archive": "yes" if is_zip(reading.path) else "no",
    }
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder, "export")).open("wb") as out:
            name = reading.document_name
            export(reading.lens, out, format="gedcom", document=name, options=options)
        return read_tree(path)


def _records(statements: Statements) -> dict[str, StoredRecord]:
    sink, terms = RecordSink(), list(statements.terms)
    for place, said in enumerate(statements):
        source = statements.sources.get(place)
        sink.add(*said, source=None if source is None else terms[source])
    return dict(sink.records)
