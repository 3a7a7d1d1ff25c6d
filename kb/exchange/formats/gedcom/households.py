"""Grouping people into families for an export, by their current parent and spouse claims."""

from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.things import TreeRecord

_FEMALE = ("female", "f", "woman")


@dataclass
class Household:
    family: TreeRecord
    members: dict[str, list[TreeRecord]] = field(default_factory=lambda: {r: [] for r in v.MEMBERS})

    @property
    def partners(self) -> frozenset[TreeRecord]:
        return frozenset(self.members["HUSB"] + self.members["WIFE"])


def households(people: list[TreeRecord], families: list[TreeRecord]) -> list[Household]:
    known = set(people)
    parents: dict[TreeRecord, dict[TreeRecord, None]] = defaultdict(dict)
    couples: dict[frozenset[TreeRecord], list[TreeRecord]] = {}
    for person in people:
        for kind in (v.PARENT, *v.OTHER_PARENTS):
            parents[person].update((p, None) for p in person.things(kind) if p in known)
        for child in filter(known.__contains__, person.things(v.CHILDREN)):
            parents[child][person] = None
        for spouse in person.things(v.SPOUSE) + person.things(v.PARTNER):
            if spouse in known and spouse is not person:
                couples.setdefault(frozenset((person, spouse)), [person, spouse])

    found = []
    placed: dict[TreeRecord, set[TreeRecord]] = defaultdict(set)
    by_partners: dict[frozenset[TreeRecord], Household] = {}
    for family in families:
        members = {r: [m for m in family.things(p) if m in known] for r, p in v.MEMBERS.items()}
        household = Household(family, members)
        partners = household.partners
        members["CHIL"] = [child for child in members["CHIL"] if partners <= parents[child].keys()]
        if len(partners) == 2 and partners not in couples and not members["CHIL"]:
            continue
        for child in members["CHIL"]:
            placed[child] |= partners
        found.append(household)
        by_partners.setdefault(partners, household)

    def household_of(partners: list[TreeRecord]) -> Household:
        if frozenset(partners) not in by_partners:
            found.append(_new_household(partners))
            by_partners[frozenset(partners)] = found[-1]
        return by_partners[frozenset(partners)]

    for couple in couples.values():
        household_of(couple)
    for child in people:
        left = [parent for parent in parents[child] if parent not in placed[child]]
        for pair in _in_pairs(child, left, couples):
            household_of(pair).members["CHIL"].append(child)
    return found


def _in_pairs(
    child: TreeRecord, parents: list[TreeRecord], couples: Container[frozenset[TreeRecord]]
) -> Iterator[list[TreeRecord]]:
    """Pair a child's parents: those who are a couple, or else those of one kind."""

    def kinds(parent: TreeRecord) -> list[bool]:
        return [parent in child.things(kind) for kind in v.OTHER_PARENTS]

    while parents:
        first, *parents = parents
        mates = [other for other in parents if frozenset((first, other)) in couples]
        mate = (mates or [other for other in parents if kinds(other) == kinds(first)])[:1]
        parents = [other for other in parents if other not in mate]
        yield [first, *mate]


def _new_household(partners: list[TreeRecord]) -> Household:
    def is_female(person: TreeRecord) -> bool:
        return any(text.lower() in _FEMALE for text in person.texts(v.GENDER))

    household = Household(TreeRecord())
    roles = ("WIFE",) if len(partners) == 1 and is_female(partners[0]) else ("HUSB", "WIFE")
    for role, partner in zip(roles, sorted(partners, key=is_female), strict=False):
        household.members[role].append(partner)
    return household
