"""Making an export's families say what today's claims do about marriage and parentage.

Lines that were kept from an import stay as they came for as long as they agree with the claims.
"""

from collections import defaultdict

from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.composer import Composer
from kb.exchange.formats.gedcom.denials import is_partnership, unmarried_marks
from kb.exchange.formats.gedcom.households import Household
from kb.exchange.formats.gedcom.parentage import (
    MARK_TAGS,
    OF_ONE,
    ChildLinks,
    child_links,
    kind_named,
    predicates_for,
)
from kb.exchange.formats.gedcom.structures import Structure
from kb.exchange.formats.gedcom.things import TreeRecord

_WORDS = {
    v.PARENT: "natural",
    v.ADOPTIVE_PARENT: "adopted",
    v.STEP_PARENT: "step",
    v.FOSTER_PARENT: "foster",
    v.GUARDIAN: "guardian",
    v.DISPROVEN_PARENT: "disproven",
}
_STANDARD_TAGS = {v.ADOPTIVE_PARENT: "PEDI", v.FOSTER_PARENT: "PEDI", v.DISPROVEN_PARENT: "STAT"}


def mark_families(
    households: list[Household], records: dict[str, Structure], compose: Composer
) -> None:
    """Correct the composed `records`, which go by their xrefs, in place."""
    xrefs, links = compose.xrefs, child_links(records)
    written: dict[tuple[TreeRecord, TreeRecord], set[str]] = defaultdict(set)
    ties = []
    for household in households:
        _mark_couple(household, records[xrefs[household.family]], compose)
        partners = [(role, each) for role in OF_ONE for each in household.members[role]]
        for child in household.members["CHIL"]:
            tie = links[xrefs[household.family], xrefs[child]]
            ties.append((child, partners, tie))
            for role, partner in partners:
                written[child, partner].add(tie.kind(role))
    for child, partners, tie in ties:
        kinds = {role: tie.kind(role) for role, _partner in partners}
        wanted = dict(kinds)
        for role, partner in partners:
            claimed = {kind for kind in v.OTHER_PARENTS if partner in child.things(kind)}
            if claimed or compose.is_interpreted(child):
                if partner in child.things(v.PARENT) or child in partner.things(v.CHILDREN):
                    claimed.add(v.PARENT)
                if claimed != predicates_for(written[child, partner]):
                    wanted[role] = next((k for k in v.OTHER_PARENTS if k in claimed), v.PARENT)
        if wanted != kinds:
            _mark_child(tie, wanted, seven=compose.seven)


def _mark_couple(household: Household, record: Structure, compose: Composer) -> None:
    partners = household.partners
    married, unmarried = (
        any(partners.intersection(each.things(predicate)) for each in partners)
        for predicate in (v.SPOUSE, v.PARTNER)
    )
    marks = unmarried_marks(record)
    if unmarried and not married and not marks:
        standard = compose.seven and not record.first("MARR")
        record.children.append(Structure("NO", "MARR") if standard else Structure("_NMR"))
    elif married and not unmarried and marks and compose.is_interpreted(household.family):
        events = [c for c in marks if c.tag == "ENGA" or is_partnership(c)]
        record.children = [c for c in record.children if c not in marks or c in events]
        if unmarried_marks(record):
            record.children.append(Structure("MARR", "Y"))


def _mark_child(tie: ChildLinks, kinds: dict[str, str], *, seven: bool) -> None:
    for link in tie.own + tie.listed:
        link.children = [c for c in link.children if not (c.tag in MARK_TAGS and kind_named(c))]
    for adoption in tie.adoptions:
        adoption.children = adoption.without("FAMC").children
    kind, *others = set(kinds.values())
    if not others and kind in _STANDARD_TAGS:
        word = _WORDS[kind].upper() if seven else _WORDS[kind]
        tie.own[0].children = tie.own[0].without(_STANDARD_TAGS[kind]).children
        tie.own[0].children.append(Structure(_STANDARD_TAGS[kind], word))
    elif others or kind != v.PARENT:
        tie.listed[0].children = tie.listed[0].without(*OF_ONE.values()).children
        tie.listed[0].children += [Structure(OF_ONE[r], _WORDS[k]) for r, k in kinds.items()]
