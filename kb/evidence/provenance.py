"""Where a source came from and what was made from it, as far as the reader sees."""

from dataclasses import dataclass, field
from enum import StrEnum

from kb.evidence.sources import ShownPremise, premises_of
from kb.lens import Lens
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named, describe
from kb.models import Node, NodeKind
from kb.terms import Term

MAX_LINKS = 60


class Relation(StrEnum):
    DERIVED_FROM = "derived-from"
    UPDATE_OF = "update-of"
    ANTECEDENT = "antecedent"
    SOURCE = "source"


_STATED: dict[int | None, Relation] = {
    Term.DERIVED_FROM: Relation.DERIVED_FROM,
    Term.UPDATE_OF: Relation.UPDATE_OF,
}


@dataclass(frozen=True, slots=True)
class ProvenanceLink:
    """A link saying that `later` rests on `earlier`.

    `claim` is the claim that says so, if there is one. It can have a source of its own.
    """

    later: int
    earlier: int
    relation: Relation
    claim: Claim | None = None


@dataclass
class Provenance:
    """The graph of a source's origins and of what was made from it, by node key.

    `generations` counts from the source: above 0 for its origins, below for what came of it.

    Whatever the reader cannot read has a made-up, negative key.
    """

    start: int
    entries: dict[int, ShownPremise] = field(default_factory=dict)
    generations: dict[int, int] = field(default_factory=dict)
    links: list[ProvenanceLink] = field(default_factory=list)
    cut_short: bool = False


def provenance(lens: Lens, source: Named) -> Provenance:
    assert source.key is not None
    found = Provenance(source.key, {source.key: ShownPremise(source)}, {source.key: 0})
    for step in (1, -1):
        level = [source.key]
        while level and not found.cut_short:
            level = _Generation(lens, found, step).take(level)
    return found


class _Generation:
    def __init__(self, lens: Lens, found: Provenance, step: int) -> None:
        self._lens, self._found, self._step = lens, found, step
        self._reached: list[int] = []

    def take(self, level: list[int]) -> list[int]:
        near = "subject" if self._step > 0 else "object"
        arcs = self._lens.arcs().filter(predicate__in=list(_STATED), object__isnull=False)
        arcs = arcs.filter(**{f"{near}__among": level}).order_by("pk")
        drawn = {link.claim.key for link in self._found.links if link.claim}
        for claim in claims(self._lens, arcs, limit=MAX_LINKS + 1):
            assert claim.object is not None
            here, there = (claim.subject, claim.object)[:: self._step]
            if claim.key not in drawn:
                self._link(here.key or 0, ShownPremise(there), _STATED[claim.predicate.key], claim)
        if self._step > 0:
            self._follow_contents(level)
        return self._reached

    def _follow_contents(self, level: list[int]) -> None:
        sourced = Node.objects.filter(pk__among=level, source__isnull=False)
        source_keys = dict(sourced.values_list("pk", "source"))
        sources = describe(self._lens, source_keys.values())
        for key in level:
            entry = self._found.entries[key]
            if entry.node.kind == NodeKind.INFERENCE and not self._found.cut_short:
                for premise in premises_of(self._lens, entry.node.content):
                    self._link(key, premise, Relation.ANTECEDENT)
            if (
                source := entry.claim.source
                if entry.claim
                else sources.get(source_keys.get(key, 0))
            ):
                self._link(key, ShownPremise(source), Relation.SOURCE)

    def _link(
        self, here: int, far: ShownPremise, relation: Relation, claim: Claim | None = None
    ) -> None:
        found = self._found
        if len(found.links) == MAX_LINKS:
            found.cut_short = True
            return
        key = far.node.key or -len(found.entries)
        if key not in found.entries:
            found.entries[key], found.generations[key] = far, found.generations[here] + self._step
            self._reached += [key] if far.node.key else []
        later, earlier = (here, key)[:: self._step]
        found.links.append(ProvenanceLink(later, earlier, relation, claim))
