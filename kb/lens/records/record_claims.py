"""The claims for a record's page: a few of each predicate, however many there are."""

from dataclasses import dataclass, field
from enum import StrEnum
from uuid import UUID

from django.db.models import QuerySet

from kb.lens.languages import base_languages
from kb.lens.lens import Lens
from kb.lens.proofs import consequences
from kb.lens.proofs.inferred_claims import mark_inferred
from kb.lens.records.claims import Claim, claims_by_key
from kb.lens.records.references import id_or_nil
from kb.lens.review.proposals import own_unfinished
from kb.lens.samples import Sql, fetch, first_of_each, listed, predicates_where, rows_of
from kb.models import Node, Version
from kb.storage.lookups import among_sql, for_each_sql
from kb.storage.sql import read_uuid
from kb.terms import Term


class Part(StrEnum):
    """The part that a node plays in a claim. Each is the name of a version's field."""

    SUBJECT = "subject"
    OBJECT = "object"
    PREDICATE = "predicate"
    SOURCE = "source"


# How many claims are fetched: for each predicate at the two ends, and in all for the others.
SHOWN = {Part.SUBJECT: 50, Part.OBJECT: 20, Part.PREDICATE: 20, Part.SOURCE: 20}
MAX_TRANSLATIONS = 300
MAX_WAITING = 100
ALL_LANGUAGES = "mul"
_ADVISED = Sql(
    "SELECT 'advised', 0 WHERE EXISTS (SELECT 1 FROM kb_version m"
    f" WHERE m.predicate_id = {int(Term.RULE_MODE)} AND m.folded || '' = 'advisory'"
    " AND m.closed_id IS NULL AND m.opened_id IS NOT NULL)"
)


@dataclass
class Surroundings:
    """The claims in which one node plays a part.

    Each list has one claim more than `SHOWN` wherever there are more to be had.

    `claims` are stated ones. `advised` says whether looking for suggestions is worth a query.
    """

    claims: dict[Part, list[Claim]] = field(default_factory=lambda: {part: [] for part in Part})
    comments: dict[UUID, int] = field(default_factory=dict)
    inferred: dict[str, list[Claim]] = field(default_factory=dict)
    advised: bool = False


def surroundings(lens: Lens, node: Node, *, brief: bool = False) -> Surroundings:
    """With `brief`, it leaves out what only the table shows.

    That is most translations, comments, and whether a stated claim is inferred as well. Of the
    claims that use the node as a field or a source, it fetches just enough to tell that it is one.
    """
    rows, key = rows_of(lens.arcs()), int(node.pk)
    languages = (*base_languages(lens), *([ALL_LANGUAGES] if brief else []))
    liked = "(x.lang = ''" + " OR x.lang || '-' LIKE %s || '-%%'" * len(languages) + ")"

    def pick(part: Part, test: str = "1 = 1", params: tuple[str, ...] = (), limit: int = 0) -> Sql:
        if part in (Part.SUBJECT, Part.OBJECT):
            groups, by = predicates_where(f"{part}_id = {key}"), Part.PREDICATE
            test = f"x.{part}_id = {key} AND {test}"
        else:
            groups, by = listed([key]), part
        limit = (limit or SHOWN[part]) + 1
        return first_of_each(rows, groups, by, Sql(test, params), limit=limit, tag=f"'{part}'")

    tagged = fetch(
        pick(Part.SUBJECT, liked, languages),
        pick(Part.SUBJECT, f"NOT {liked}", languages, 1 if brief else MAX_TRANSLATIONS),
        pick(Part.OBJECT),
        *(pick(part, limit=1 if brief else 0) for part in (Part.PREDICATE, Part.SOURCE)),
        *consequences.candidates(lens, key),
        _ADVISED,
    )
    picked = [(tag, row) for tag, row in tagged if tag in SHOWN]
    by_key = {claim.key: claim for claim in present(lens, [version for _, version in picked])}
    found = Surroundings(comments={} if brief else _comment_counts(rows, list(by_key.values())))
    for part, version in sorted(picked):
        found.claims[Part(part)].append(by_key[version])
    found.advised = ("advised", 0) in tagged
    if facts := [(tag, fact) for tag, fact in tagged if " " in tag]:
        found.inferred = consequences.proved(lens, key, facts)
        if not brief:
            mark_inferred(lens, [*found.claims[Part.SUBJECT], *found.claims[Part.OBJECT]])
    return found


def present(lens: Lens, keys: list[int], *, votes: bool = False) -> list[Claim]:
    """The claims for these version keys, in key order. The keys must have come from `lens`."""
    return claims_by_key(lens, dict.fromkeys(sorted(keys), True), votes=votes)


def comment_counts(lens: Lens, shown: list[Claim]) -> dict[UUID, int]:
    """The number of comments on each of these claims, by the id of the arc or version."""
    return _comment_counts(rows_of(lens.arcs()), shown)


def _comment_counts(rows: Sql, shown: list[Claim]) -> dict[UUID, int]:
    among, ids = among_sql("hn.uuid", [id for c in shown for id in (c.id, c.arc)], "uuid")
    text = (
        f"SELECT hn.uuid, (SELECT COUNT(*) FROM ({rows.text}) x WHERE x.subject_id = hn.id"
        f" AND x.predicate_id = {int(Term.COMMENT)}) FROM kb_node hn WHERE {among}"
    )
    return {read_uuid(id): count for id, count in fetch(Sql(text, (*rows.params, *ids)))}


def my_waiting(lens: Lens, node: Node) -> list[tuple[Claim, UUID]]:
    """The reader's own drafts and submissions at a node, each with the id of its proposal."""
    if lens.reader.user_id is None or lens.as_of is not None:
        return []
    # The sums keep the search on the reader's proposals and off the node's many claims.
    mine = (
        "SELECT v.id, (SELECT p.uuid FROM kb_proposal p WHERE p.id = g.k)"
        f" FROM ({own_unfinished(lens)}) g {for_each_sql('kb_version', 'v', 'v.proposal_id = g.k')}"
        f" AND {int(node.pk)} IN (v.subject_id + 0, v.object_id + 0) AND v.opened_id IS NULL"
    )
    proposals = dict(fetch(Sql(f"{mine} ORDER BY 1 LIMIT {MAX_WAITING}")))
    waiting = present(lens, list(proposals), votes=True)
    return [(claim, read_uuid(proposals[claim.key])) for claim in waiting]


def after(lens: Lens, versions: QuerySet[Version], cursor: str) -> QuerySet[Version]:
    """`versions` in key order, starting after the one whose id is `cursor`, if that is given."""
    if cursor:
        last = lens.history().filter(uuid=id_or_nil(cursor)).values_list("pk", flat=True).first()
        versions = versions.filter(pk__gt=last or 0)
    return versions.order_by("pk")
