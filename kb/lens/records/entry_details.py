"""What a record's entry tells of the records around it, each part in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import Q

from kb.lens.history.changesets import changesets
from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.models import Node
from kb.terms import Term, id_for_iri
from kb.values import Kind
from kb.values.iris import expand

MAX_EVENT_CLAIMS = 600
_BORN, _DIED = (expand(f"schema:{name}Date") for name in ("birth", "death"))
_OF_EVENTS = ("rdf:type", "dcterms:date", "schema:location", "schema:description")


def _among_terms(*names: str) -> Q:
    ids = [id_for_iri(expand(name)) for name in names]
    return Q(predicate__in=Node.objects.filter(uuid__in=ids).values("pk"))


def life_dates(lens: Lens, people: Collection[int]) -> dict[int, tuple[str, str]]:
    """The first stated dates of birth and of death, as written. One that is unknown is empty."""
    if not people:
        return {}
    dates = lens.arcs().filter(_among_terms(_BORN, _DIED), subject__among=people, kind=Kind.DATE)
    rows = dates.order_by("-pk").values_list("subject", "predicate__iri", "text")
    first = {(person, field): text for person, field, text in rows}
    return {key: (first.get((key, _BORN), ""), first.get((key, _DIED), "")) for key, _ in first}


def event_claims(
    lens: Lens, events: Collection[int], families: Collection[int]
) -> dict[int, list[Claim]]:
    """The type, date, place and description of these events and of those of these families."""
    arcs, keys = lens.arcs().order_by("pk"), list(events)
    if families:
        shared = arcs.filter(_among_terms("cb:event"), subject__among=families).exclude(object=None)
        keys += shared.values_list("object", flat=True)[:MAX_EVENT_CLAIMS]
    found = defaultdict(list)
    if keys:
        details = arcs.filter(_among_terms(*_OF_EVENTS), subject__among=keys)
        for claim in claims(lens, details, limit=MAX_EVENT_CLAIMS):
            found[claim.subject.key or 0].append(claim)
    return found


def inverse_fields(lens: Lens, fields: Collection[int]) -> set[frozenset[int]]:
    """The pairs among these fields of which each is the other read backwards."""
    stated = lens.arcs().filter(subject__among=fields, object__among=fields, predicate=Term.INVERSE)
    return set(map(frozenset, stated.values_list("subject", "object")))


def latest_change_seen(lens: Lens) -> int:
    """The number of the last changeset in which the reader sees anything.

    The site's own last number would tell them each time that something hidden changes.
    """
    numbers = changesets(lens.unsliced()).order_by("-number").values_list("number", flat=True)
    return numbers.first() or 0
