"""Writing what the engine concludes: facts, derivations, supports and new nodes."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from hashlib import sha256
from itertools import chain, count
from operator import itemgetter
from typing import Any

from accounts.models import EVERYONE, SYSADMINS_PRINCIPAL
from kb.inference import graph_reader
from kb.inference.conclusions import NewThing, Statement
from kb.inference.matcher import Term
from kb.ledger.commit import Revised, commit
from kb.ledger.handles import handle_for
from kb.models import (
    ACTIVE,
    ChangesetKind,
    Derivation,
    Fact,
    Node,
    NodeKind,
    Premise,
    Version,
)
from kb.models.fields import hex_ids
from kb.models.graph import LITERAL_FIELDS
from kb.storage.bulk import insert_rows, refresh_statistics, reserve_keys
from kb.storage.lookups import among_sql, table_sql
from kb.storage.sql import execute, fetch

# A rule's key, a conclusion, and the premises in the order of the antecedents.
Application = tuple[int, Statement, tuple[Statement, ...]]
# A rule's key and premises: all that one match concludes has the same grounds.
Grounds = tuple[int, tuple[Statement, ...]]
_FACT_COLUMNS = ("id", "uuid", "subject_id", "predicate_id", "arc_id", "support_id", "audience")


class Output:
    """The engine's writes during one hold of the write lock.

    Their changeset is begun when there is first something to write. `fallen` gathers the facts that
    lose their support.
    """

    def __init__(self) -> None:
        self.fallen: set[int] = set()
        self._number: int | None = None
        self._keys: dict[Statement, int] = {}
        self._supported: set[int] = set()
        self._unanalysed, self._analyse_at = 0, 1_000

    @property
    def changeset(self) -> int:
        if self._number is None:
            self._number = commit(kind=ChangesetKind.INFERENCE, author=None).number
        return self._number

    def publish(self, nodes: Sequence[Node]) -> None:
        revised = [Revised(node) for node in nodes]
        self._number = commit(kind=ChangesetKind.INFERENCE, author=None, nodes=revised).number

    def derive(self, found: Sequence[Application], graph: graph_reader.Graph) -> Counter[int]:
        """As `derive_for_tallies`, but charged to no member's budget."""
        return self.derive_for_tallies({None: found}, graph)

    def derive_for_tallies(
        self, by_tally: Mapping[Any, Sequence[Application]], graph: graph_reader.Graph
    ) -> Counter[int]:
        """Store the derivations that are new, each on its tally. Returns their number by rule."""
        found = [*chain.from_iterable(by_tally.values())]
        self._keys.update(graph.inferred)
        self._supported.update(graph.inferred.values())
        statements = {*map(itemgetter(1), found), *chain.from_iterable(map(itemgetter(2), found))}
        new_facts = self._allot_keys(statements)
        key = self._keys.__getitem__
        keyed = {
            (a[0], key(a[1]), (*map(key, a[2]),), tally): a
            for tally, listed in by_tally.items()
            for a in listed
        }
        new_keys = set(map(key, new_facts))
        stored = _open_derivations({_listed(a[2]) for a in keyed if a[1] not in new_keys})
        if not (fresh := sorted(a for a in keyed if a[:3] not in stored)):
            return Counter()

        numbered = list(enumerate(fresh, reserve_keys(Derivation, len(fresh))))
        founding = {d: keyed[a] for d, a in numbered if a[1] not in self._supported}
        supports = self._choose_supports(founding, graph.audiences)
        self._insert_facts(new_facts, supports)
        self.support({fact: by for fact, by in supports.items() if fact not in new_keys})
        self._supported.update(supports)
        first = {derivation for derivation, _audience in supports.values()}
        rows = [(d, a[0], a[3], a[1], _listed(a[2]), d in first) for d, a in numbered]
        columns = ("id", "rule_id", "tally_id", "conclusion_id", "premises", "first")
        insert_rows(Derivation, columns, rows, shared={"opened_id": self.changeset})
        uses = [(fact, d) for d, a in numbered for fact in {*a[2]}]
        insert_rows(Premise, ("fact_id", "derivation_id"), sorted(uses, key=itemgetter(0)))
        self._note_growth(len(fresh))
        return _recount(map(itemgetter(1, 2), rows), +1)

    def already_drawn(self, grounds: Collection[Grounds]) -> set[Grounds]:
        """Return the grounds, among those given, that already have an open derivation."""
        self._look_up({said for _rule, used in grounds for said in used})
        keyed = {(g[0], tuple(self._keys.get(said, 0) for said in g[1])): g for g in grounds}
        stored = _open_derivations({_listed(used) for _rule, used in keyed if all(used)})
        return {keyed[rule, used] for rule, _fact, used in stored if (rule, used) in keyed}

    def facts_for(self, statements: set[Statement]) -> Mapping[Statement, int]:
        """Return a mapping that has each statement's fact key, storing any missing facts."""
        self._insert_facts(self._allot_keys(statements), {})
        return self._keys

    def _note_growth(self, derivations: int) -> None:
        """Count new derivations, and refresh the planner's statistics as the tables grow.

        Plans made for tables that were empty a moment ago take quadratic time.
        """
        self._unanalysed += derivations
        if self._unanalysed >= self._analyse_at:
            refresh_statistics(Fact, Derivation, Premise)
            self._unanalysed, self._analyse_at = 0, self._analyse_at * 10

    def _choose_supports(
        self, founding: Mapping[int, Application], audiences: Mapping[Statement, int]
    ) -> dict[int, tuple[int, int]]:
        """For each conclusion, the derivation with the widest audience, and that audience."""
        limits = graph_reader.limits_of_ends({s for a in founding.values() for s in (a[1], *a[2])})
        supports: dict[int, tuple[int, int]] = {}
        for derivation, (_rule, said, used) in founding.items():
            chosen = supports.get(conclusion := self._keys[said])
            if chosen is None or chosen[1] != EVERYONE:
                within = [graph_reader.with_ends(each, audiences[each], limits) for each in used]
                audience = graph_reader.with_ends(said, graph_reader.narrowest(within), limits)
                if chosen is None or graph_reader.widest(chosen[1], audience) != chosen[1]:
                    supports[conclusion] = derivation, audience
        return supports

    def support(self, supports: Mapping[int, tuple[int, int]]) -> None:
        """Set each fact's support and audience. A support of 0 means that it has none."""
        if supports:
            rows, params = table_sql([(fact, *by) for fact, by in supports.items()], "fda")
            execute(
                "UPDATE kb_fact SET support_id = NULLIF(wanted.d, 0), audience = wanted.a"
                f" FROM {rows} WHERE kb_fact.id = wanted.f",
                params,
            )
            unsupported = {fact for fact, by in supports.items() if not by[0]}
            self._supported -= unsupported
            self.fallen |= unsupported

    def close(self, derivations: Collection[int]) -> None:
        closing = Derivation.objects.filter(pk__among=derivations, closed=None)
        if not derivations or not (counted := list(closing.values_list("rule", "tally"))):
            return
        closing.update(closed=self.changeset)
        _recount(counted, -1)

    def _look_up(self, statements: set[Statement]) -> list[Statement]:
        """Cache the statements' fact keys, and return the statements that have no fact."""
        unknown = [said for said in statements if said not in self._keys]
        for record in graph_reader.facts_saying(unknown):
            self._keys[graph_reader.statement_of(record, particular=True)] = record[0]
            if record[-1]:
                self._supported.add(record[0])
        return [said for said in unknown if said not in self._keys]

    def _allot_keys(self, statements: set[Statement]) -> list[Statement]:
        """Give each statement its fact's key, and return those whose fact is not stored yet."""
        if new := sorted(self._look_up(statements), key=_order):
            self._keys.update(zip(new, count(reserve_keys(Fact, len(new)))))
        return new

    def _insert_facts(self, new: list[Statement], supports: Mapping[int, tuple[int, int]]) -> None:
        links, values = [], []
        for said, id in zip(new, hex_ids(), strict=False):
            key = self._keys[said]
            row = (
                key,
                id,
                *said[:2],
                said[3] or None,
                *supports.get(key, (None, graph_reader.UNSURE)),
            )
            if type(said[2]) is int:
                links.append((*row, said[2]))
            else:
                values.append((*row, *said[2]))
        for columns, rows in ((("object_id",), links), (LITERAL_FIELDS, values)):
            if rows:
                insert_rows(Fact, (*_FACT_COLUMNS, *columns), rows)

    def with_nodes(self, found: list[Application]) -> list[Application]:
        """Make the new things and the handles that conclusions speak of, and put in their keys."""
        lineage = {
            term: above | {rule}
            for (rule, said, _used), above in zip(found, makers_above(found), strict=True)
            for term in said
            if isinstance(term, NewThing)
        }
        keys: dict[Term, int] = dict(self._new_things(lineage))
        arcs = {-term for _rule, said, _used in found for term in said[:3] if _lacks_handle(term)}
        for version in Version.objects.filter(ACTIVE, arc__among=arcs).select_related("arc"):
            keys[-version.arc_id] = handle_for(version, NodeKind.ARC).pk
        return [
            (rule, (keys.get(said[0], said[0]), said[1], keys.get(said[2], said[2]), 0), used)
            for rule, said, used in found
        ]

    def _new_things(self, lineage: Mapping[NewThing, set[int]]) -> dict[NewThing, int]:
        # The same application makes the same thing, also after it was retracted for a while.
        # Its id is not derived from the premises, which would let anyone test a guess at them.
        digests = {thing: sha256(_spelling(thing).encode()).hexdigest() for thing in lineage}
        made = Node.objects.filter(digest__among=digests.values(), kind=NodeKind.OBJECT)
        nodes = {node.digest: node for node in made}
        if new := [
            Node(
                digest=digest,
                owner_id=SYSADMINS_PRINCIPAL,
                content={"made_by": sorted(lineage[thing])},
            )
            for thing, digest in digests.items()
            if digest not in nodes
        ]:
            self.publish(new)
            nodes |= {node.digest: node for node in new}
        return {thing: nodes[digest].pk for thing, digest in digests.items()}


def _spelling(thing: NewThing) -> str:
    """Return the text that identifies a new thing, for its digest.

    A value's bounds are left out, as they read back as floats or not, depending on the database.
    """
    premises = [(s, p, t if type(t) is int else t[:4], arc) for s, p, t, arc in thing.premises]
    return repr((thing.rule, thing.position, premises))


def _lacks_handle(term: Term) -> bool:
    return type(term) is int and term < 0


def without_descent(found: list[Application]) -> list[Application]:
    """Drop conclusions in which a rule makes a thing from a descendant of one that it made.

    This is what makes inference end.
    """
    return [
        each
        for each, above in zip(found, makers_above(found), strict=True)
        if each[0] not in above or NewThing not in map(type, each[1])
    ]


def makers_above(found: Sequence[Application]) -> list[set[int]]:
    """For each application, return the rules that helped to make the things in its premises."""
    ends = [{t for said in used for t in said[:3] if type(t) is int} for _r, _said, used in found]
    nodes = Node.objects.filter(pk__among=set().union(*ends), kind=NodeKind.OBJECT)
    made = nodes.filter(content__isnull=False).values_list("pk", "content") if found else ()
    makers = {key: content.get("made_by", []) for key, content in made if content}
    return [{rule for node in each for rule in makers.get(node, ())} for each in ends]


def _order(said: Statement) -> tuple[int, int, int, tuple[str, ...], int]:
    """The sort key for allotting fact keys, so that lists come out the same on both databases."""
    subject, predicate, target, arc = said
    if type(target) is int:
        return subject, predicate, target, (), arc
    return subject, predicate, 0, target[:4], arc


def _listed(premises: tuple[int, ...]) -> str:
    return ",".join(map(str, premises))


def _open_derivations(premises: set[str]) -> set[tuple[int, int, tuple[int, ...]]]:
    if not premises:
        return set()
    among, params = among_sql("premises", premises, "text")
    sql = "SELECT rule_id, conclusion_id, premises FROM kb_derivation WHERE closed_id IS NULL"
    rows = fetch(f"{sql} AND {among}", params)
    return {(rule, fact, (*map(int, used.split(",")),)) for rule, fact, used in rows}


def _recount(derivations: Iterable[tuple[int, int | None]], sign: int) -> Counter[int]:
    """Move the counts of rules and tallies. Each derivation is given as its rule and tally."""
    by_rule: Counter[int] = Counter()
    by_tally = []
    for (rule, tally), number in Counter(derivations).items():
        by_rule[rule] += sign * number
        by_tally.append((tally or 0, sign * number))
    for table, key, changes in (
        ("kb_rulerun", "rule_id", list(by_rule.items())),
        ("kb_tally", "id", by_tally),
    ):
        rows, params = table_sql(changes, "kn")
        execute(
            f"UPDATE {table} SET conclusions = conclusions + wanted.n"
            f" FROM {rows} WHERE {table}.{key} = wanted.k",
            params,
        )
    return by_rule
