"""Finding the things that a belief set can hold, and making its entries ready to show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from uuid import UUID, uuid5

from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.beliefs.sets import BeliefEntry, step_text
from kb.lens.lens import Lens
from kb.lens.proofs.lineage import claims_for_facts
from kb.lens.proofs.prover import ProofStep, Prover
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named, describe
from kb.lens.records.record_claims import present
from kb.lens.records.references import NIL, as_uuid, ids_meant_by
from kb.models import Fact
from kb.models.beliefs import Belief, BeliefSet

MAX_DERIVATIONS = 20


@dataclass(frozen=True)
class ShownBelief:
    """An entry ready to show, as a `node` or a `claim`. A derivation has its rule as the node."""

    entry: BeliefEntry
    node: Named | None = None
    claim: Claim | None = None
    premises: tuple[Claim, ...] = ()

    @property
    def kind(self) -> str:
        if self.entry.fact:
            return "derivation" if self.entry.step else "inferred"
        return "arc" if self.entry.arc else "node"

    @property
    def reference(self) -> str:
        """The text by which `find_entries` finds this entry.

        For a derivation, that is its conclusion's id, a dot, and its own id.
        """
        if self.claim and self.entry.step:
            return f"{self.claim.id}.{self.entry.uuid}"
        return str(self.entry.uuid)


def find_entries(lens: Lens, references: Sequence[str]) -> list[BeliefEntry | None]:
    """The entry that each reference names, in order, with None for what is absent or hidden.

    A version's id stands for its arc.
    """
    meant = ids_meant_by(lens, references)
    parts = [_parts(reference, meant[reference]) for reference in references]
    ids = {id for id, _way in parts}
    nodes = lens.nodes().filter(uuid__among=ids).values_list("uuid", "pk")
    found = {id: BeliefEntry(id, node=key) for id, key in nodes}
    for field in ("arc__uuid", "uuid"):
        if rest := ids - found.keys():
            versions = lens.history().filter(**{f"{field}__among": rest})
            for key, arc, version in versions.values_list("arc", "arc__uuid", "uuid"):
                found[arc] = found[version] = BeliefEntry(arc, arc=key)
    ways: dict[UUID, BeliefEntry] = {}
    if facts := dict(Fact.objects.filter(uuid__among=ids - found.keys()).values_list("pk", "uuid")):
        for key in facts.keys() & Prover(lens).prove(facts).keys():
            found[facts[key]] = BeliefEntry(facts[key], fact=key)
        for id in {id for id, way in parts if way and id in found}:
            ways |= {entry.uuid: entry for entry in derivations(lens, found[id])}
    return [ways.get(way) if way else found.get(id) for id, way in parts]


def find_entry(lens: Lens, reference: str | UUID) -> BeliefEntry:
    if entry := find_entries(lens, [str(reference)])[0]:
        return entry
    raise NotFound(_("There is no such record or claim."))


def is_left_out(lens: Lens, reference: str | UUID) -> bool:
    """Whether the lens's belief set is all that hides the referenced thing from the reader."""
    wanted = [str(reference)]
    return not find_entries(lens, wanted)[0] and any(find_entries(lens.but(beliefs=None), wanted))


def _parts(reference: str, meant: UUID) -> tuple[UUID, UUID | None]:
    conclusion, _dot, way = reference.partition(".")
    if (id := as_uuid(conclusion)) and way:
        return id, as_uuid(way) or NIL
    return meant, None


def derivations(lens: Lens, conclusion: BeliefEntry) -> list[BeliefEntry]:
    """An entry for each derivation of an inferred claim that the reader can prove."""
    if not (fact := conclusion.fact) or conclusion.step:
        return []
    ways = dict.fromkeys(step_text(s.rule, s.premises) for s in _sound_steps(Prover(lens), [fact]))
    return [BeliefEntry(uuid5(conclusion.uuid, way), fact=fact, step=way) for way in ways]


def _sound_steps(prover: Prover, facts: Iterable[int]) -> list[ProofStep]:
    wanted = list(facts)
    proved = prover.prove(wanted, exhaustively=True)
    steps = [step for fact in wanted if fact in proved for step in prover.steps(fact)]
    return [s for s in steps if all(prover.stated(p) or p in proved for p in s.premises)]


def entries_of(lens: Lens, belief_set: BeliefSet) -> dict[int, BeliefEntry]:
    """The set's entries that the reader can read, by key, oldest first."""
    rows = Belief.objects.filter(belief_set=belief_set).order_by("pk")
    stored = {row[0]: BeliefEntry(*row[1:]) for row in rows.values_list("pk", *BeliefEntry._fields)}
    nodes = lens.nodes().filter(pk__among={e.node for e in stored.values() if e.node})
    arcs = lens.history().filter(arc__among={e.arc for e in stored.values() if e.arc})
    seen: set[tuple[object, ...]] = {
        *((key, None, None, "") for key in nodes.values_list("pk", flat=True)),
        *((None, key, None, "") for key in arcs.values_list("arc", flat=True)),
    }
    if facts := {entry.fact for entry in stored.values() if entry.fact}:
        for step in _sound_steps(Prover(lens), facts):
            ways = ("", step_text(step.rule, step.premises))
            seen |= {(None, None, step.conclusion, way) for way in ways}
    return {key: entry for key, entry in stored.items() if entry[1:] in seen}


def tell(lens: Lens, entries: Sequence[BeliefEntry]) -> list[ShownBelief]:
    """Make entries ready to show. They must have been found through this lens."""
    steps = {e.step: [*map(int, e.step.replace(":", ",").split(","))] for e in entries if e.step}
    nodes = describe(lens, [*(e.node for e in entries), *(keys[0] for keys in steps.values())])
    premises = (fact for keys in steps.values() for fact in keys[1:])
    facts = _facts(lens, {*(e.fact for e in entries if e.fact), *premises})
    worded = lens.history().filter(arc__among={e.arc for e in entries if e.arc})
    latest = dict(worded.exclude(predicate=None).order_by("revision").values_list("arc", "pk"))
    arcs = {c.arc: c for c in present(lens, list(latest.values()))}
    told = []
    for entry in entries:
        if entry.fact:
            rule, *grounds = steps.get(entry.step, [0])
            said = tuple(facts[fact] for fact in grounds if fact in facts)
            told.append(ShownBelief(entry, nodes.get(rule), facts.get(entry.fact), said))
        else:
            told.append(ShownBelief(entry, nodes.get(entry.node or 0), arcs.get(entry.uuid)))
    return told


def _facts(lens: Lens, keys: set[int]) -> dict[int, Claim]:
    if not keys:
        return {}
    prover = Prover(lens)
    proved = {fact: step for fact, step in prover.prove(keys).items() if fact in keys}
    return claims_for_facts(prover, filter(prover.stated, keys - proved.keys()), proved)
