"""What a record says now, and what became of the claims that an open form showed."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from uuid import UUID

from kb.lens.access.sight import IS_LATEST
from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.lens.records.record_claims import Part, surroundings
from kb.models import Node


@dataclass(frozen=True)
class RecordValue:
    """One value, with all the claims that state it for the same time and the same readers."""

    claims: tuple[Claim, ...]
    writable: bool

    @property
    def first(self) -> Claim:
        return self.claims[0]


def values_of(lens: Lens, node: Node) -> list[RecordValue]:
    """The values that the record's page shows: the stated ones, then the inferred."""
    around = surroundings(lens, node)
    stated = around.claims[Part.SUBJECT]
    linked = lens.nodes().filter(pk__among={claim.object.key for claim in stated if claim.object})
    owners = dict(linked.values_list("pk", "owner"))
    policy = lens.policy.with_override_if_allowed()

    def may_write(claim: Claim) -> bool:
        ends = [node.owner_id, owners.get(claim.object.key or 0) if claim.object else None]
        return claim.write is not None and policy.may_write(claim.write.pk, ends)

    alike: dict[object, list[Claim]] = defaultdict(list)
    for claim in stated:
        alike[statement_of(claim), claim.valid, claim.read].append(claim)
    return [
        *(RecordValue(tuple(same), all(map(may_write, same))) for same in alike.values()),
        *(RecordValue((claim,), False) for claim in around.inferred.get(Part.SUBJECT, ())),
    ]


def statement_of(claim: Claim) -> tuple[object, ...]:
    """What a claim says of its subject, whoever said it."""
    value = claim.value and (claim.value.kind, claim.value.text, claim.value.lang)
    return claim.predicate.key, claim.object and claim.object.key, value


def claims_shown(lens: Lens, node: Node, ids: Collection[UUID]) -> dict[UUID, Claim]:
    """Those of these versions that are about `node` and that the reader may still read."""
    versions = lens.history().filter(subject=node, uuid__among=ids).order_by("pk")
    return {claim.id: claim for claim in claims(lens, versions)} if ids else {}


def latest_of(lens: Lens, node: Node, shown: Iterable[Claim]) -> dict[UUID, Claim]:
    """By arc, the latest version or the removal of each of these, if it is still about `node`."""
    arcs = {claim.arc for claim in shown}
    heads = lens.history().filter(IS_LATEST, subject=node, arc__uuid__among=arcs).order_by("pk")
    return {claim.arc: claim for claim in claims(lens, heads)} if arcs else {}
