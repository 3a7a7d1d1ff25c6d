"""The types and predicates that a reader sees in use."""

from collections import defaultdict
from collections.abc import Iterable
from uuid import UUID

from kb.lens.lens import Lens
from kb.lens.names import Named, describe
from kb.lens.samples import Sql, fetch, first_of_each, listed, predicates_where, rows_of
from kb.models import Changeset, Version
from kb.terms import Term

# Every node that was ever used as a type, up to a changeset (its number and message). Finding them
# takes a scan, so each process does it once and then follows the log. They are only candidates:
# what a reader gets is decided by their lens each time.
_known_types: list[tuple[int, UUID, frozenset[int]]] = [(0, UUID(int=0), frozenset())]


def _type_candidates() -> frozenset[int]:
    number, message, keys = _known_types[0]
    log = Changeset.objects.values_list("number", "message")
    head = log.order_by("-number")[0]
    if head == (number, message):
        return keys
    uses = Version.objects.filter(predicate=Term.TYPE, object__isnull=False)
    if log.filter(number=number, message=message).exists():
        uses = uses.filter(opened__gt=number, opened__lte=head[0])
    else:
        keys = frozenset()
    keys |= frozenset(uses.values_list("object", flat=True).distinct())
    _known_types[0] = (*head, keys)
    return keys


def types_in_use(lens: Lens, *, cap: int) -> dict[int, int]:
    """The number of records of each type, counted as far as `cap`."""
    rows = rows_of(lens.arcs())
    count = (
        f"SELECT COUNT(*) FROM (SELECT DISTINCT x.subject_id FROM ({rows.text}) x"
        f" WHERE x.object_id = g.k AND x.predicate_id = {int(Term.TYPE)} LIMIT {int(cap)}) few"
    )
    counts = Sql(f"SELECT g.k, ({count}) FROM ({listed(_type_candidates())}) g", rows.params)
    return {key: size for key, size in fetch(counts) if size}


def predicates_in_use(lens: Lens, *, cap: int) -> dict[int, int]:
    """The number of claims with each predicate, counted as far as `cap`."""
    rows = rows_of(lens.arcs())
    count = (
        f"SELECT COUNT(*) FROM (SELECT 1 FROM ({rows.text}) x"
        f" WHERE x.predicate_id = g.k LIMIT {int(cap)}) few"
    )
    counts = Sql(f"SELECT g.k, ({count}) FROM ({predicates_where('1 = 1')}) g", rows.params)
    return {key: size for key, size in fetch(counts) if size}


def types_of(lens: Lens, keys: Iterable[int | None]) -> dict[int, list[Named]]:
    """Up to three types for each node, to tell namesakes apart."""
    test = Sql(f"x.predicate_id = {int(Term.TYPE)}")
    first = first_of_each(
        rows_of(lens.arcs()), listed(filter(None, keys)), "subject", test, limit=3
    )
    text = f"SELECT subject_id, object_id FROM kb_version t JOIN ({first.text}) f ON f.id = t.id"
    text += " ORDER BY t.id"
    pairs = dict.fromkeys(pair for pair in fetch(Sql(text, first.params)) if pair[1])
    named = describe(lens, (kind for _, kind in pairs))
    types = defaultdict(list)
    for key, kind in pairs:
        types[key].append(named[kind])
    return types
