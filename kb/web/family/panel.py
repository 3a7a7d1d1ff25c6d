"""The panel on a person's page: birth, death, relatives and life events."""

from collections import defaultdict

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from kb.exchange.formats.gedcom import vocabulary as v
from kb.lens.records.claims import Claim
from kb.lens.records.family import life_events
from kb.lens.records.names import Named
from kb.lens.records.record_claims import Part
from kb.web.reading.panels import Shown


def panel(shown: Shown) -> str:
    own, linking = (
        _by_predicate(shown.around.claims[part]) for part in (Part.SUBJECT, Part.OBJECT)
    )
    is_person = any(kind.iri == v.PERSON for kind in _objects(own[v.TYPE]))
    parents = _distinct(_objects(own[v.PARENT]) + _subjects(linking[v.CHILDREN]))
    if not (is_person or parents):
        return ""
    vitals = [
        (heading, own[details.date][:1] + own[details.place][:1])
        for heading, details in ((_("Born"), v.VITAL["BIRT"]), (_("Died"), v.VITAL["DEAT"]))
    ]
    relatives = [
        (_("Parents"), parents),
        (_("Partners"), _distinct(_objects(own[v.SPOUSE]) + _subjects(linking[v.SPOUSE]))),
        (_("Children"), _distinct(_subjects(linking[v.PARENT]) + _objects(own[v.CHILDREN]))),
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
