"""The stored facts that repeat what is erased, or that follow from nothing else."""

from collections import defaultdict

from kb.erasure.extent import Extent, column
from kb.erasure.history import Eraser
from kb.inference import retraction
from kb.inference.output import Output
from kb.models import PUBLISHED, Derivation, Fact, Held, Premise, RuleRun, Tally, Version

_SAYS = ("subject_id", "predicate_id", "object_id", "text", "lang", "datatype")


class Fallout:
    """Works out which facts go with an extent. One that ever had other grounds stays."""

    def __init__(self, extent: Extent) -> None:
        self._extent = extent
        self._rules = column(RuleRun.objects.filter(pk__among=extent.nodes))
        self._ruled = Derivation.objects.filter(rule__among=extent.nodes)
        said = {tuple(getattr(version, part) for part in _SAYS) for version in extent.versions}
        near = Fact.objects.filter(subject__among={row[0] for row in said})
        self._bound = retraction.facts_touching(extent.nodes)
        self._bound |= column(near.filter(arc__among=extent.arcs))
        self._doubted = self._bound | column(self._ruled, "conclusion")
        self._doubted |= {row[0] for row in near.values_list("pk", *_SAYS) if row[1:] in said}
        region, level = set[int](), self._doubted
        while level:
            region |= level
            uses = Premise.objects.filter(fact__among=level)
            level = column(uses, "derivation__conclusion") - region
        self.facts = self._unfounded(region)

    def inferred(self) -> int:
        return len(column(Derivation.objects.filter(conclusion__among=self.facts), "conclusion"))

    def _unfounded(self, region: set[int]) -> set[int]:
        facts = list(Fact.objects.filter(pk__among=region - self._bound).values_list("pk", *_SAYS))
        others = Version.objects.filter(PUBLISHED, subject__among={row[1] for row in facts})
        stated = set(others.exclude(arc__among=self._extent.arcs).values_list(*_SAYS))
        lost = region - {row[0] for row in facts if row[1:] in stated}
        ways = Derivation.objects.filter(conclusion__among=lost - self._bound)
        rows = ways.exclude(rule__among=self._extent.nodes).values_list("conclusion", "premises")
        ready = [(fact, set(map(int, premises.split(",")))) for fact, premises in rows]
        waiting = defaultdict(list)
        while ready:
            fact, premises = ready.pop()
            if lacking := premises & lost:
                waiting[min(lacking)].append((fact, premises))
            else:
                lost.discard(fact)
                ready += waiting.pop(fact, [])
        return lost

    def remove(self, eraser: Eraser) -> None:
        """Withdraw the facts as the engine would, then delete them. The versions must be gone."""
        output = Output()
        for rule in self._rules:
            retraction.retire(rule, output)
        retraction.reconsider(self._doubted, output)
        ways = column(self._ruled) | column(Derivation.objects.filter(conclusion__among=self.facts))
        ways |= column(Premise.objects.filter(fact__among=self.facts), "derivation")
        output.close(column(Derivation.objects.filter(pk__among=ways, closed=None)))
        eraser.delete(Derivation, ways)
        eraser.delete(Fact, self.facts)
        Held.objects.filter(tally__rule__among=self._extent.nodes).delete()
        idle = Tally.objects.exclude(stopped=None).exclude(pk__in=Held.objects.values("tally"))
        idle.update(stopped=None, crowded=False)
