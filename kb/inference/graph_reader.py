"""The workers' view of the graph: all that is stated or inferred now, whoever may read it."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Any

from accounts.models import EVERYONE
from kb.inference.conclusions import Statement
from kb.inference.matcher import HANDLE, SUBJECT, TARGET, Row
from kb.models import NodeKind
from kb.storage.lookups import among_sql, for_each_sql, table_sql
from kb.storage.sql import fetch

UNSURE = 0
_SAYS = "x.subject_id, x.predicate_id, x.object_id"
_VALUE = "x.kind, x.text, x.lang, x.datatype, x.low, x.high, x.folded"
_ACTIVE = "x.opened_id IS NOT NULL AND x.closed_id IS NULL"
_AUTHOR = "(SELECT author_id FROM kb_proposal WHERE id = x.proposal_id)"
_TALLY = "(SELECT tally_id FROM kb_derivation WHERE id = x.support_id)"
_VERSIONS = f"SELECT x.id, x.read_id, x.arc_id, {_SAYS}, {_VALUE}, {_AUTHOR}"
_STATED = f"{_VERSIONS} FROM kb_version x"
_BARE_FACTS = f"SELECT x.id, x.audience, x.arc_id, {_SAYS}, {_VALUE}"
_FACTS = f"{_BARE_FACTS}, {_TALLY}"
_INFERRED = f"{_FACTS} FROM kb_fact x"
_SUPPORTED = "x.support_id IS NOT NULL"
_COLUMNS = {SUBJECT: "x.subject_id", TARGET: "x.object_id"}

Record = tuple[Any, ...]
# Where a record has a version's author, or the tally of a fact's support.
ORIGIN = 13


def statement_of(record: Record, *, particular: bool = False) -> Statement:
    return record[3], record[4], record[5] or record[6:13], record[2] or 0 if particular else 0


def narrowest(audiences: Iterable[int]) -> int:
    """Return the narrowest of these audiences, or `UNSURE` if several are restricted."""
    limits = set(audiences) - {EVERYONE}
    return UNSURE if len(limits) > 1 else limits.pop() if limits else EVERYONE


def widest(one: int, other: int) -> int:
    return other if other == EVERYONE or one == UNSURE else one


class Graph:
    """The graph as the matcher's `Source`. It caches its reads, so it lasts for one batch only.

    `audiences` has, for each statement handed out, an audience that can read it or its proof.
    `inferred` has the keys of those that are inferred facts. `records` has one database row for
    each: the first, unless everyone can read a later one.
    """

    def __init__(self) -> None:
        self.audiences: dict[Statement, int] = {}
        self.inferred: dict[Statement, int] = {}
        self.records: dict[Statement, Record] = {}
        self.most: int | None = None
        self._read: dict[tuple[Any, ...], dict[int | None, list[Row]]] = defaultdict(dict)

    def rows(
        self, predicate: int | None, field: int | None, keys: Collection[int], *, particular: bool
    ) -> list[Row]:
        known = self._read[predicate, field, particular]
        wanted: Collection[Any] = keys if field is not None else [None]
        if missing := [key for key in wanted if key not in known]:
            rows = self._look_up(predicate, field, missing, particular)
            known.update({key: [] for key in missing})
            for row in rows:
                known[None if field is None else row[field]].append(row)
        return [row for key in wanted for row in known[key]]

    def _look_up(
        self, predicate: int | None, field: int | None, keys: list[int], particular: bool
    ) -> list[Row]:
        tests: list[str] = []
        params: list[Any] = []
        if predicate is not None:
            tests.append(f"x.predicate_id = {int(predicate)}")
        if field == HANDLE:
            among, params = among_sql("id", keys)
            tests.append(f"x.arc_id IN (SELECT arc_id FROM kb_node WHERE {among} AND kind = -2)")
        elif field is not None:
            among, params = among_sql(_COLUMNS[field], keys)
            tests.append(among)
        where = " AND ".join(tests)
        sql = f"{_STATED} WHERE {_ACTIVE} AND {where}"
        if not particular:
            sql, params = f"{sql} UNION ALL {_INFERRED} WHERE {_SUPPORTED} AND {where}", params * 2
        if self.most is not None:
            sql += f" LIMIT {self.most + 1}"
        records = fetch(sql, params)
        if self.most is not None and len(records) > self.most:
            raise OverflowError
        return self.take(records, particular=particular)

    def take(self, records: list[Record], *, particular: bool) -> list[Row]:
        """Remember database rows, and return them as the matcher's rows.

        There is one for each stated arc if `particular`, and otherwise one for each statement.
        """
        found: dict[Statement, int] = {}
        for record in records:
            said = statement_of(record, particular=particular)
            if record[2] is None:
                self.inferred[said] = record[0]
            if said not in found or record[1] == EVERYONE != found[said]:
                self.records[said] = record
            found[said] = widest(found[said], record[1]) if said in found else record[1]
        self.audiences.update(found)
        if not particular:
            return [(*said, 0) for said in found]
        among, params = among_sql("arc_id", [said[3] for said in found])
        sql = f"SELECT arc_id, id FROM kb_node WHERE {among} AND kind = {NodeKind.ARC}"
        handles = dict(fetch(sql, params)) if found else {}
        return [(*said, handles.get(said[3], -said[3])) for said in found]


def stated_after(predicate: int | None, key: int, limit: int) -> list[Record]:
    return _after(f"{_STATED} WHERE {_ACTIVE}", predicate, key, limit)


def inferred_after(predicate: int | None, key: int, limit: int) -> list[Record]:
    return _after(f"{_INFERRED} WHERE {_SUPPORTED}", predicate, key, limit)


def _after(select: str, predicate: int | None, key: int, limit: int) -> list[Record]:
    only = "" if predicate is None else f" AND x.predicate_id = {int(predicate)}"
    return fetch(f"{select}{only} AND x.id > %s ORDER BY x.id LIMIT %s", [key, limit])


def versions_with_keys(keys: Iterable[int], *, active: bool) -> list[Record]:
    among, params = among_sql("x.id", keys)
    return fetch(
        f"{_STATED} WHERE {among} AND {_ACTIVE if active else 'x.predicate_id > 0'}", params
    )


def facts_with_keys(keys: Iterable[int]) -> list[Record]:
    """Return the rows of these facts, each with its support's key as an extra last column."""
    among, params = among_sql("x.id", keys)
    return fetch(f"{_FACTS}, x.support_id FROM kb_fact x WHERE {among}", params)


def facts_saying(statements: Collection[Statement]) -> list[Record]:
    """Return the rows of the facts for these statements, whatever arc they stand for.

    Facts with other values on the same subject and predicate come too. A row ends with the fact's
    support, and has no `ORIGIN` column.
    """
    return _saying(statements, f"{_BARE_FACTS}, x.support_id", "kb_fact", "1 = 1")


def versions_saying(statements: Collection[Statement]) -> list[Record]:
    return _saying(statements, _VERSIONS, "kb_version", _ACTIVE)


def records_of(facts: Iterable[int]) -> tuple[list[Record], list[Record]]:
    """The active versions that state these facts, and those of the facts that are inferred."""
    records = facts_with_keys(facts)
    said = {*map(statement_of, records)}
    stated = [record for record in versions_saying(said) if statement_of(record) in said]
    return stated, [record for record in records if record[-1]]


def _saying(statements: Collection[Statement], select: str, table: str, test: str) -> list[Record]:
    links = list({said[:3] for said in statements if type(said[2]) is int})
    values = list({said[:2] for said in statements if type(said[2]) is not int})
    records = []
    for wanted, target in ((links, "x.object_id = wanted.o"), (values, "x.object_id IS NULL")):
        if wanted:
            rows, params = table_sql(wanted, "spo"[: len(wanted[0])])
            same = f"x.subject_id = wanted.s AND x.predicate_id = wanted.p AND {target} AND {test}"
            records += fetch(f"{select} FROM {rows} {for_each_sql(table, 'x', same)}", params)
    return records


def stated_audiences(says: dict[int, Statement]) -> dict[int, list[int]]:
    """The facts that active arcs state, each with the read audiences of those arcs."""
    audiences = defaultdict(list)
    for record in versions_saying(says.values()):
        for particular in (False, True):
            audiences[statement_of(record, particular=particular)].append(record[1])
    return {fact: audiences[said] for fact, said in says.items() if said in audiences}


def limits_of_ends(statements: Iterable[Statement]) -> dict[int, int]:
    """The read audience of those nodes in the statements that not everyone can read."""
    nodes = {term for said in statements for term in said[:3] if type(term) is int}
    among, params = among_sql("id", nodes)
    sql = (
        f"SELECT id, CASE WHEN owner_id IS NULL THEN {UNSURE} ELSE read_id END FROM kb_node"
        f" WHERE {among} AND (owner_id IS NULL OR read_id <> {EVERYONE})"
    )
    return dict(fetch(sql, params))


def with_ends(said: Statement, audience: int, limits: dict[int, int]) -> int:
    if not limits:
        return audience
    return narrowest([audience, *(limits.get(term, EVERYONE) for term in said[:3])])
