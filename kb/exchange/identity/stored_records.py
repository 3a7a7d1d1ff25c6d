"""What a document last said of each record, including the records that have since left it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter
from typing import Any
from uuid import UUID

from kb.lens import Lens
from kb.models import Node
from kb.terms import id_for_iri
from kb.values import Literal

_FIELDS = ("arc", "in_document", "subject", "predicate", "object", "source", *Literal._fields)


@dataclass
class StoredRecord:
    """A record's values by predicate. A link's value is the term of the record that it leads to.

    `present` is false once all that the document said of it has been removed. `sources` has
    what its claims cite besides the document, each with the term that the claim links to, if any.
    """

    present: bool
    values: dict[str, list[Literal | str]] = field(default_factory=dict)
    sources: set[tuple[str, str]] = field(default_factory=set)

    def texts(self, predicate: str) -> list[str]:
        return [each.text for each in self.values.get(predicate, []) if isinstance(each, Literal)]


def stored_records(lens: Lens, document: Node | None) -> dict[str, StoredRecord]:
    """The records of a document that the lens shows, by term, in the order they came.

    Values are as a file gave them, since the next file knows nothing of edits made on the site.
    """
    if document is None:
        return {}
    # A caption's subject is a claim, which is no record.
    versions = lens.history().filter(arc__document=document, subject__arc=None)
    versions = versions.order_by("arc", "revision")
    rows = versions.values_list(*_FIELDS).iterator(chunk_size=5_000)
    stated: list[tuple[Any, ...]] = []
    for _arc, group in groupby(rows, itemgetter(0)):
        history = list(group)
        if said := next((row for row in reversed(history) if row[1] and row[3]), None):
            stated.append((history[-1][3] is not None, *said[2:6], Literal(*said[6:])))
    terms = terms_of({key for row in stated for key in row[1:5] if key})
    present = {subject for stands, subject, *_said in stated if stands}
    records: dict[str, StoredRecord] = {}
    for stands, subject, predicate, end, source, value in stated:
        if stands or subject not in present:
            record = records.setdefault(terms[subject], StoredRecord(subject in present))
            record.values.setdefault(terms[predicate], []).append(terms[end] if end else value)
            if source and source != document.pk:
                record.sources.add((terms[source], terms[end] if end else ""))
    return records


def terms_of(keys: Iterable[int]) -> dict[int, str]:
    """The term by which a file names each of these nodes, which came through a lens."""
    nodes = Node.objects.filter(pk__among=keys).values_list("pk", "iri", "uuid")
    return {key: term_for(iri, uuid) for key, iri, uuid in nodes}


def term_for(iri: str | None, uuid: UUID) -> str:
    """A node's IRI, or its id where the IRI alone could mean another node."""
    own = iri and (id_for_iri(iri) == uuid or (iri.startswith("urn:uuid:") and "#" in iri))
    return iri if iri and own else uuid.urn
