"""The backlog: statements that a budget holds back, to be tried again when there is room."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from django.utils import timezone

from kb.inference import graph_reader, retraction
from kb.inference.budgets import Tallies
from kb.inference.conclusions import Statement
from kb.inference.graph_reader import Record
from kb.inference.output import Output
from kb.models import Held, Tally


class Backlog:
    """Tracks held statements during one hold of the write lock.

    While no tally is stopped, it makes no queries after its first.
    """

    def __init__(self, output: Output) -> None:
        self._output = output
        self._stopped = set(
            Tally.objects.filter(stopped__isnull=False).values_list("pk", flat=True)
        )
        self._unsaved: dict[int, set[Statement]] = defaultdict(set)
        self._crowded: set[int] = set()
        self._released: set[int] = set()

    def hold(self, tally: Tally, statements: Iterable[Statement], *, crowded: bool = False) -> None:
        if held := {(*said[:3], 0) for said in statements}:
            if tally.pk is None:
                tally.save()
            self._unsaved[tally.pk] |= held
            if crowded:
                self._crowded.add(tally.pk)

    def discard(self) -> None:
        """Forget the unsaved holds, as when a batch is to be tried again in parts."""
        self._unsaved.clear()
        self._crowded.clear()

    def release(self, held: Sequence[Held]) -> None:
        """Delete holds that were tried again. Those that still do not fit return with `save`."""
        Held.objects.filter(pk__among=[each.pk for each in held]).delete()
        self._released |= {each.tally_id for each in held}

    def save(self) -> None:
        self.note_losses(self._output.fallen)
        self._output.fallen.clear()
        if self._unsaved:
            facts = self._output.facts_for(set().union(*self._unsaved.values()))
            rows = sorted((key, facts[s]) for key, held in self._unsaved.items() for s in held)
            Held.objects.bulk_create(
                (Held(tally_id=key, fact_id=fact) for key, fact in rows),
                ignore_conflicts=True,
                batch_size=5_000,
            )
            new = Tally.objects.filter(pk__among=self._unsaved, stopped=None)
            new.update(stopped=timezone.now())
            Tally.objects.filter(pk__among=self._crowded).update(crowded=True)
            self._stopped.update(self._unsaved)
            self.discard()
        while self._released:
            if not Held.objects.filter(tally=(key := self._released.pop())).exists():
                Tally.objects.filter(pk=key).update(stopped=None, crowded=False)
                self._stopped.discard(key)

    def note_losses(self, facts: Iterable[int]) -> None:
        """Mark held facts that may have gone as due. That can end a stop without making room."""
        if self.note_new_grounds(keys := set(facts)):
            holding = Held.objects.filter(fact__among=keys).values("tally")
            Tally.objects.filter(pk__in=holding, crowded=True).update(crowded=False)

    def note_new_grounds(self, facts: Iterable[int]) -> bool:
        """Mark any of these facts that are held as due, and return whether there were some.

        They may now follow from the claims of someone who has room.
        """
        if not self._stopped or not (keys := set(facts)):
            return False
        return bool(Held.objects.filter(fact__among=keys).update(due=True))

    def note_stated(self, versions: Sequence[Record]) -> None:
        """Mark as due the held facts that rest on what these versions state.

        Stating something again adds no derivation, but gives what rests on it a new party.
        """
        if self._stopped and versions:
            said = {*map(graph_reader.statement_of, versions)}
            facts = {
                r[0]
                for r in graph_reader.facts_saying(said)
                if graph_reader.statement_of(r) in said
            }
            self.note_new_grounds(retraction.supported_by(facts) - facts)

    def forget(self, rule: int) -> None:
        stopped = Tally.objects.filter(rule=rule, stopped__isnull=False)
        Held.objects.filter(tally__in=stopped).delete()
        stopped.update(stopped=None, crowded=False)

    def next_batch(self, tallies: Tallies, limit: int) -> tuple[int, list[Held]]:
        """Return a rule's key and its held facts to try next, or `(0, [])` if there are none."""
        if self._stopped:
            if (
                first := Held.objects.filter(due=True)
                .select_related("tally")
                .order_by("pk")
                .first()
            ):
                due = Held.objects.filter(due=True, tally=first.tally).order_by("pk")
                return first.tally.rule_id, list(due[:limit])
            for tally in Tally.objects.filter(stopped__isnull=False).order_by("stopped"):
                if tallies.can_go_on(tally):
                    return tally.rule_id, list(
                        Held.objects.filter(tally=tally).order_by("pk")[:limit]
                    )
        return 0, []
