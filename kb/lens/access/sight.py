"""The rules of access as SQL. They are written here once, and every read uses them.

Only integers from the reader's identity are put into this text. Each test is a scalar subquery,
which both databases run for the row in hand and do not rewrite as a scan of the nodes. Each
subquery gives its table an alias: under its own name, it would hide the row being judged.

Keep the nesting shallow. Before 3.46, SQLite's parser has a fixed stack, and these tests end up
inside other queries' subqueries. One CASE takes less of it than brackets within brackets.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from django.db.models import BooleanField, Expression, F, Model

from accounts.identity import Identity
from accounts.models import EVERYONE
from kb.lens.moment import happened_by_sql
from kb.terms import Term

YES, NO = "1 = 1", "1 = 0"


class Columns(NamedTuple):
    """How to name the columns of the version row that is being judged."""

    arc: str
    subject: str
    predicate: str
    object: str
    read: str
    closed: str
    source: str
    object_revision: str = "NULL"

    @classmethod
    def of(cls, alias: str) -> "Columns":
        keys = (f"{alias}.{field}_id" for field in cls._fields[:-1])
        return cls(*keys)._replace(object_revision=f"{alias}.object_revision")


def _any(rows: str) -> str:
    return f"(SELECT 1 FROM {rows} LIMIT 1) IS NOT NULL"


def _none(rows: str) -> str:
    return f"(SELECT 1 FROM {rows} LIMIT 1) IS NULL"


def usually(test: str) -> str:
    """Wrap an SQL test so that PostgreSQL expects nearly every row to pass it.

    Left to guess, it expects one in 200, and then reads a whole table rather than stop at a limit.
    """
    return f"(CASE WHEN {test} THEN 1 END IS NOT NULL)"


def _listed(keys: Iterable[int]) -> str:
    return ", ".join(str(int(key)) for key in sorted(keys))


def _object_was_lent(version: Columns) -> str:
    """SQL: the version's object was open to links when accepted, so its owner was not asked.

    Such standing consent gives that owner no right to read it. A match always asks.
    """
    return _any(
        f"kb_noderevision lr WHERE lr.node_id = {version.object}"
        f" AND lr.revision = {version.object_revision} AND lr.open_to_links"
        f" AND COALESCE({version.predicate}, 0) <> {Term.MATCH:d}"
    )


@dataclass(frozen=True)
class Sight:
    """Builds the SQL conditions for what one reader may read.

    `blind` is set for a visitor to a closed site, who may read nothing.
    """

    reader: Identity
    blind: bool = False

    def node(self, alias: str) -> str:
        """SQL: the reader may read the node `alias`, or the claim that it is the handle of."""
        if verdict := self._foregone():
            return verdict
        hidden_ground = _none(
            "kb_footing ft JOIN kb_node gd ON gd.id = ft.ground_id"
            f" WHERE ft.handle_id = {alias}.id AND NOT {self._admitted('gd')}"
        )
        return usually(
            f"{self._admitted(alias)} AND ({alias}.owner_id IS NOT NULL OR {hidden_ground})"
        )

    def node_with_key(self, key: str) -> str:
        return self._foregone() or _any(f"kb_node nd WHERE nd.id = {key} AND {self.node('nd')}")

    def current(self, version: Columns) -> str:
        """SQL: the reader may read this version, which must be its arc's latest."""
        return self._foregone() or usually(f"{self._audience(version)} AND {self._ends(version)}")

    def past(self, version: Columns) -> str:
        """SQL: the reader may read this published version, which may have been replaced.

        A replaced version is also subject to the audience of its arc's latest version.
        """
        return self._foregone() or usually(self._past(version))

    def _past(self, version: Columns) -> str:
        latest = Columns.of("lt")
        by_latest = _any(
            f"(SELECT * FROM kb_version sv WHERE sv.arc_id = {version.arc}"
            " AND sv.revision IS NOT NULL ORDER BY sv.revision DESC LIMIT 1) lt"
            f" WHERE CASE WHEN {self._owns_end(latest)} THEN {YES}"
            f" WHEN NOT {self._passes(latest.read)} THEN {NO}"
            f" WHEN {self._passes(version.read)} THEN {YES} ELSE {self._owns_end(version)} END"
        )
        predicate = f"(SELECT predicate_id FROM kb_arc ar WHERE ar.id = {version.arc})"
        ends = self._ends(version._replace(predicate=f"COALESCE({version.predicate}, {predicate})"))
        return (
            f"CASE WHEN {version.closed} IS NULL THEN {self._audience(version)}"
            f" ELSE {by_latest} END AND {ends}"
        )

    def takes_part(self, proposal: str, review: str) -> str:
        """SQL: the signed-in reader wrote the proposal, or owns a side of the review."""
        author = f"(SELECT tp.author_id FROM kb_proposal tp WHERE tp.id = {proposal})"
        mine = f"ts.owner_id IN ({_listed(self.reader.principal_ids)})"
        side = _any(f"kb_side ts WHERE ts.review_id = {review} AND {mine}")
        return usually(f"{author} = {int(self.reader.user_id or 0)} OR {side}")

    def knows_of(self, key: str, as_of: int | None) -> str:
        """SQL: the node is not implied, is the reader's, or is used where the reader may read."""
        if verdict := self._foregone():
            return verdict
        columns = ", ".join(Columns.of("ub"))
        published = happened_by_sql("ub.opened_id + 0", as_of)
        uses = " UNION ALL ".join(
            f"SELECT {columns} FROM kb_version ub WHERE ub.{part}_id = {key} AND {published}"
            for part in ("predicate", "object", "subject", "source")
        )
        # The offset keeps both planners from copying the test into each branch.
        claimed = _any(f"({uses} LIMIT {2**62} OFFSET 0) us WHERE {self._past(Columns.of('us'))}")
        ruled = _any(
            f"kb_ruleterm rt WHERE rt.term_id = {key} AND {self.node_with_key('rt.rule_id')}"
        )
        others = f"COALESCE(im.owner_id, 0) NOT IN ({_listed(self.reader.principal_ids) or -1})"
        implied = f"(SELECT im.implied AND {others} FROM kb_node im WHERE im.id = {key})"
        return usually(f"NOT {implied} OR {claimed} OR {ruled}")

    def _foregone(self) -> str:
        """The condition for a reader who sees everything or nothing, and otherwise ""."""
        return NO if self.blind else YES if self.reader.is_sysadmin else ""

    def _passes(self, audience: str) -> str:
        failed = f"accounts_audiencepart pt WHERE pt.audience_id = {audience}"
        if self.reader.clause_ids:
            failed += f" AND pt.clause_id NOT IN ({_listed(self.reader.clause_ids)})"
        return f"({audience} IS NULL OR {audience} = {EVERYONE} OR {_none(failed)})"

    def _owns(self, alias: str) -> str:
        if not self.reader.principal_ids:
            return NO
        mine = _listed(self.reader.principal_ids)
        beneath = _any(
            "kb_footing fo JOIN kb_node ro ON ro.id = fo.ground_id"
            f" WHERE fo.handle_id = {alias}.id AND fo.is_end AND NOT fo.lent"
            f" AND ro.owner_id IN ({mine})"
        )
        return (
            f"CASE WHEN {alias}.owner_id IS NULL THEN {beneath}"
            f" ELSE {alias}.owner_id IN ({mine}) END"
        )

    def _admitted(self, alias: str) -> str:
        return f"({self._passes(f'{alias}.read_id')} OR {self._owns(alias)})"

    def _owns_end(self, version: Columns) -> str:
        if not self.reader.principal_ids:
            return NO
        ends = f"{version.subject}, {version.object}"
        return _any(
            f"kb_node oe WHERE oe.id IN ({ends}) AND {self._owns('oe')}"
            f" AND (oe.id = {version.subject} OR NOT {_object_was_lent(version)})"
        )

    def _audience(self, version: Columns) -> str:
        return f"({self._passes(version.read)} OR {self._owns_end(version)})"

    def _ends(self, version: Columns) -> str:
        used = f"{version.subject}, {version.predicate}, {version.object}"
        return _none(f"kb_node en WHERE en.id IN ({used}) AND NOT {self.node('en')}")


class Condition(Expression):
    """SQL in which `{field}` stands for that field's column, for use as an ORM filter."""

    conditional = True

    def __init__(self, template: str, fields: Iterable[str]) -> None:
        super().__init__(output_field=BooleanField())
        self.template = template
        self.names = tuple(fields)
        self.columns: list[Any] = [F(name) for name in self.names]

    def resolve_expression(self, query: Any = None, *args: Any, **kwargs: Any) -> Any:
        """A table's own columns are looked up directly, in a fraction of the time that F takes."""
        own = _own_columns(query.model) if query and query.model else {}
        if not all(type(column) is F for column in self.columns) or set(self.names) - own.keys():
            return super().resolve_expression(query, *args, **kwargs)
        resolved, alias = self.copy(), query.get_initial_alias()
        resolved.columns = [own[name].get_col(alias) for name in self.names]
        return resolved

    def get_source_expressions(self) -> list[Any]:
        return self.columns

    def set_source_expressions(self, exprs: Any) -> None:
        self.columns = list(exprs)

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, tuple[()]]:
        columns = (compiler.compile(column)[0] for column in self.columns)
        return f"({self.template.format(**dict(zip(self.names, columns, strict=True)))})", ()


@cache
def _own_columns(model: type[Model]) -> dict[str, Any]:
    return {field.name: field for field in model._meta.local_concrete_fields}


VERSION = Columns(*(f"{{{field}}}" for field in Columns._fields))


def on_version(template: str) -> Condition:
    """Make a filter on versions from SQL that was built with the `VERSION` columns."""
    return Condition(template, Columns._fields)


# A filter for published versions that no later one has replaced. It includes removals.
IS_LATEST = Condition(
    "NOT EXISTS (SELECT 1 FROM kb_version nx WHERE nx.arc_id = {arc} AND nx.revision > {revision})",
    ("arc", "revision"),
)
