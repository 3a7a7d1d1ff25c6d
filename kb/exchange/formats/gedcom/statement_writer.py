"""Emitting statements about a tree's records, and the places, citations and files they share."""

import hashlib
from collections.abc import Mapping
from itertools import pairwise
from typing import Protocol
from urllib.parse import quote, unquote

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.markup import plain_text
from kb.exchange.formats.gedcom.places import coordinates, larger_places, shown_place, tidy_name
from kb.exchange.formats.gedcom.privacy import is_restricted
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.structures import Structure, as_text
from kb.values import Literal, literal_from_json, literal_from_rdf
from kb.values.translation import gettext_noop

_CITED_LENGTH = 1000


class Sink(Protocol):
    def add(
        self,
        subject: str,
        predicate: str,
        target: str | Literal,
        *,
        source: str | None = None,
        private: bool = False,
    ) -> object: ...

    def describe(
        self, term: str, *, private: bool = False, citation: dict[str, str] | None = None
    ) -> None: ...


class Stating:
    """Sends a tree's statements to a `Sink`, and names the nodes in them.

    `private` holds xrefs, and `files` the uploads of an archive by their paths in it.
    """

    def __init__(
        self, tree: Tree, sink: Sink, *, base: str, private: set[str], files: Mapping[str, Literal]
    ) -> None:
        self.sink, self.base, self.private = sink, base, private
        self._tree, self._files = tree, files
        # Whether each place or file is private, which it is unless something public uses it.
        self._shared: dict[str, bool] = {}
        self._cited: set[str] = set()
        self._places: dict[str, list[str]] = {}
        self._form = (tree.header.first("PLAC") or Structure("PLAC")).text("FORM")
        # Whether each of a place's pairs of coordinates is private.
        self._positions: dict[str, dict[tuple[str, str], bool]] = {}
        self._interpreted = False

    def finish(self) -> None:
        self._state_positions()
        if self._interpreted:
            self.say(f"{self.base}header", v.INTERPRETED, text_of("yes"))
        for term, private in self._shared.items():
            self.sink.describe(term, private=private)

    def term(self, xref: str) -> str:
        return v.term_of(self.base, xref)

    def say(
        self,
        subject: str,
        predicate: str,
        target: str | Literal,
        sources: list[str] | None = None,
        private: bool = False,
    ) -> None:
        for source in sources or (None,):
            self.sink.add(subject, predicate, target, source=source, private=private)

    def interpret(
        self, subject: str, predicate: str, target: str | Literal, *, private: bool
    ) -> None:
        """State what a kept line means. An export then writes the line only while this stands."""
        self._interpreted = True
        self.say(subject, predicate, target, private=private)

    def prose(self, node: str, line: Structure) -> Literal | None:
        """Return a note's text without HTML, if it has any text.

        The HTML is kept for the owners' exports. Nobody else reads it, or it would still show a
        note that was hidden.
        """
        text = line.value if line.text("MIME") == "text/plain" else plain_text(line.value)
        if text and text != line.value:
            self.say(node, v.AS_WRITTEN, text_of(line.value), private=True)
        return text_of(text) if text else None

    def keep(self, node: str, kept: Structure, predicate: str = v.KEPT) -> None:
        """Keep lines that have no predicate of their own, as the text of a meta claim.

        Lines that point to a private record may well speak of it, so they are private too.
        """
        secret = any(
            s.tag == "RESN" or s.pointer in self.private or is_restricted(s) for s in kept.walk()
        )
        self.say(node, predicate, text_of(as_text(kept)), private=secret)

    def place(self, name: str, private: bool) -> str:
        """Describe a place and the larger ones that it lies in, and return its term."""
        if name not in self._places:
            names = [tidy_name(name), *larger_places(tidy_name(name), self._form)]
            nodes = self._places[name] = list(map(self._named_place, names))
            for smaller, larger in pairwise(nodes):
                self.say(smaller, v.WITHIN, larger)
        for node in self._places[name]:
            self._shared[node] = private and self._shared[node]
        return self._places[name][0]

    def _named_place(self, name: str) -> str:
        node = self._place_term(name)
        if node not in self._shared:
            self._shared[node] = True
            self.say(node, v.TYPE, v.PLACE)
            self.say(node, v.LABEL, text_of(shown := shown_place(name)))
            if shown != name:  # the empty places between commas say which level each part is
                self.keep(node, Structure("PLAC", name))
        return node

    def _place_term(self, name: str) -> str:
        return f"{self.base}place/{_digest(name)}"

    def locate(self, node: str, place: Structure, private: bool) -> None:
        """Note the coordinates under a PLAC. They are private unless something public has them."""
        position = place.first("MAP")
        if not (position and position.text("LATI") and position.text("LONG")):
            return
        pair = coordinates(position)
        if pair is None:
            sort = gettext_noop("The coordinates of “{place}” cannot be read, and stay as text.")
            self._tree.repairs.note(position.line, sort, place=place.value)
        elif any(map(float, pair)):  # programs write zeros for a place that nobody looked up
            known = self._positions.setdefault(node, {})
            if known and pair not in known:
                sort = gettext_noop("“{place}” has other coordinates here than before.")
                self._tree.repairs.note(position.line, sort, place=place.value)
            private = private or any(map(is_restricted, place.walk()))
            known[pair] = private and known.get(pair, True)

    def _state_positions(self) -> None:
        # Some programs list their places once, after the people.
        for record in self._tree.loose:
            if record.tag in ("_PLAC", "_PLAC_DEFN"):
                place = record.first("PLAC") or record
                node = self._place_term(tidy_name(place.value))
                if node in self._shared and node not in self._positions:
                    self.locate(node, place, is_restricted(record))
        for node, pairs in self._positions.items():
            for pair, private in pairs.items():
                for predicate, degrees in zip((v.LATITUDE, v.LONGITUDE), pair, strict=True):
                    number = literal_from_json({"number": degrees})
                    self.interpret(node, predicate, number, private=private)

    def sources(self, cited: Structure, private: bool) -> list[str]:
        return [self._citation(citation, private) for citation in cited.all("SOUR")]

    def _citation(self, citation: Structure, private: bool) -> str:
        """Describe a citation once, and return its term.

        The same words cited in public and in private are two nodes, each with one audience.
        """
        source = self._tree.records.get(citation.pointer) or Structure("SOUR")
        private = private or is_restricted(citation) or citation.pointer in self.private
        fields = {
            "author": source.text("AUTH"),
            "title": source.text("TITL") or source.text("ABBR") or citation.value,
            "publisher": source.text("PUBL"),
            "page": citation.text("PAGE"),
            "quotation": (citation.first("DATA") or citation).text("TEXT"),
        }
        content = {key: text[:_CITED_LENGTH].strip() for key, text in fields.items() if text}
        node = f"{self.base}citation/{_digest(repr((as_text(citation), content, private)))}"
        if node not in self._cited:
            self._cited.add(node)
            plain = {key: plain_text(text)[:_CITED_LENGTH].strip() for key, text in fields.items()}
            content = {key: text for key, text in plain.items() if text}
            self.sink.describe(node, private=private, citation=content or {"title": "Untitled"})
            label = ", ".join(content[key] for key in ("author", "title", "page") if key in content)
            self.say(node, v.LABEL, text_of(label or "Untitled source"))
            self.keep(node, citation)
            if source.xref:
                self.say(node, v.DERIVED_FROM, self.term(source.xref))
        return node

    def attach_files(self, node: str, structure: Structure, private: bool) -> None:
        for child in structure.children if self._files else ():
            secret = is_restricted(child)
            matched = self._tree.media.get(child.value, "") if child.tag == "FILE" else ""
            if (path := matched or path_in(self._files, child)) in self._files:
                file = f"{self.base}file/{quote(path)}"
                self._shared[file] = private and self._shared.get(file, True)
                self.say(file, v.LABEL, text_of(path))
                self.say(file, v.CONTENT, self._files[path])
                self.say(node, v.FILE, file)
            self.attach_files(node, child, private or secret)


def path_in(paths: Mapping[str, object], line: Structure) -> str:
    """The path in an archive that a FILE line names, if it is one."""
    if line.tag not in ("FILE", "TRAN"):
        return ""
    path = line.value.replace("\\", "/").removeprefix("file:///").removeprefix("./")
    return next((each for each in (path, unquote(path)) if each in paths), "")


def text_of(text: str) -> Literal:
    return literal_from_rdf(text, None, None)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:20]
