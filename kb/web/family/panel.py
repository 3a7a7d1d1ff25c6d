"""A person's relatives, from the links in both directions, for their entry and their table."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from kb.exchange.formats.gedcom import vocabulary as v
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named
from kb.lens.records.record_claims import Part
from kb.lens.records.siblings import siblings
from kb.values.iris import expand
from kb.web.reading.panels import Shown

SIBLING = expand("schema:sibling")


@dataclass(frozen=True)
class RelativeKind:
    """One kind of relative: the fields that lead from a person to them, and back from them."""

    heading: Any
    outward: tuple[str, ...] = ()
    inward: tuple[str, ...] = ()


PARENTS = RelativeKind(gettext_lazy("Parents"), (v.PARENT, v.ADOPTIVE_PARENT), (v.CHILDREN,))
SIBLINGS = RelativeKind(gettext_lazy("Siblings"), (SIBLING,), (SIBLING,))
CHILDREN = RelativeKind(gettext_lazy("Children"), (v.CHILDREN,), (v.PARENT, v.ADOPTIVE_PARENT))
KINSHIPS = (
    PARENTS,
    RelativeKind(gettext_lazy("Step-parents"), (v.STEP_PARENT,)),
    RelativeKind(gettext_lazy("Foster parents"), (v.FOSTER_PARENT,)),
    RelativeKind(gettext_lazy("Guardians"), (v.GUARDIAN,)),
    RelativeKind(gettext_lazy("Disproven parents"), (v.DISPROVEN_PARENT,)),
    SIBLINGS,
    RelativeKind(gettext_lazy("Spouses"), (v.SPOUSE,), (v.SPOUSE,)),
    RelativeKind(gettext_lazy("Partners"), (v.PARTNER,), (v.PARTNER,)),
    CHILDREN,
    RelativeKind(gettext_lazy("Stepchildren"), inward=(v.STEP_PARENT,)),
    RelativeKind(gettext_lazy("Foster children"), inward=(v.FOSTER_PARENT,)),
    RelativeKind(gettext_lazy("Wards"), inward=(v.GUARDIAN,)),
    RelativeKind(gettext_lazy("Disproven children"), inward=(v.DISPROVEN_PARENT,)),
)


@dataclass
class Kin:
    """One relative, and the claims that say so. A sibling may be known by their parents alone."""

    person: Named
    claims: list[Claim] = field(default_factory=list)
    mark: str = ""


def panel(shown: Shown) -> str:
    """The relatives at a glance, above the table of claims."""
    own, linking = (shown.around.claims[part] for part in (Part.SUBJECT, Part.OBJECT))
    if not (found := relatives(shown, own, linking)):
        return ""
    context = {"record": shown.record, "relatives": found.items(), **charts(found)}
    return render_to_string("family/panel.html", context, shown.request)


def charts(found: dict[RelativeKind, list[Kin]]) -> dict[str, bool]:
    """What family/_chart_links.html needs, besides `record`."""
    return {"has_parents": PARENTS in found, "has_children": CHILDREN in found}


def relatives(
    shown: Shown, own: list[Claim], linking: list[Claim]
) -> dict[RelativeKind, list[Kin]]:
    """The kinds of relative that these claims from and to the record give it, in order."""
    found = {kinship: _kin(kinship, own, linking) for kinship in KINSHIPS}
    parents = [key for key, kin in found[PARENTS].items() if any(c.explicit for c in kin.claims)]
    homes = _keys(c.subject for c in linking if c.predicate.iri == v.MEMBERS["CHIL"])
    if parents or homes:
        for each in siblings(shown.lens, shown.node.pk, parents, homes):
            kin = found[SIBLINGS].setdefault(each.person.key or 0, Kin(each.person))
            kin.claims = [claim for claim in kin.claims if claim.explicit]
            kin.mark = _("by adoption") if each.adoptive else _("half") if each.half else ""
    return {kinship: list(people.values()) for kinship, people in found.items() if people}


def _kin(kinship: RelativeKind, own: list[Claim], linking: list[Claim]) -> dict[int, Kin]:
    ends = [(claim.object, claim) for claim in own if claim.predicate.iri in kinship.outward]
    ends += [(claim.subject, claim) for claim in linking if claim.predicate.iri in kinship.inward]
    found: dict[int, Kin] = {}
    for person, claim in ends:
        if person and person.key:
            kin = found.setdefault(person.key, Kin(person))
            kin.claims.append(claim)
            if claim.predicate.iri == v.ADOPTIVE_PARENT:
                kin.mark = _("adoptive") if kinship is PARENTS else _("adopted")
    return found


def _keys(nodes: Iterable[Named]) -> list[int]:
    return list(dict.fromkeys(node.key for node in nodes if node.key))
