"""Who belongs to which family, going by both the families' lines and the people's."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from kb.exchange.formats import FormatError
from kb.exchange.formats.gedcom.parentage import adopters, adoptions_of
from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.structures import Structure
from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop

ROLES = ("HUSB", "WIFE", "CHIL")
MAX_PARTNERS = 10


@dataclass
class Family:
    """The xrefs of a family's members, by role."""

    members: dict[str, dict[str, None]] = field(default_factory=lambda: {r: {} for r in ROLES})

    @property
    def partners(self) -> list[str]:
        return list({**self.members["HUSB"], **self.members["WIFE"]})

    @property
    def children(self) -> list[str]:
        return list(self.members["CHIL"])


def families_of(tree: Tree) -> dict[str, Family]:
    families = {xref: Family() for xref, record in tree.records.items() if record.tag == "FAM"}
    for xref, family in families.items():
        for member in tree.records[xref].all(*ROLES):
            if member.pointer in tree.records:
                family.members[member.tag][member.pointer] = None
    for person in tree.records.values():
        for link in person.all("FAMC", "FAMS") if person.tag == "INDI" else ():
            if link.pointer in families:
                _join(tree, families[link.pointer], person, link)
    for person in tree.records.values():
        for xref, adoption in adoptions_of(person) if person.tag == "INDI" else ():
            if xref in families and person.xref not in families[xref].members["CHIL"]:
                _adopt(tree, families[xref], person, adoption)
    for xref, family in families.items():
        if len(family.partners) > MAX_PARTNERS:
            message = _("The family @%(xref)s@ has more than %(limit)s partners.") % {
                "xref": xref,
                "limit": MAX_PARTNERS,
            }
            raise FormatError(message, line=tree.records[xref].line)
    for xref in _own_ancestors(families):
        sort = gettext_noop(
            "@{xref}@ is their own ancestor. The links were kept for you to correct."
        )
        tree.repairs.note(tree.records[xref].line, sort, xref=xref)
    return families


def _join(tree: Tree, family: Family, person: Structure, link: Structure) -> None:
    roles = ("CHIL",) if link.tag == "FAMC" else ("HUSB", "WIFE")
    if not any(person.xref in family.members[role] for role in roles):
        role = roles[-1] if person.text("SEX").upper() == "F" else roles[0]
        family.members[role][person.xref] = None
        sort = gettext_noop("The family @{family}@ does not list @{person}@, who was added to it.")
        tree.repairs.note(link.line, sort, family=link.pointer, person=person.xref)


def _adopt(tree: Tree, family: Family, person: Structure, adoption: Structure) -> None:
    """Link a child whom only an ADOP event ties to a family."""
    roles = {role for role in ("HUSB", "WIFE") if family.members[role]}
    if roles.issubset(adopters(adoption)):
        _join(tree, family, person, adoption.all("FAMC")[0])
    else:
        sort = gettext_noop(
            "@{person}@ was adopted by one partner of a family that does not list them. No parent "
            "was linked."
        )
        tree.repairs.note(adoption.line, sort, person=person.xref)


def _own_ancestors(families: dict[str, Family]) -> Iterator[str]:
    """Yield one person from each loop of ancestry. Not recursive: a lineage can be very long."""
    parents: dict[str, list[str]] = defaultdict(list)
    for family in families.values():
        for child in family.children:
            parents[child] += family.partners
    done: set[str] = set()
    for start in list(parents):
        path = {} if start in done else {start: iter(parents[start])}
        while path:
            person = next(reversed(path))
            parent = next(path[person], None)
            if parent is None:
                done.add(path.popitem()[0])
            elif parent in path:
                yield parent
            elif parent not in done:
                path[parent] = iter(parents[parent])
