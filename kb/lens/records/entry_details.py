"""What a record's entry tells of the records around it, each part in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Collection

from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.lens.records.family import term_keys
from kb.models import Node
from kb.terms import Term
from kb.values import Kind

MAX_EVENT_CLAIMS = 600
_BORN, _DIED, _EVENT = "schema:birthDate", "schema:deathDate", "cb:event"
_OF_EVENTS = ("rdf:type", "dcterms:date", "schema:location", "schema:description")


def life_dates(lens: Lens, people: Collection[int]) -> dict[int, tuple[str, str]]:
    """The first stated dates of birth and of death, as written. One that is unknown is empty."""
    if not people:
        return {}
    born, died = term_keys(_BORN, _DIED).values()
    dates = lens.arcs().filter(subject__among=people, predicate__in=(born, died), kind=Kind.DATE)
    rows = dates.order_by("-pk").values_list("subject", "predicate", "text")
    first = {(person, field): text for person, field, text in rows}
    return {key: (first.get((key, born), ""), first.get((key, died), "")) for key, _field in first}


def event_claims(
    lens: Lens, events: Collection[int], families: Collection[int]
) -> dict[int, list[Claim]]:
    """The type, date, place and description of these events and of those of these families."""
    if not (events or families):
        return {}
    terms, arcs, keys = term_keys(_EVENT, *_OF_EVENTS), lens.arcs().order_by("pk"), list(events)
    if families:
        shared = arcs.filter(subject__among=families, predicate=terms[_EVENT]).exclude(object=None)
        keys += shared.values_list("object", flat=True)[:MAX_EVENT_CLAIMS]
    found = defaultdict(list)
    if keys:
        details = arcs.filter(subject__among=keys, predicate__in=[terms[t] for t in _OF_EVENTS])
        for claim in claims(lens, details, limit=MAX_EVENT_CLAIMS):
            found[claim.subject.key or 0].append(claim)
    return found


def inverse_fields(lens: Lens, fields: Collection[int]) -> set[frozenset[int]]:
    """The pairs among these fields of which each is the other read backwards."""
    stated = lens.arcs().filter(subject__among=fields, object__among=fields, predicate=Term.INVERSE)
    return set(map(frozenset, stated.values_list("subject", "object")))


def latest_change_seen(lens: Lens, node: Node) -> int:
    """The last changeset that made this node or changed any claim that the reader may read.

    The site's own last number would tell them each time that something hidden changes.
    """
    numbers = lens.unsliced().history().order_by("-opened_id").values_list("opened", flat=True)
    return max(numbers.first() or 0, node.created_id or 0)
