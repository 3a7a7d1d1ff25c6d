"""The panel on a person's page: birth, death, relatives and life events."""

from collections import defaultdict
from collections.abc import Container

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from kb.exchange.formats.gedcom import vocabulary as v
from kb.lens.records.claims import Claim
from kb.lens.records.family import life_events
from kb.lens.records.names import Named
from kb.lens.records.record_claims import Part
from kb.lens.records.siblings import siblings
from kb.web.reading.panels import Shown


def panel(shown: Shown) -> str:
    own, linking = (
        _by_predicate(shown.around.claims[part]) for part in (Part.SUBJECT, Part.OBJECT)
    )
    is_person = any(kind.iri == v.PERSON for kind in _objects(own[v.TYPE]))
    adopters, adopted = _objects(own[v.ADOPTIVE_PARENT]), _subjects(linking[v.ADOPTIVE_PARENT])
    parents = _distinct(_objects(own[v.PARENT]) + _subjects(linking[v.CHILDREN]) + adopters)
    if not (is_person or parents):
        return ""
    vitals = [
        (heading, own[details.date][:1] + own[details.place][:1])
        for heading, details in ((_("Born"), v.VITAL["BIRT"]), (_("Died"), v.VITAL["DEAT"]))
    ]
    children = _distinct(_subjects(linking[v.PARENT]) + _objects(own[v.CHILDREN]) + adopted)
    homes = _keys(_subjects(linking[v.MEMBERS["CHIL"]]))
    relatives = [
        (_("Parents"), _marked(parents, adopters, _("adoptive"))),
        (_("Step-parents"), _marked(_objects(own[v.STEP_PARENT]))),
        (_("Foster parents"), _marked(_objects(own[v.FOSTER_PARENT]))),
        (_("Guardians"), _marked(_objects(own[v.GUARDIAN]))),
        (_("Disproven parents"), _marked(_objects(own[v.DISPROVEN_PARENT]))),
        (_("Siblings"), _siblings(shown, _keys(parents), homes)),
        (_("Spouses"), _marked(_objects(own[v.SPOUSE]) + _subjects(linking[v.SPOUSE]))),
        (_("Partners"), _marked(_objects(own[v.PARTNER]) + _subjects(linking[v.PARTNER]))),
        (_("Children"), _marked(children, adopted, _("adopted"))),
        (_("Stepchildren"), _marked(_subjects(linking[v.STEP_PARENT]))),
        (_("Foster children"), _marked(_subjects(linking[v.FOSTER_PARENT]))),
        (_("Wards"), _marked(_subjects(linking[v.GUARDIAN]))),
        (_("Disproven children"), _marked(_subjects(linking[v.DISPROVEN_PARENT]))),
    ]
    events = _keys(_objects(own[v.EVENT]))
    families = _keys(_subjects(linking[v.MEMBERS["HUSB"]] + linking[v.MEMBERS["WIFE"]]))
    context = {
        "record": shown.record,
        "has_parents": bool(parents),
        "vitals": [(heading, claims) for heading, claims in vitals if claims],
        "relatives": [(heading, people) for heading, people in relatives if people],
        "events": life_events(shown.lens, events, families) if events or families else [],
    }
    if not any(context[part] for part in ("vitals", "relatives", "events")):
        return ""
    return render_to_string("family/panel.html", context, shown.request)


def _marked(
    people: list[Named], special: Container[Named] = (), mark: str = ""
) -> list[tuple[Named, str]]:
    return [(person, mark if person in special else "") for person in _distinct(people)]


def _siblings(shown: Shown, parents: list[int], families: list[int]) -> list[tuple[Named, str]]:
    if not (shown.record.key and (parents or families)):
        return []
    return [
        (each.person, _("by adoption") if each.adoptive else _("half") if each.half else "")
        for each in siblings(shown.lens, shown.record.key, parents, families)
    ]


def _by_predicate(claims: list[Claim]) -> dict[str | None, list[Claim]]:
    found = defaultdict(list)
    for claim in claims:
        found[claim.predicate.iri].append(claim)
    return found


def _objects(claims: list[Claim]) -> list[Named]:
    return [claim.object for claim in claims if claim.object]


def _subjects(claims: list[Claim]) -> list[Named]:
    return [claim.subject for claim in claims]


def _distinct(people: list[Named]) -> list[Named]:
    return list({person.key: person for person in people if person.key}.values())


def _keys(nodes: list[Named]) -> list[int]:
    return list(dict.fromkeys(node.key for node in nodes if node.key))
