"""Turning a belief set into SQL conditions that narrow what one reader sees.

Entries are looked up in their table, row by row, so a long set makes no query longer. Only what
they hide indirectly is written into the SQL, as integers.
"""

import threading
from dataclasses import dataclass
from typing import Any

from django.utils.functional import cached_property

from kb.lens.access.sight import Columns, Sight, _any, _listed, _none
from kb.lens.beliefs.hidden_nodes import UnslicedLens, fallen_nodes
from kb.lens.beliefs.sets import BeliefEntry, Beliefs
from kb.models import Changeset, Node, NodeKind
from kb.models.beliefs import Belief
from kb.terms import NAMING

_REMEMBERED = 64
_remembered: dict[Any, "BeliefFilter"] = {}
_lock = threading.Lock()


@dataclass(frozen=True)
class BeliefFilter:
    """The effect of a belief set on one reader's view, with methods that give it as SQL.

    `nodes` and `arcs` are what the set leaves out or, if it is `only`, what it lets in. The
    `unstored` ones are those among them that have no entry. `ignored` are the nodes with an entry
    that the reader cannot read. An empty step in `steps` stands for every derivation of the fact.
    """

    set_key: int
    only: bool
    nodes: frozenset[int]
    arcs: frozenset[int]
    steps: frozenset[tuple[int, str]]
    unstored_nodes: frozenset[int]
    unstored_arcs: frozenset[int]
    ignored: frozenset[int]

    def node(self, alias: str) -> str:
        if not self.only:
            return self.node_with_key(f"{alias}.id")
        beneath = _none(
            "kb_footing bf JOIN kb_node bg ON bg.id = bf.ground_id"
            f" WHERE bf.handle_id = {alias}.id AND NOT {self._let_in('bg')}"
        )
        return f"({self._let_in(alias)} AND ({alias}.arc_id IS NULL OR {beneath}))"

    def node_with_key(self, key: str) -> str:
        if self.only:
            return _none(f"kb_node bn WHERE bn.id IN ({key}) AND NOT {self.node('bn')}")
        return f"NOT {self._has_node(key)}"

    def version(self, version: Columns) -> str:
        ends = f"{version.subject}, {version.object}"
        if self.only:
            return f"({self._vouched(version)} AND {self.node_with_key(ends)})"
        grounds = f"{ends}, {version.predicate}, {version.source}"
        return f"NOT ({self._has_arc(version.arc)} OR {self._has_node(grounds)})"

    @cached_property
    def _lists(self) -> tuple[str, str]:
        return _listed(self.ignored), _listed(self.unstored_nodes)

    def _has_node(self, keys: str) -> str:
        ignored, unstored = self._lists
        # The sums keep the planner on the few keys in hand and off the long lists.
        rows = f"kb_belief be WHERE be.node_id IN ({keys}) AND be.belief_set_id = {self.set_key}"
        test = _any(f"{rows} AND be.node_id + 0 NOT IN ({ignored})" if ignored else rows)
        if unstored:
            test += " OR " + _any(
                f"kb_node bu WHERE bu.id IN ({keys}) AND bu.id + 0 IN ({unstored})"
            )
        return f"({test})"

    def _has_arc(self, key: str) -> str:
        test = _any(f"kb_belief ba WHERE ba.arc_id = {key} AND ba.belief_set_id = {self.set_key}")
        if self.unstored_arcs:
            test += f" OR {key} IN ({_listed(self.unstored_arcs)})"
        return f"({test})"

    def _vouched(self, version: Columns) -> str:
        """SQL: an `only` set lists this version's arc, subject or source, or it names a term.

        The vocabulary keeps its names, or no page could say what a claim means.
        """
        is_term = _any(f"kb_node bt WHERE bt.id = {version.subject} AND bt.open_to_links")
        names_term = f"COALESCE({version.predicate}, 0) IN ({_listed(NAMING)}) AND {is_term}"
        listed = self._has_node(f"{version.subject}, {version.source}")
        return f"({self._has_arc(version.arc)} OR {listed} OR ({names_term}))"

    def _let_in(self, alias: str) -> str:
        latest = (
            f"(SELECT bw.id FROM kb_version bw WHERE bw.arc_id = {alias}.arc_id"
            " AND bw.revision IS NOT NULL ORDER BY bw.revision DESC LIMIT 1)"
        )
        vouched = _any(
            f"kb_version bv WHERE bv.id = {latest} AND {self._vouched(Columns.of('bv'))}"
        )
        return (
            f"(CASE WHEN {alias}.arc_id IS NOT NULL THEN {vouched} ELSE"
            f" {alias}.kind <> {int(NodeKind.RULE)} OR {self._has_node(f'{alias}.id')} END)"
        )


class BelievingSight(Sight):
    """A `Sight` that applies the rules of access, then a belief set, which can only hide more."""

    access: Sight
    verdict: BeliefFilter

    def __init__(self, access: Sight, verdict: BeliefFilter) -> None:
        super().__init__(access.reader, access.blind)
        self.access, self.verdict = access, verdict

    def node(self, alias: str) -> str:
        return f"({self.access.node(alias)} AND {self.verdict.node(alias)})"

    def node_with_key(self, key: str) -> str:
        return f"({self.access.node_with_key(key)} AND {self.verdict.node_with_key(key)})"

    def current(self, version: Columns) -> str:
        return f"({self.access.current(version)} AND {self.verdict.version(version)})"

    def past(self, version: Columns) -> str:
        return f"({self.access.past(version)} AND {self.verdict.version(version)})"


def verdict_on(beliefs: Beliefs, lens: UnslicedLens) -> BeliefFilter:
    """The `BeliefFilter` for a lens, cached until the set, the graph or the reader changes."""
    viewpoint = (lens.reader, lens.as_of, lens.sight.blind)
    if viewpoint not in beliefs.verdicts:
        head = Changeset.objects.order_by("-pk").values_list("pk", "message").first()
        state = (beliefs.stored and beliefs.stored.stamp, beliefs.supposed, viewpoint, head)
        verdict = _remembered.get(state) or _work_out(beliefs, lens)
        with _lock:
            _remembered.pop(state, None)
            _remembered[state] = verdict
            if len(_remembered) > _REMEMBERED:
                del _remembered[next(iter(_remembered))]
        beliefs.verdicts[viewpoint] = verdict
    return beliefs.verdicts[viewpoint]


def _work_out(beliefs: Beliefs, lens: UnslicedLens) -> BeliefFilter:
    key = int(beliefs.stored.pk) if beliefs.stored else 0
    fields = BeliefEntry._fields[1:]
    stored: list[Any] = list(Belief.objects.filter(belief_set=key).values_list(*fields))
    entries = [*stored, beliefs.supposed[1:]] if beliefs.supposed else stored
    listed = {row[0] for row in entries if row[0]}
    arcs = {row[1] for row in entries if row[1]}
    hidden = Node.objects.filter(~lens.can_read("id"), pk__among=listed)
    ignored = set(hidden.values_list("pk", flat=True)) if listed else set()
    nodes = listed - ignored if beliefs.only else fallen_nodes(lens, listed - ignored, arcs)
    return BeliefFilter(
        set_key=key,
        only=beliefs.only,
        nodes=frozenset(nodes),
        arcs=frozenset(arcs),
        steps=frozenset((row[2], row[3]) for row in entries if row[2]),
        unstored_nodes=frozenset(nodes - {row[0] for row in stored}),
        unstored_arcs=frozenset(arcs - {row[1] for row in stored}),
        ignored=frozenset(ignored),
    )
