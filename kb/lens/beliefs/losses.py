"""What one reader sees under one belief set and not under another."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from django.db.models import Exists, OuterRef, Q, QuerySet

from kb.lens.access.sight import VERSION, on_version
from kb.lens.beliefs.sets import BeliefEntry, Beliefs
from kb.lens.lens import Lens
from kb.lens.proofs.inferred_claims import Proved, as_claims, proved_facts
from kb.lens.proofs.prover import Prover
from kb.lens.proofs.rules import rules
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named, describe
from kb.lens.records.record_claims import present
from kb.models import Derivation, Fact, Node, Premise, Version
from kb.models.beliefs import BeliefSet

SHOWN = 50
MOST_COUNTED = 1_000
_ENDS = ("subject", "predicate", "object")


@dataclass
class Losses:
    """The nodes and claims that a belief set hides: the first `SHOWN` of each sort, and counts.

    The counts stop at `MOST_COUNTED`.
    """

    nodes: list[Named] = field(default_factory=list)
    stated: list[Claim] = field(default_factory=list)
    inferred: list[Claim] = field(default_factory=list)
    node_count: int = 0
    stated_count: int = 0
    inferred_count: int = 0

    @property
    def complete(self) -> bool:
        """Whether the counts are exact. If not, they are lower bounds."""
        return max(self.node_count, self.stated_count, self.inferred_count) < MOST_COUNTED

    def __bool__(self) -> bool:
        return bool(self.nodes or self.stated or self.inferred)


def under(lens: Lens, belief_set: BeliefSet | None) -> Lens:
    """A copy of the lens that reads under this belief set, or under none."""
    return lens.but(beliefs=Beliefs(belief_set) if belief_set else None)


def would_fall(lens: Lens, entry: BeliefEntry) -> Losses:
    """What the reader would stop seeing if this entry were disbelieved too. Nothing is saved."""
    doubting = replace(lens.beliefs or Beliefs(None), supposed=entry, verdicts={})
    return losses(lens, lens.but(beliefs=doubting))


def losses(before: Lens, after: Lens) -> Losses:
    """What `before` shows and the belief set of `after` hides.

    Both lenses must be the same reader's view of the present.
    """
    if (verdict := after.verdict) is None:
        return Losses()
    nodes: list[int] = []
    if verdict.only:
        suspects = [Q()]
    else:
        gone = set(verdict.nodes)
        if before.verdict and not before.verdict.only:
            gone -= before.verdict.nodes
        suspects = _touching(Version, gone, (*_ENDS, "source"))
        suspects.append(Q(arc__among=verdict.arcs))
        nodes = sorted(before.nodes().filter(pk__among=gone).values_list("pk", flat=True))
    lost = before.arcs().filter(~on_version(after.sight.current(VERSION)))
    found: set[int] = set()
    for scope in suspects:
        found |= set(lost.filter(scope).values_list("pk", flat=True)[:MOST_COUNTED])
    stated = sorted(found)[:MOST_COUNTED]
    inferred = list(islice(_lost_facts(before, after, stated, nodes), MOST_COUNTED))
    return Losses(
        nodes=list(describe(before, nodes[:SHOWN]).values()),
        stated=present(before, stated[:SHOWN]),
        inferred=as_claims(before, inferred[:SHOWN]),
        node_count=min(len(nodes), MOST_COUNTED),
        stated_count=len(stated),
        inferred_count=len(inferred),
    )


def _touching(table: type[Version | Fact], nodes: Iterable[int], fields: Iterable[str]) -> list[Q]:
    """Filters for the rows of `table` that have one of `nodes` in one of `fields`.

    Each names only the nodes that occur in its field. Asked about many predicates at once, SQLite
    reads the whole table, and few of the nodes are predicates.
    """
    scopes = []
    for name in fields:
        used = Exists(table.objects.filter(**{name: OuterRef("pk")}))
        if keys := list(Node.objects.filter(used, pk__among=nodes).values_list("pk", flat=True)):
            scopes.append(Q(**{name: keys[0]} if len(keys) == 1 else {f"{name}__among": keys}))
    return scopes


def _lost_facts(before: Lens, after: Lens, stated: list[int], nodes: list[int]) -> Iterator[Proved]:
    assert after.verdict is not None
    scope = Q() if after.verdict.only else Q(pk__among=_at_risk(before, after, stated, nodes))
    prover, facts = Prover(after), proved_facts(before, scope)
    batch: list[Proved]
    while batch := list(islice(facts, MOST_COUNTED)):
        proved = prover.prove([fact["id"] for fact in batch])
        yield from (f for f in batch if f["id"] not in proved and not prover.stated(f["id"]))


def _at_risk(before: Lens, after: Lens, stated: list[int], nodes: list[int]) -> set[int]:
    """Facts that some derivation ties to what is lost. Not safe to show: none has been proved."""
    assert after.verdict is not None
    said = set(Version.objects.filter(pk__among=stated).values_list(*_ENDS))
    alike = Fact.objects.filter(
        subject__among={row[0] for row in said}, predicate__among={row[1] for row in said}
    )
    level = {row[0] for row in alike.values_list("pk", *_ENDS) if row[1:] in said}
    level |= {fact for fact, _step in after.verdict.steps}
    for scope in _touching(Fact, nodes, _ENDS):
        level |= set(Fact.objects.filter(scope).values_list("pk", flat=True))
    for rule in rules(before).keys() - rules(after).keys():
        level |= _conclusions(Derivation.objects.filter(rule=rule))
    reached: set[int] = set()
    while level:
        reached |= level
        using = Premise.objects.filter(fact__among=level).values("derivation")
        level = _conclusions(Derivation.objects.filter(pk__in=using)) - reached
    return reached


def _conclusions(derivations: QuerySet[Derivation]) -> set[int]:
    return set(derivations.filter(closed=None).values_list("conclusion", flat=True))
