"""Finding the claims that rest on a source, a message or a rule: the reverse of `lineage.py`."""

from collections import defaultdict
from itertools import islice
from uuid import UUID

from django.db.models import Q, QuerySet

from kb.lens.lens import Lens
from kb.lens.moment import active_at
from kb.lens.proofs.inferred_claims import as_claims, proved_facts
from kb.lens.proofs.prover import ProofStep, Prover
from kb.lens.records.claims import Claim
from kb.models import Changeset, Derivation, Fact, Node, NodeKind, Premise
from kb.models.graph import LITERAL_FIELDS

_SAYS = ("subject", "predicate", "object", *LITERAL_FIELDS[:4])


class Dependants:
    """What rests on a node (a source or a rule) or on a message, as far as the reader sees.

    `stated` is at distance 0, and can be paged like any arcs. `inferred` costs as much as there
    is of it.
    """

    def __init__(self, lens: Lens, ground: Node | UUID) -> None:
        self._lens, self._ground = lens, ground
        if isinstance(ground, Node):
            self.stated = lens.arcs().filter(source=ground)
        else:
            numbers = Changeset.objects.filter(message=ground).values_list("number", flat=True)
            self.stated = lens.arcs().filter(opened=numbers.first() or 0)

    def inferred(self) -> dict[int, int]:
        """The inferred facts that the reader can prove from the ground, as key to distance."""
        prover = Prover(self._lens)
        ground = self._ground
        rule = ground.pk if isinstance(ground, Node) and ground.kind == NodeKind.RULE else None
        seeds = self._stated_facts()
        reach = self._concluded_by(rule) if rule else set()
        frontier = seeds | reach
        while frontier:
            frontier = self._concluded_from(frontier) - reach
            reach |= frontier
        proved = prover.prove(reach, exhaustively=True)
        uses: dict[int | None, list[ProofStep]] = defaultdict(list)
        for step in (step for fact in reach for step in prover.steps(fact)):
            if all(prover.stated(premise) or premise in proved for premise in step.premises):
                for cause in (*step.premises, *([None] if step.rule == rule else [])):
                    uses[cause].append(step)
        distances: dict[int, int] = {}
        level: set[int | None] = {None, *seeds}
        distance = 0
        while level:
            distance += 1
            next_level = {step.conclusion for cause in level for step in uses[cause]}
            level = set(next_level - distances.keys() - seeds)
            distances |= {fact: distance for fact in level if fact}
        return distances

    def inferred_claims(self, *, limit: int, after: int = 0) -> list[tuple[Claim, int]]:
        """A page of `inferred` by rising key, without those that an arc states anyway."""
        distances = self.inferred()
        facts = proved_facts(self._lens, Q(pk__among=distances), after=after, batch=limit + 1)
        shown = as_claims(self._lens, list(islice(facts, limit)))
        return [(claim, distances[claim.key]) for claim in shown]

    def _stated_facts(self) -> set[int]:
        said = set(self.stated.values_list("arc", *_SAYS))
        said |= {(None, *row[1:]) for row in said}
        facts = Fact.objects.filter(
            subject__among={row[1] for row in said}, predicate__among={row[2] for row in said}
        )
        return {row[0] for row in facts.values_list("pk", "arc", *_SAYS) if row[1:] in said}

    def _then(self) -> QuerySet[Derivation]:
        if (moment := self._lens.as_of) is None:
            return Derivation.objects.filter(closed=None)
        return Derivation.objects.filter(active_at(moment))

    def _concluded_by(self, rule: int) -> set[int]:
        return set(self._then().filter(rule=rule).values_list("conclusion", flat=True))

    def _concluded_from(self, facts: set[int]) -> set[int]:
        using = Premise.objects.filter(fact__among=facts).values("derivation")
        return set(self._then().filter(pk__in=using).values_list("conclusion", flat=True))
