"""Emitting statements about a tree's records, and the places, citations and files they share."""

import hashlib
from collections.abc import Mapping
from typing import Protocol
from urllib.parse import quote, unquote

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.privacy import is_restricted
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.structures import Structure, as_text
from kb.values import Literal, literal_from_rdf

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
    ) -> None: ...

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

    def finish(self) -> None:
        for term, private in self._shared.items():
            self.sink.describe(term, private=private)

    def term(self, xref: str) -> str:
        return f"{self.base}@{quote(xref, safe='')}@"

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

    def keep(self, node: str, kept: Structure, predicate: str = v.KEPT) -> None:
        """Keep lines that have no predicate of their own, as the text of a meta claim.

        Lines that point to a private record may well speak of it, so they are private too.
        """
        secret = any(s.tag == "RESN" or s.pointer in self.private for s in kept.walk())
        self.say(node, predicate, text_of(as_text(kept)), private=secret)

    def place(self, name: str, private: bool) -> str:
        name = ", ".join(" ".join(part.split()) for part in name.split(",")).strip()
        node = f"{self.base}place/{_digest(name)}"
        if node not in self._shared:
            self.say(node, v.TYPE, v.PLACE)
            shown = ", ".join(filter(None, map(str.strip, name.split(",")))) or name
            self.say(node, v.LABEL, text_of(shown))
            if shown != name:  # the empty places between commas say which level each part is
                self.keep(node, Structure("PLAC", name))
        self._shared[node] = private and self._shared.get(node, True)
        return node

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
            if path := path_in(self._files, child):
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
