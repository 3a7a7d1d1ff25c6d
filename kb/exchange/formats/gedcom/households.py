"""Grouping people into families for an export, by their current parent and spouse claims."""

from collections import defaultdict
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
        parents[person].update((p, None) for p in person.things(v.PARENT) if p in known)
        for child in filter(known.__contains__, person.things(v.CHILDREN)):
            parents[child][person] = None
        for spouse in person.things(v.SPOUSE):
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
        for start in range(0, len(left), 2):
            household_of(left[start : start + 2]).members["CHIL"].append(child)
    return found


def _new_household(partners: list[TreeRecord]) -> Household:
    def is_female(person: TreeRecord) -> bool:
        return any(text.lower() in _FEMALE for text in person.texts(v.GENDER))

    household = Household(TreeRecord())
    roles = ("WIFE",) if len(partners) == 1 and is_female(partners[0]) else ("HUSB", "WIFE")
    for role, partner in zip(roles, sorted(partners, key=is_female), strict=False):
        household.members[role].append(partner)
    return household
