"""The statements that a family makes about its members."""

from collections import defaultdict

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.denials import unmarried_marks
from kb.exchange.formats.gedcom.kin import Family
from kb.exchange.formats.gedcom.parentage import OF_ONE, ChildLinks, child_links, predicates_for
from kb.exchange.formats.gedcom.privacy import is_restricted
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.statement_writer import Stating
from kb.exchange.formats.gedcom.structures import Structure
from kb.values.translation import gettext_noop


class FamilyClaims:
    def __init__(self, tree: Tree, families: dict[str, Family], out: Stating) -> None:
        self._tree, self._families, self._out = tree, families, out
        self._links = child_links(tree.records)
        self._kinds: dict[tuple[str, str], set[str]] = defaultdict(set)
        for xref, family in families.items():
            for child in family.children:
                for role in OF_ONE:
                    for partner in family.members[role]:
                        self._kinds[child, partner].add(self._links[xref, child].kind(role))

    def state(self, record: Structure) -> None:
        out, family = self._out, self._families[record.xref]
        for role, members in family.members.items():
            for member in members:
                secret = role == "CHIL" and _is_secret(self._links[record.xref, member])
                out.say(out.term(record.xref), v.MEMBERS[role], out.term(member), private=secret)
        marks = unmarried_marks(record)
        for partner in family.partners:
            for other in family.partners:
                if other != partner:
                    self._couple(out.term(partner), out.term(other), record, marks)
            for child in family.children:
                self._parent(record, child, partner)
        for child in family.children:
            self._child(record, child)

    def _couple(self, one: str, other: str, family: Structure, marks: list[Structure]) -> None:
        if marks:
            secret = is_restricted(family) or _any_restricted(marks)
            self._out.interpret(one, v.PARTNER, other, private=secret)
        else:
            self._out.say(one, v.SPOUSE, other, private=is_restricted(family))

    def _parent(self, family: Structure, child: str, partner: str) -> None:
        out, links = self._out, self._links[family.xref, child]
        role = "HUSB" if partner in self._families[family.xref].members["HUSB"] else "WIFE"
        secret = is_restricted(family) or _is_secret(links)
        stated = predicates_for({links.kind(role)}) & predicates_for(self._kinds[child, partner])
        for predicate in sorted(stated):
            if predicate == v.PARENT:
                out.say(out.term(child), predicate, out.term(partner), private=secret)
                continue
            # The lines that say it are private with the family, so what they mean is too.
            lines = links.own + links.listed + links.adoptions
            hidden = secret or family.xref in out.private or _any_restricted(lines)
            out.interpret(out.term(child), predicate, out.term(partner), private=hidden)

    def _child(self, family: Structure, child: str) -> None:
        out, links = self._out, self._links[family.xref, child]
        for mark in links.unknown_marks():
            sort = gettext_noop(
                "“{text}” is not a known kind of parent. The link was read as an ordinary one."
            )
            self._tree.repairs.note(mark.line, sort, text=mark.value)
        if self._families[family.xref].partners:
            return
        # With no parent to say it of, nothing else would tell this child from a sibling.
        if not {v.PARENT, v.ADOPTIVE_PARENT}.intersection(map(links.kind, OF_ONE)):
            secret = _any_restricted(links.own + links.listed)
            out.say(out.term(family.xref), v.UNRELATED_CHILD, out.term(child), private=secret)


def _is_secret(links: ChildLinks) -> bool:
    return any(map(is_restricted, links.own + links.listed or links.adoptions))


def _any_restricted(lines: list[Structure]) -> bool:
    return any(is_restricted(each) for line in lines for each in line.walk())
