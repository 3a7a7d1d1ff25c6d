"""The endpoints for an arc's proof and lineage, and for what depends on a node or a message."""

from collections.abc import Iterator, Sequence
from uuid import UUID

from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, Pager
from kb.api.present.rules import present_named
from kb.api.present.versions import facts_passed, fetch, place_of, present_claims
from kb.api.shapes import proofs, queries
from kb.lens import Lens
from kb.lens.proofs.dependants import Dependants
from kb.lens.proofs.inferred_claims import mark_inferred
from kb.lens.proofs.lineage import Proof, lineage, why
from kb.lens.records.claims import Claim
from kb.lens.records.references import find_node, id_or_nil
from kb.models import Node


class Why(Endpoint):
    @operation("explainArc", proofs.PROOF, query=queries.SLICED)
    def get(self, request: Request, id: str) -> Json:
        """One proof of the arc, as a tree down to stated arcs."""
        proof = why(self.lens, id)
        used = {step.claim.id: step.claim for step in _steps(proof)}
        versions = dict(zip(used, present_claims(self.lens, list(used.values())), strict=True))
        return _tree(proof, versions)


class ArcLineage(Endpoint):
    @operation("getArcLineage", proofs.LINEAGE, query=queries.SLICED)
    def get(self, request: Request, id: str) -> Json:
        """All that the arc rests on, by any proof, nearest first."""
        found = lineage(self.lens, id)
        return {
            "rules": [{**present_named(rule), "distance": far} for rule, far in found.rules],
            "sources": [
                {**present_named(source), "distance": far} for source, far in found.sources
            ],
            "messages": [{"id": str(message), "distance": far} for message, far in found.messages],
            "arcs": _with_distances(self.lens, found.claims),
        }


class NodeDependants(Endpoint):
    @operation("listNodeDependants", proofs.DEPENDANTS, query=queries.SLICED)
    def get(self, request: Request, ref: str) -> Json:
        """The arcs that rest on a source, a document or a rule: stated ones, then inferred."""
        return _dependants(self.lens, self.pager, find_node(self.lens, ref))


class MessageDependants(Endpoint):
    @operation("listMessageDependants", proofs.DEPENDANTS, query=queries.SLICED)
    def get(self, request: Request, id: str) -> Json:
        """The active arcs that a message stated, then those inferred from them."""
        return _dependants(self.lens, self.pager, id_or_nil(id))


def _steps(proof: Proof) -> Iterator[Proof]:
    yield proof
    for premise in proof.premises:
        yield from _steps(premise)


def _tree(proof: Proof, versions: dict[UUID, Json]) -> Json:
    return {
        **versions[proof.claim.id],
        "rule": proof.rule and present_named(proof.rule),
        "premises": [_tree(premise, versions) for premise in proof.premises],
        "abridged": proof.abridged,
    }


def _with_distances(lens: Lens, found: Sequence[tuple[Claim, int]]) -> list[Json]:
    versions = present_claims(lens, [claim for claim, _far in found])
    return [{**shown, "distance": far} for shown, (_, far) in zip(versions, found, strict=True)]


def _dependants(lens: Lens, pager: Pager, ground: Node | UUID) -> Json:
    dependants = Dependants(lens, ground)
    stated = fetch(lens, pager.rest(dependants.stated), pager.limit + 1)
    mark_inferred(lens, stated)
    found = [(claim, 0) for claim in stated]
    if lens.inferred and (room := pager.limit + 1 - len(found)):
        found += dependants.inferred_claims(limit=room, after=facts_passed(pager))
    return pager.cut(found, lambda shown: _with_distances(lens, shown), lambda p: place_of(p[0]))
