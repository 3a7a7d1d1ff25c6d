"""Arcs, stated and inferred, read in bulk as the steps of paths."""

import datetime
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from itertools import islice
from typing import Any

from django.conf import settings
from django.db.models import Case, IntegerField, OuterRef, Q, QuerySet, Subquery, When
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from accounts.clauses import Clauses
from accounts.models import EVERYONE, MEMBERS, Audience
from kb.errors import OverLimit
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import Proved, proved_facts
from kb.lens.proofs.prover import ProofStep as Derivation
from kb.lens.proofs.prover import Prover
from kb.lens.proofs.rules import every_rule
from kb.lens.records.names import Named, describe
from kb.models import Changeset, Fact, Footing, Node, Version
from kb.models.graph import LITERAL_FIELDS
from kb.query.paths import security
from kb.values import Literal, Quality
from kb.values.intervals import Intervals, between, intersect

# A node's key, or a value.
End = int | Literal
EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
MICROSECOND = datetime.timedelta(microseconds=1)
_COLUMNS = (
    *("id", "uuid", "arc__uuid", "subject", "predicate", "object", *LITERAL_FIELDS),
    *("read", "latest_read", "opened__time", "closed", "closed__time"),
    *("valid_earliest", "valid_latest", "grade", "price"),
)


@dataclass(slots=True, eq=False)
class PathStep:
    """A claim followed in one direction. It has a `version` key if stated, or else a `fact`.

    `valid` is in days and `transaction` in microseconds. `about` holds what arcs about this one
    say, under the references that properties and tests asked for.
    """

    start: int
    end: End
    predicate: Named
    backwards: bool = False
    version: int | None = None
    fact: Proved | None = None
    valid: Intervals | None = None
    transaction: Intervals | None = None
    quality: Quality | None = None
    price: int | None = None
    security: Clauses = security.OPEN
    about: dict[str, list[Literal | Named]] = field(default_factory=dict)


def microseconds(time: datetime.datetime) -> int:
    return (time - EPOCH) // MICROSECOND


def _target(row: Mapping[str, Any]) -> Any:
    return row["object"] or Literal(*(row[name] for name in LITERAL_FIELDS))


def _ends(row: Mapping[str, Any]) -> list[int]:
    return [row[name] for name in ("subject", "predicate", "object") if row[name]]


class StepReader:
    """Reads the steps for one query, and raises `OverLimit` after more than `most` claims.

    `about` gives, for each reference, the predicates to look for on arcs about arcs.
    """

    def __init__(
        self, lens: Lens, *, most: int, about: Mapping[str, Collection[int]], history: bool = False
    ) -> None:
        self.lens, self.prover = lens, Prover(lens)
        self._most, self._read, self._about = most, 0, about
        self._arcs = lens.arcs()
        if history:
            self._arcs = lens.history().filter(*lens.slice_filters(), predicate__isnull=False)
        self._predicates: dict[int, Named] = {}
        self._audiences: dict[int, Clauses] = {EVERYONE: security.OPEN}
        self._guards: dict[int, set[int]] = {}

    def leaving(
        self, nodes: Collection[int], predicates: Collection[int] | None, *, backwards: bool
    ) -> list[PathStep]:
        scope = Q(object__among=nodes) if backwards else Q(subject__among=nodes)
        if predicates is not None:
            scope &= Q(predicate__among=predicates)
        facts = proved_facts(self.lens, scope, batch=5_000, prover=self.prover)
        steps = self.steps(self._arcs.filter(scope), islice(facts, self._most - self._read + 1))
        if backwards:
            for step in steps:
                turn(step)
        return steps

    def steps(self, versions: QuerySet[Version], facts: Iterable[Proved]) -> list[PathStep]:
        """Forward steps for versions from the lens, and for facts that it has proved."""
        rows, proved = self._rows(versions), list(facts)
        self._count(len(proved))
        unnamed = {row["predicate"] for row in (*rows, *proved)} - self._predicates.keys()
        self._predicates |= describe(self.lens, unnamed)
        stated = self._stated(rows)
        self._add_about(rows, stated)
        return stated + self._inferred(proved)

    def security_of(self, node: int) -> Clauses:
        self._learn([node], ())
        return self._security([node], ())

    def _count(self, number: int) -> None:
        self._read += number
        if self._read > self._most:
            message = _("The query was stopped after reading %(limit)d claims. Narrow the path.")
            raise OverLimit(message % {"limit": self._most})

    def _rows(self, versions: QuerySet[Version]) -> list[Any]:
        # Today's audience governs old versions too.
        published = Version.objects.filter(arc=OuterRef("arc"), revision__isnull=False)
        latest = Subquery(published.order_by("-revision").values("read")[:1])
        inherits = Q(quality=None, source__isnull=False)
        annotated = versions.annotate(
            latest_read=Case(When(closed__isnull=False, then=latest)),
            grade=Case(
                When(inherits, then=self.lens.source_quality()),
                default="quality",
                output_field=IntegerField(),
            ),
        )
        rows = list(annotated.values(*_COLUMNS)[: self._most - self._read + 1])
        self._count(len(rows))
        return sorted(rows, key=lambda row: row["id"])

    def _stated(self, rows: list[Any]) -> list[PathStep]:
        reads = {row[name] for row in rows for name in ("read", "latest_read")}
        self._learn((end for row in rows for end in _ends(row)), reads)
        steps, moment = [], self.lens.as_of
        for row in rows:
            days = row["valid_earliest"], row["valid_latest"]
            ended = row["closed"] is not None and (moment is None or row["closed"] <= moment)
            last = microseconds(row["closed__time"]) - 1 if ended else None
            step = PathStep(
                start=row["subject"],
                end=_target(row),
                predicate=self._predicates.get(row["predicate"]) or Named(),
                version=row["id"],
                valid=None if days == (None, None) else between(*days),
                transaction=between(microseconds(row["opened__time"]), last),
                quality=Quality(row["grade"]) if row["grade"] else None,
                price=row["price"],
                security=self._security(_ends(row), (row["read"], row["latest_read"])),
            )
            steps.append(step)
        return steps

    def _inferred(self, facts: list[Proved]) -> list[PathStep]:
        """Make steps of facts.

        Each takes on the limits of one whole proof that the reader can read.
        """
        if not facts:
            return []
        derivations = self.prover.prove([fact["id"] for fact in facts])
        proofs = {
            f["id"]: self._proof(f["id"], derivations) for f in facts if f["id"] in derivations
        }
        leaves = {version for versions, _used in proofs.values() for version in versions}
        premises = self._stated(self._rows(Version.objects.filter(pk__among=leaves)))
        stated = {step.version: step for step in premises}
        used = {each for _versions, steps in proofs.values() for each in steps}
        concluded = Fact.objects.filter(pk__among={each.conclusion for each in used})
        ends = {r["id"]: _ends(r) for r in concluded.values("id", "subject", "predicate", "object")}
        rules = {each.rule for each in used}
        modes = self._mode_audiences
        self._learn([*rules, *(end for three in ends.values() for end in three)], modes.values())
        moments = Changeset.objects.filter(pk__among={derivations[key].opened for key in proofs})
        times = dict(moments.values_list("pk", "time"))
        steps = []
        for fact in facts:
            if fact["id"] not in proofs:
                continue
            versions, applied = proofs[fact["id"]]
            nodes = [node for each in applied for node in (each.rule, *ends[each.conclusion])]
            step = PathStep(fact["subject"], _target(fact), self._predicates[fact["predicate"]])
            step.fact = fact
            step.security = self._security(nodes, (modes.get(each.rule) for each in applied))
            step.transaction = between(microseconds(times[derivations[fact["id"]].opened]), None)
            for version in versions:
                _narrow(step, stated[version])
            steps.append(step)
        return steps

    @cached_property
    def _mode_audiences(self) -> dict[int, int]:
        """Map each rule to the audience of the claim that set its mode.

        To use a rule, a reader must also see that claim.
        """
        rules = every_rule(self.prover.lens).values()
        setting = Version.objects.filter(pk__among=[rule.setting for rule in rules if rule.setting])
        return dict(setting.values_list("subject", "read"))

    def _proof(
        self, fact: int, derivations: Mapping[int, Derivation]
    ) -> tuple[set[int], list[Derivation]]:
        versions, used, seen = set(), [derivations[fact]], {fact}
        for derivation in used:
            for premise in derivation.premises:
                if version := self.prover.stated(premise):
                    versions.add(version)
                elif premise not in seen:
                    seen.add(premise)
                    used.append(derivations[premise])
        return versions, used

    def _learn(self, nodes: Iterable[int], audiences: Iterable[int | None]) -> None:
        """Find the audiences that guard these nodes, and the formulas of all."""
        wanted, handles = {*audiences, MEMBERS if settings.CLAIMBOOK_CLOSED else None}, []
        if new := set(nodes) - self._guards.keys():
            rows = Node.objects.filter(pk__among=new).values_list("pk", "read", "owner")
            for key, read, owner in rows:
                self._guards[key] = {read or EVERYONE}
                handles += [] if owner else [key]
        if handles:
            grounds = Footing.objects.filter(handle__among=handles)
            for key, read in grounds.values_list("handle", "ground__read"):
                self._guards[key].add(read or EVERYONE)
        wanted = wanted.union(*(self._guards[key] for key in new))
        if unknown := wanted - self._audiences.keys() - {None}:
            for audience in Audience.objects.filter(pk__among=unknown):
                self._audiences[audience.pk] = security.as_told(audience.reference)

    def _security(self, nodes: Iterable[int], audiences: Iterable[int | None]) -> Clauses:
        keys = {*audiences, MEMBERS if settings.CLAIMBOOK_CLOSED else None}
        keys = keys.union(*(self._guards[node] for node in nodes))
        return reduce(security.both, (self._audiences[key] for key in keys if key), security.OPEN)

    def _add_about(self, rows: list[Any], steps: list[PathStep]) -> None:
        predicates = {key for keys in self._about.values() for key in keys}
        if not predicates or not rows:
            return
        spoken_of = defaultdict(list)
        for row, step in zip(rows, steps, strict=True):
            spoken_of[row["uuid"]].append(step)
            spoken_of[row["arc__uuid"]].append(step)
        handles = dict(Node.objects.filter(uuid__among=spoken_of).values_list("pk", "uuid"))
        # A slice that hid a property would let the step pass a test that it fails.
        lens = self.lens.unsliced().but(beliefs=self.lens.beliefs, inferred=self.lens.inferred)
        scope = Q(subject__among=handles, predicate__among=predicates)
        stated = lens.arcs().filter(scope).values("subject", "predicate", "object", *LITERAL_FIELDS)
        said: list[Any] = [*stated, *proved_facts(lens, scope)]
        named = describe(lens, (row["object"] for row in said))
        for row in said:
            for reference, keys in self._about.items():
                for step in spoken_of[handles[row["subject"]]] if row["predicate"] in keys else ():
                    value = named.get(row["object"]) or _target(row)
                    step.about.setdefault(reference, []).append(value)


def turn(step: PathStep) -> None:
    assert isinstance(step.end, int)
    step.start, step.end, step.backwards = step.end, step.start, not step.backwards


def _narrow(step: PathStep, premise: PathStep) -> None:
    if premise.valid is not None:
        step.valid = premise.valid if step.valid is None else intersect(step.valid, premise.valid)
    if premise.quality:
        step.quality = min(step.quality or premise.quality, premise.quality)
    if premise.price is not None:
        step.price = (step.price or 0) + premise.price
    step.transaction = intersect(step.transaction or (), premise.transaction or ())
    step.security = security.both(step.security, premise.security)
