"""A file's statements, checked and set aside on disk before the write lock is taken."""

import marshal
import os
import tempfile
from array import array
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, compress, repeat
from operator import eq
from typing import Any

from django.utils.translation import gettext as _
from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, Quad

from kb.errors import Invalid, OverLimit, blame
from kb.moderation.admission.drafts import LITERAL
from kb.moderation.drafting.changes import read_node
from kb.values import BadValue, literal_from_rdf
from kb.values import Literal as Value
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

_CLAIM = "urn:claimbook:statement/"
_NO_LITERAL = ("", "", "", "", None, None, "")


class Statements:
    """Distinct statements in the file's order: the `DraftTable` that admission takes.

    A term is an IRI, or `_:` and a blank node's name. Literals, which are most of a file's bulk,
    wait on disk. `sources` and `private` go by a statement's place, `citations` and
    `private_terms` by a term's position. With `pair_changes`, a later put takes a gone and a new
    statement with the same subject and predicate as one claim that changed. `claim_terms`
    has, by place, the terms that stand for statements of which others speak.
    """

    def __init__(self) -> None:
        self.terms: dict[str, int] = {}
        self.subjects, self.predicates, self.objects = array("i"), array("i"), array("i")
        self._spool = tempfile.TemporaryFile()  # noqa: SIM115 - closed by __exit__
        self._sizes: list[int] = []
        self._batch: list[tuple[Any, ...]] = []
        self._added: dict[tuple[Any, ...], int] = {}
        self.sources: dict[int, int] = {}
        self.private: set[int] = set()
        self.citations: dict[int, dict[str, str]] = {}
        self.private_terms: set[int] = set()
        self.pair_changes = False
        self.claim_terms: dict[int, str] = {}

    def __enter__(self) -> "Statements":
        return self

    def __exit__(self, *_error: object) -> None:
        self._spool.close()

    def __len__(self) -> int:
        return len(self.subjects)

    def literals(self) -> Iterator[list[tuple[Any, ...]]]:
        """Yield batches of each statement's literal fields, which are empty for a link."""
        self._set_aside(self._batch)
        start = 0
        for size in self._sizes:
            self._spool.seek(start)
            start += size
            yield marshal.loads(self._spool.read(size))

    def add(
        self,
        subject: str,
        predicate: str,
        target: str | Value,
        *,
        source: str | None = None,
        private: bool = False,
    ) -> int:
        """Add a statement, and return its place.

        `source` is the term of a source node, by default the document.
        The same statement from two sources is two arcs. Only its owners may read a private one.
        """
        start, link = self._position(subject), self._position(predicate)
        origin = None if source is None else self._position(source)
        literal: tuple[Any, ...]
        if isinstance(target, str):
            end, literal = self._position(target), _NO_LITERAL
        else:
            end, literal = LITERAL, (str(target.kind), *target[1:])
        mark = (start, link, end, origin, hash(literal[1:4]))
        place = self._added.setdefault(mark, len(self))
        if private:
            self.private.add(place)
        if place < len(self):
            return place
        if origin is not None:
            self.sources[place] = origin
        self.subjects.append(start)
        self.predicates.append(link)
        self.objects.append(end)
        self._batch.append(literal)
        if len(self._batch) == BATCH:
            self._set_aside(self._batch)
        return place

    def term_for_claim(self, place: int) -> str:
        """A term that stands for the statement at this place, to be the subject of others."""
        return self.claim_terms.setdefault(place, f"{_CLAIM}{place}")

    def describe(
        self, term: str, *, private: bool = False, citation: dict[str, str] | None = None
    ) -> None:
        """Make a term's node one that only its owner may read, or a citation, or both."""
        if private:
            self.private_terms.add(self._position(term))
        if citation is not None:
            self.citations[self._position(term)] = read_node({"citation": citation})["citation"]

    def _position(self, term: str) -> int:
        if (position := self.terms.get(term)) is None:
            if not term.startswith("_:"):
                with blame():
                    check_iri(term)
            position = self.terms[term] = len(self.terms)
        return position

    def rename(self, terms: Mapping[str, str]) -> None:
        """Replace terms by others, all at once. Two that become the same are joined."""
        renamed: dict[str, int] = {}
        moved = [renamed.setdefault(terms.get(term, term), len(renamed)) for term in self.terms]
        if len(renamed) < len(self.terms):
            self.subjects, self.predicates, self.objects = (
                array("i", (at if at == LITERAL else moved[at] for at in column))
                for column in (self.subjects, self.predicates, self.objects)
            )
            self.sources = {place: moved[at] for place, at in self.sources.items()}
            self.citations = {moved[at]: fields for at, fields in self.citations.items()}
            self.private_terms = {moved[at] for at in self.private_terms}
        self.terms = renamed

    def __iter__(self) -> Iterator[tuple[str, str, str | Value]]:
        """Yield each statement's subject, predicate and target, as `add` takes them."""
        terms = list(self.terms)
        columns = (self.subjects, self.predicates, self.objects)
        for start, link, end, literal in zip(
            *columns, chain.from_iterable(self.literals()), strict=True
        ):
            yield terms[start], terms[link], Value(*literal) if end == LITERAL else terms[end]

    def keep(self, places: list[int]) -> None:
        """Keep only the statements at `places`, which must ascend. Terms keep their positions."""
        if len(places) == len(self):
            return
        renumbered = {place: new for new, place in enumerate(places)}
        spool, sizes = tempfile.TemporaryFile(), []  # noqa: SIM115 - closed by __exit__
        wanted = map(renumbered.__contains__, range(len(self)))
        for batch in self.literals():
            if kept := list(compress(batch, wanted)):
                sizes.append(spool.write(marshal.dumps(kept)))
        self._spool.close()
        self._spool, self._sizes = spool, sizes
        self.subjects, self.predicates, self.objects = (
            array("i", map(column.__getitem__, places))
            for column in (self.subjects, self.predicates, self.objects)
        )
        self.sources = {renumbered[at]: s for at, s in self.sources.items() if at in renumbered}
        self.private = {renumbered[at] for at in self.private if at in renumbered}

    def terms_used(self) -> set[int]:
        return {*self.subjects, *self.predicates, *self.objects, *self.sources.values()}

    def vocabulary(self) -> set[int]:
        """The terms used as predicates or as types, or declared to be such."""
        rdf_type = self.terms.get(_TYPE)
        defining = {self.terms.get(iri) for iri in _DEFINES_VOCABULARY}
        found = set(self.predicates)
        typed = map(eq, self.predicates, repeat(rdf_type))
        for subject, kind in compress(zip(self.subjects, self.objects, strict=True), typed):
            found.add(kind)
            if kind in defining:
                found.add(subject)
        return found

    def take(self, quads: Iterable[Quad], warnings: list[str]) -> None:
        """Add parsed RDF quads, dropping repeats and merging named graphs, with warnings."""
        terms, seen, batch = self.terms, set[int](), list[tuple[Any, ...]]()
        add_subject, add_predicate = self.subjects.append, self.predicates.append
        add_object = self.objects.append
        shapes: dict[str, int] = {}
        named_graphs, repeats = False, 0
        for quad in quads:
            start, end = quad.subject, quad.object
            name = start.value if type(start) is NamedNode else _blank_name(start)
            subject = terms.setdefault(name, len(terms))
            predicate = terms.setdefault(quad.predicate.value, len(terms))
            if type(end) is Literal:
                target, literal = LITERAL, _literal(quad, end)
                shape = shapes.setdefault(literal[2] or literal[3], len(shapes) + 1)
                mark = shape << 64 | hash(literal[1]) & 0xFFFF_FFFF_FFFF_FFFF
            else:
                name = end.value if type(end) is NamedNode else _blank_name(end)
                mark = target = terms.setdefault(name, len(terms))
                literal = _NO_LITERAL
            named_graphs = named_graphs or type(quad.graph_name) is not DefaultGraph
            mark = mark << 64 | subject << 32 | predicate
            if mark in seen:
                repeats += 1
                continue
            seen.add(mark)
            add_subject(subject)
            add_predicate(predicate)
            add_object(target)
            batch.append(literal)
            if len(batch) == BATCH:
                self._set_aside(batch)
        self._set_aside(batch)
        _check_lengths(terms)
        if repeats:
            message = _("Repeated statements were stored once (%(count)d repeats).")
            warnings.append(message % {"count": repeats})
        if named_graphs:
            warnings.append(_("The file's named graphs were merged into one document."))

    def _set_aside(self, batch: list[tuple[Any, ...]]) -> None:
        if len(self) > MAX_STATEMENTS:
            message = _("A file can hold at most %(limit)d statements. Divide it.")
            raise OverLimit(message % {"limit": MAX_STATEMENTS})
        if batch:
            self._spool.seek(0, os.SEEK_END)
            self._sizes.append(self._spool.write(marshal.dumps(batch)))
            batch.clear()


def _literal(quad: Quad, term: Literal) -> tuple[Any, ...]:
    lang = term.language
    if lang and term.direction:
        lang = f"{lang}--{term.direction.value}"
    try:
        return (*literal_from_rdf(term.value, lang, None if lang else term.datatype.value),)
    except BadValue as error:
        raise Invalid(f"{quad.subject} {quad.predicate}: {error}") from None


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
