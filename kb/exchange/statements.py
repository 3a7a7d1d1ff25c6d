"""A file's statements, checked and set aside on disk before the write lock is taken."""

import marshal
import tempfile
from collections.abc import Iterable, Iterator
from typing import Any

from django.utils.translation import gettext as _
from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, Quad

from kb.errors import Invalid, OverLimit
from kb.values import BadValue, literal_from_rdf
from kb.values.iris import MAX_IRI_BYTES, PREFIXES, check_iri

MAX_STATEMENTS = 20_000_000
BATCH = 20_000
_TYPE = PREFIXES["rdf"] + "type"
_DEFINES_VOCABULARY = {
    PREFIXES["rdfs"] + "Class",
    PREFIXES["rdfs"] + "Datatype",
    PREFIXES["rdf"] + "Property",
    PREFIXES["skos"] + "Concept",
    *(
        PREFIXES["owl"] + name
        for name in ("Class", "ObjectProperty", "DatatypeProperty", "AnnotationProperty")
    ),
}

# Subject, predicate and object as positions in `terms`, then the literal's fields or None.
Row = tuple[int, int, int | None, tuple[Any, ...] | None]


class Statements:
    """Distinct statements in the file's order. A term is an IRI, or `_:` and a blank node's name.

    `vocabulary` holds the terms used as predicates or types, or declared to be such. `described`
    holds those that occur as a subject.
    """

    def __init__(self) -> None:
        self.terms: dict[str, int] = {}
        self.vocabulary: set[int] = set()
        self.predicates: set[int] = set()
        self.described: set[int] = set()
        self.count = 0
        self._spool = tempfile.TemporaryFile()  # noqa: SIM115 - closed by __exit__
        self._sizes: list[int] = []

    def __enter__(self) -> "Statements":
        return self

    def __exit__(self, *_error: object) -> None:
        self._spool.close()

    def batches(self) -> Iterator[list[Row]]:
        self._spool.seek(0)
        for size in self._sizes:
            yield marshal.loads(self._spool.read(size))

    def take(self, quads: Iterable[Quad], warnings: list[str]) -> None:
        terms, seen, batch = self.terms, set[int](), list[Row]()
        shapes: dict[str, int] = {}
        rdf_type = None
        named_graphs, repeats = False, 0
        for quad in quads:
            start, link, end = quad.subject, quad.predicate.value, quad.object
            name = start.value if type(start) is NamedNode else _blank_name(start)
            subject = terms.setdefault(name, len(terms))
            predicate = terms.get(link)
            if predicate is None or predicate not in self.predicates:
                predicate = terms.setdefault(link, len(terms))
                self.predicates.add(predicate)
                rdf_type = predicate if link == _TYPE else rdf_type
            if type(end) is Literal:
                text, lang = end.value, end.language
                datatype = None if lang else end.datatype.value
                if lang and end.direction:
                    lang = f"{lang}--{end.direction.value}"
                shape = shapes.setdefault(lang or datatype or "", len(shapes) + 1)
                mark = shape << 64 | hash(text) & 0xFFFF_FFFF_FFFF_FFFF
                try:
                    row: Row = (
                        subject,
                        predicate,
                        None,
                        (*literal_from_rdf(text, lang, datatype),),
                    )
                except BadValue as error:
                    raise Invalid(f"{start} {quad.predicate}: {error}") from None
            else:
                target = end.value if type(end) is NamedNode else _blank_name(end)
                mark = terms.setdefault(target, len(terms))
                row = (subject, predicate, mark, None)
                if predicate == rdf_type:
                    self.vocabulary.add(mark)
                    if target in _DEFINES_VOCABULARY:
                        self.vocabulary.add(subject)
            named_graphs = named_graphs or type(quad.graph_name) is not DefaultGraph
            mark = mark << 64 | subject << 32 | predicate
            if mark in seen:
                repeats += 1
                continue
            seen.add(mark)
            batch.append(row)
            if len(batch) == BATCH:
                self._set_aside(batch)
        self._set_aside(batch)
        self.vocabulary |= self.predicates
        _check_lengths(terms)
        if repeats:
            message = _("Repeated statements were stored once (%(count)d repeats).")
            warnings.append(message % {"count": repeats})
        if named_graphs:
            warnings.append(_("The file's named graphs were merged into one document."))

    def _set_aside(self, batch: list[Row]) -> None:
        self.count += len(batch)
        if self.count > MAX_STATEMENTS:
            message = _("A file can hold at most %(limit)d statements. Divide it.")
            raise OverLimit(message % {"limit": MAX_STATEMENTS})
        if batch:
            self.described.update(row[0] for row in batch)
            self._sizes.append(self._spool.write(marshal.dumps(batch)))
            batch.clear()


def _blank_name(term: object) -> str:
    if type(term) is not BlankNode:
        message = _("Statements inside statements (RDF 1.2) cannot be imported: %(term)s")
        raise Invalid(message % {"term": str(term)[:200]})
    return "_:" + term.value


def _check_lengths(terms: Iterable[str]) -> None:
    for term in terms:
        if len(term) * 4 > MAX_IRI_BYTES and not term.startswith("_:"):
            try:
                check_iri(term)
            except BadValue as error:
                raise Invalid(error) from None
