"""What many records say in a few fields, in a fixed number of queries."""

from collections import Counter, defaultdict
from collections.abc import Collection
from uuid import UUID

from django.db.models import Q

from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.records.author_aids import own_unpublished
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named, describe
from kb.lens.records.record_claims import present
from kb.lens.records.references import find_node
from kb.lens.samples import Sql, fetch, first_of_each, listed, rows_of
from kb.models import Node

SHOWN_IN_A_CELL = 3
MAX_INFERRED = 2_000

# The keys of a record and of a predicate.
Place = tuple[int, int]


def records_by_id(lens: Lens, ids: Collection[UUID]) -> dict[UUID, Named]:
    """What `find_node` would find for each id. The others are left out."""
    nodes = lens.nodes().filter(uuid__among=ids)
    named = describe(lens, nodes.values_list("pk", flat=True)).values()
    return {node.id: node for node in named if node.id and _is_known(lens, node)}


def _is_known(lens: Lens, node: Named) -> bool:
    """A record that a rule made is known only to those who see it used."""
    if node.id and "made_by" in (node.content or ()):
        try:
            find_node(lens, node.id)
        except NotFound:
            return False
    return True


def fields_in_use(lens: Lens, records: Collection[int]) -> list[Named]:
    """The predicates that are stated of these records, starting with the one that most have."""
    pairs = lens.arcs().filter(subject__among=records).values_list("subject", "predicate")
    uses = Counter(predicate for _record, predicate in pairs.distinct())
    named = describe(lens, uses)
    order = sorted(uses, key=lambda key: (-uses[key], named[key].label.casefold(), key))
    return [named[key] for key in order if not named[key].restricted]


def claims_in_cells(
    lens: Lens, records: Collection[int], predicates: Collection[int]
) -> dict[Place, list[Claim]]:
    """Stated claims, then inferred ones. Where there are more than are shown, one more is given."""
    if not records or not predicates:
        return {}
    rows, groups, limit = rows_of(lens.arcs()), listed(records), SHOWN_IN_A_CELL + 1
    picks = (
        first_of_each(rows, groups, "subject", Sql(f"x.predicate_id = {int(key)}"), limit=limit)
        for key in predicates
    )
    stated = present(lens, [version for _record, version in fetch(*picks)])
    scope = Q(subject__among=records, predicate__among=predicates)
    found = defaultdict(list)
    for claim in (*stated, *inferred_claims(lens, scope, limit=MAX_INFERRED)):
        found[claim.subject.key or 0, claim.predicate.key or 0].append(claim)
    return {place: claims[:limit] for place, claims in found.items()}


def places_with_own_changes(lens: Lens, records: Collection[int]) -> set[Place]:
    """Where the reader has a draft, or a change that is not accepted."""
    mine = own_unpublished(lens).filter(subject__among=records)
    return set(mine.values_list("subject", "arc__predicate"))


def access_to(lens: Lens, keys: Collection[int]) -> dict[int | None, Node]:
    """The readable nodes, for asking the policy about their owners and audiences."""
    return {node.pk: node for node in lens.readable_nodes().filter(pk__among=keys)}
