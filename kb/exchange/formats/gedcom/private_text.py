"""Making private the text that would give away what a tree keeps private."""

import re
from collections.abc import Iterable
from urllib.parse import unquote

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.kin import ROLES, Family
from kb.exchange.formats.gedcom.marks import (
    MAY_BE_MARKED,
    SOCIAL_SECURITY_NUMBER,
    is_mark,
    is_restricted,
)
from kb.exchange.formats.gedcom.markup import plain_text
from kb.exchange.formats.gedcom.private_names import PrivateNames
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.statement_writer import Sink
from kb.exchange.formats.gedcom.structures import Structure, from_text
from kb.values import Literal
from kb.values.translation import gettext as _

_NAMES_SHOWN = 5
_NAMING = (v.LABEL, v.OTHER_NAME, v.GIVEN_NAME, v.SURNAME)
# An export names this site as its source, so the header must say whose brackets they are.
_BRACKETS = "_PRIVATE_BRACKETS"


def note_private_brackets(tree: Tree) -> None:
    """Add a line to the header of a tree from Legacy that has private text in [[ ]]."""
    source = tree.header.first("SOUR") or tree.header
    is_legacy = "legacy" in f"{source.value} {source.text('NAME')}".lower()
    if is_legacy and not tree.header.first(_BRACKETS):
        records = (tree.header, *tree.records.values(), *tree.loose)
        if any("[[" in line.value for record in records for line in record.walk()):
            tree.header.children.append(Structure(_BRACKETS, "Y"))


class Secrets:
    """Tells which texts of a tree are private. `private` holds the xrefs of its private records.

    `departed` are private people who are no longer in the file.
    """

    def __init__(self, tree: Tree, private: set[str], departed: Iterable[Structure] = ()) -> None:
        people = (record for record in tree.records.values() if record.tag == "INDI")
        self._names = PrivateNames(people, private, departed)
        self._has_private_brackets = tree.header.first(_BRACKETS) is not None
        self._named: dict[str, None] = {}
        self._namesakes: dict[str, None] = {}
        self._saw_brackets = False

    def are_in(self, text: str) -> bool:
        return self.are_in_claim("", text)

    def are_in_claim(self, predicate: str, text: str) -> bool:
        plain = plain_text(text)  # HTML can spell a name with entities, or break it with tags.
        name, namesake = self._names.look_in(text if plain == text else f"{text}\n{plain}")
        if name:
            self._named[name] = None
        elif namesake and predicate not in _NAMING and not text.startswith("NAME "):
            self._namesakes[namesake] = None
        return self.are_marked(predicate, text) or bool(name)

    def are_marked(self, predicate: str, text: str) -> bool:
        """Whether a claim's text has a mark, private brackets or an identity number."""
        if "[[" in text:
            self._saw_brackets = True
            if self._has_private_brackets:
                return True
        if SOCIAL_SECURITY_NUMBER.search(text):
            return True
        if predicate not in (v.KEPT, v.KEPT_RECORD) or not MAY_BE_MARKED.search(text):
            return False
        return any(is_mark(line) or is_restricted(line) for line in from_text(text).walk())

    def warnings(self) -> list[str]:
        found = []
        if names := list(self._named):
            message = _("Text that names a private person is private too. It names: %(names)s.")
            found.append(message % {"names": _some(names)})
        if names := list(self._namesakes):
            message = _(
                "Text stays public if its name fits both a public and a private person. Check"
                " what is said of: %(names)s."
            )
            found.append(message % {"names": _some(names)})
        if self._saw_brackets and self._has_private_brackets:
            found.append(_("Legacy keeps text in [[ ]] private, so claims with it are private."))
        elif self._saw_brackets:
            found.append(
                _("Text in [[ ]] is taken for a link and not hidden: the file is not Legacy's.")
            )
        return found


class Screen:
    """A `Sink` that passes all on, and makes private what holds `secrets` or bears a mark."""

    def __init__(
        self, sink: Sink, secrets: Secrets, tree: Tree, families: dict[str, Family], *, base: str
    ) -> None:
        self._sink, self._secrets, self._base = sink, secrets, base
        self._hidden: set[str] = set()
        self._people = {self._term(x) for x, record in tree.records.items() if record.tag == "INDI"}
        self._tree = tree
        self._secret_files: set[str] | None = None
        # Pairs of a subject and either an object or a predicate.
        self._marked: set[tuple[str, str]] = set()
        self._secret_events = {
            kind.value.casefold()
            for kind in tree.loose
            if kind.tag == "_EVENT_DEFN" and is_restricted(kind)
        }
        self._titles: dict[str, Structure] = {}
        for xref, record in tree.records.items():
            if record.tag in ("INDI", "FAM"):
                self._note_marked_lines(record, families)
            else:
                self._titles[self._term(xref)] = record

    def add(
        self,
        subject: str,
        predicate: str,
        target: str | Literal,
        *,
        source: str | None = None,
        private: bool = False,
    ) -> None:
        if isinstance(target, str):
            private = private or (subject, target) in self._marked
        elif not private:
            has_words = target.kind in ("text", "url") or "(" in target.text
            private = (subject, predicate) in self._marked or (
                has_words and self._is_secret(subject, predicate, target.text)
            )
        self._sink.add(subject, predicate, target, source=source, private=private)

    def describe(
        self, term: str, *, private: bool = False, citation: dict[str, str] | None = None
    ) -> None:
        if not private and term in self._titles:
            private = self._has_secret_title(self._titles[term])
        if private or any(map(self._secrets.are_in, (citation or {}).values())):
            self._hidden.add(term)
        self._sink.describe(term, private=term in self._hidden, citation=citation)

    def _is_secret(self, subject: str, predicate: str, text: str) -> bool:
        """Judge a text. Any record but a person is hidden whole if its name is a secret."""
        if subject in self._hidden:
            # A mark must outlast the record's being opened by hand. Its own name must not.
            return self._secrets.are_marked(predicate, text)
        is_secret = self._secrets.are_in_claim(predicate, text)
        if predicate == v.LABEL and subject not in self._people:
            is_file = subject.startswith(f"{self._base}file/")
            if (
                is_secret
                or text.casefold() in self._secret_events
                or (is_file and _file_name(text) in self._files_with_secret_captions())
            ):
                self.describe(subject, private=True)
        return is_secret

    def _has_secret_title(self, record: Structure) -> bool:
        files = record.all("FILE", "_FILE") if record.tag == "OBJE" else []
        texts = (text for line in (record, *files) for text in (line.value, line.text("TITL")))
        return any(map(self._secrets.are_in, filter(None, texts)))

    def _files_with_secret_captions(self) -> set[str]:
        if self._secret_files is None:
            lines = (line for record in self._tree.records.values() for line in record.walk())
            self._secret_files = {
                _file_name(file.value)
                for line in lines
                if line.tag == "OBJE" and self._has_secret_title(line)
                for file in line.walk()
                if file.tag in ("FILE", "_FILE", "TRAN")
            }
        return self._secret_files

    def _note_marked_lines(self, record: Structure, families: dict[str, Family]) -> None:
        for line in record.children:
            if not (line.children and line.tag in (*ROLES, "FAMC", "FAMS", "SEX")):
                continue
            if not is_restricted(line):
                continue
            if line.tag == "SEX":
                self._marked.add((self._term(record.xref), v.GENDER))
                continue
            ends = (record.xref, line.pointer)
            xref, member = ends if record.tag == "FAM" else reversed(ends)
            if family := families.get(xref):
                children = [] if line.tag in ("CHIL", "FAMC") else family.children
                for other in (xref, *family.partners, *children):
                    pair = self._term(member), self._term(other)
                    self._marked.update((pair, (pair[1], pair[0])))

    def _term(self, xref: str) -> str:
        return v.term_of(self._base, xref)


def _some(names: list[str]) -> str:
    return ", ".join(names[:_NAMES_SHOWN] + ["…"] * (len(names) > _NAMES_SHOWN))


def _file_name(path: str) -> str:
    return re.split(r"[\\/]", unquote(path))[-1].casefold()
