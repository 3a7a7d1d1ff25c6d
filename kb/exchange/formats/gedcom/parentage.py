"""What each partner of a family is to a child of it: a parent by birth, or of another kind."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.denials import PROOF_TAGS, is_denied, is_disproven, plain_words
from kb.exchange.formats.gedcom.structures import Structure

# A kind of parent is named by its predicate.
_KINDS = {
    v.DISPROVEN_PARENT: re.compile(r"\b(?:disprove[nd]|refuted|widerlegt)"),
    v.ADOPTIVE_PARENT: re.compile(r"\b(?:ge)?adop"),
    v.STEP_PARENT: re.compile(r"\b(?:step|stief|styv|beau|belle|hijastr)"),
    v.FOSTER_PARENT: re.compile(r"\b(?:foster|pflege|pleeg|nourric|accueil|rada)"),
    v.GUARDIAN: re.compile(r"\b(?:guardian|ward\b|vormund|tut(?:eur|elle|or)|voogd)"),
    v.PARENT: re.compile(r"\b(?:birth|natur|biolog|leiblich|blood|genetic)"),
}
_SAYS_NOTHING = re.compile(r"|unknown|private|none|seal\w*|challenged|(?:il)?legitim\w*")
_OF_BOTH = ("PEDI", "_PEDI")
OF_ONE = {"HUSB": "_FREL", "WIFE": "_MREL"}
_NAMES_ONE = {"HUSB": re.compile(r"\(father\)", re.I), "WIFE": re.compile(r"\(mother\)", re.I)}
MARK_TAGS = (*_OF_BOTH, *OF_ONE.values(), *PROOF_TAGS)


@dataclass
class ChildLinks:
    """The lines that tie one child to one family: its FAMC and ADOP, and the family's CHIL."""

    own: list[Structure] = field(default_factory=list)
    listed: list[Structure] = field(default_factory=list)
    adoptions: list[Structure] = field(default_factory=list)

    def kind(self, role: str) -> str:
        """Return what the partner in this role is. What names one partner beats the rest."""
        links = self.own + self.listed
        if not (self.adoptions or any(link.children for link in links)):
            return v.PARENT
        # A child can be linked twice, as by a disproven birth and by an adoption.
        if any(side and all(map(is_disproven, side)) for side in (self.own, self.listed)):
            return v.DISPROVEN_PARENT
        marks = [mark for link in links if not is_disproven(link) for mark in link.children]
        for mark in marks:
            if mark.tag == OF_ONE[role] or _NAMES_ONE[role].search(mark.value):
                if is_disproven(mark):
                    return v.DISPROVEN_PARENT
                if kind := kind_named(mark):
                    return kind
        if any(role in adopters(adoption) for adoption in self.adoptions):
            return v.ADOPTIVE_PARENT
        for mark in marks:
            if mark.tag in OF_ONE.values() or any(
                p.search(mark.value) for p in _NAMES_ONE.values()
            ):
                continue
            kind = kind_named(mark)
            if kind and not (kind == v.ADOPTIVE_PARENT and self.adoptions):
                return kind
        return v.PARENT

    def unknown_marks(self) -> Iterator[Structure]:
        for link in self.own + self.listed:
            for mark in link.all(*_OF_BOTH, *OF_ONE.values()):
                if not (kind_named(mark) or _SAYS_NOTHING.fullmatch(plain_words(mark.value))):
                    yield mark


def kind_named(mark: Structure) -> str:
    if mark.tag not in MARK_TAGS:
        return ""
    words = plain_words(f"{mark.value} {mark.text('PHRASE')}")
    return next((kind for kind, pattern in _KINDS.items() if pattern.search(words)), "")


def adopters(adoption: Structure) -> tuple[str, ...]:
    """Return the roles of the partners who adopted."""
    who = (adoption.first("FAMC") or adoption).text("ADOP").upper()
    return (who,) if who in OF_ONE else tuple(OF_ONE)


def adoptions_of(person: Structure) -> Iterator[tuple[str, Structure]]:
    """Yield each adoption that names a family, after that family's xref."""
    for adoption in person.all("ADOP"):
        if (link := adoption.first("FAMC")) and not is_denied(adoption):
            yield link.pointer, adoption


def child_links(records: dict[str, Structure]) -> dict[tuple[str, str], ChildLinks]:
    """Return the links by the xrefs of the family and the child."""
    found: dict[tuple[str, str], ChildLinks] = defaultdict(ChildLinks)
    for xref, record in records.items():
        if record.tag == "FAM":
            for link in record.all("CHIL"):
                found[xref, link.pointer].listed.append(link)
        elif record.tag == "INDI":
            for link in record.all("FAMC"):
                found[link.pointer, xref].own.append(link)
            for family, adoption in adoptions_of(record):
                found[family, xref].adoptions.append(adoption)
    return found


def predicates_for(kinds: set[str]) -> set[str]:
    """Return the predicates from a child to someone who is these things in the child's families.

    A mother stays the mother when her child is also a stepchild in her second marriage.
    """
    if v.PARENT in kinds:
        return {v.PARENT}
    return kinds | {v.PARENT} if v.ADOPTIVE_PARENT in kinds else kinds
