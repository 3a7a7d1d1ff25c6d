"""The types and predicates that a reader sees in use."""

from collections import defaultdict
from collections.abc import Iterable
from uuid import UUID

from django.utils.translation import gettext as _

from kb.lens.lens import Lens
from kb.lens.records.form_claims import form_terms
from kb.lens.records.names import Named, describe
from kb.lens.samples import Sql, fetch, first_of_each, in_group, listed, predicates_where, rows_of
from kb.models import Changeset, NodeKind, Version
from kb.terms import Term

_CLAIMS_READ_FOR_EACH = 4  # Several sources may give a record the same type.
# Every node that was ever used as a type, up to a changeset (its number and message). Finding them
# takes a scan, so each process does it once and then follows the log. They are only candidates:
# what a reader gets is decided by their lens each time.
_known_types: list[tuple[int, UUID, frozenset[int]]] = [(0, UUID(int=0), frozenset())]


def type_candidates() -> frozenset[int]:
    """The key of every node that was ever used as a type. Access is not checked."""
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
    # PostgreSQL would sort all of a type's claims to find the distinct records.
    typed = (
        f"SELECT x.subject_id FROM ({rows.text}) x WHERE x.object_id = g.k"
        f" AND x.predicate_id = {int(Term.TYPE)} LIMIT {int(cap) * _CLAIMS_READ_FOR_EACH}"
    )
    few = f"SELECT DISTINCT t.subject_id FROM ({typed}) t LIMIT {int(cap)}"
    return _counted(listed(type_candidates()), Sql(few, rows.params))


def predicates_in_use(lens: Lens, *, cap: int) -> dict[int, int]:
    """The number of claims with each predicate, counted as far as `cap`. Forms are left out."""
    of_forms = set(form_terms().values())
    rows = rows_of(lens.arcs())
    few = f"SELECT 1 FROM ({rows.text}) x WHERE {in_group('x.predicate_id')} LIMIT {int(cap)}"
    uses = _counted(predicates_where("1 = 1"), Sql(few, rows.params))
    return {key: uses[key] for key in sorted(uses.keys() - of_forms)}


def _counted(groups: str, few: Sql) -> dict[int, int]:
    text = f"SELECT g.k, (SELECT COUNT(*) FROM ({few.text}) few) FROM ({groups}) g"
    return {key: size for key, size in fetch(Sql(text, few.params)) if size}


def types_of(lens: Lens, keys: Iterable[int | None]) -> dict[int, list[Named]]:
    """Up to three types for each node, to tell namesakes apart."""
    test = Sql(f"x.predicate_id = {int(Term.TYPE)}")
    first = first_of_each(
        rows_of(lens.arcs()), listed(filter(None, keys)), "subject", test, limit=3
    )
    text = f"SELECT subject_id, object_id FROM kb_version t JOIN ({first.text}) f ON f.id = t.id"
    text += " ORDER BY t.id"
    pairs = dict.fromkeys(pair for pair in fetch(Sql(text, first.params)) if pair[1])
    named = describe(lens, (kind for _key, kind in pairs))
    types = defaultdict(list)
    for key, kind in pairs:
        types[key].append(named[kind])
    return types


def hint_for(node: Named, types: list[Named]) -> str:
    """What sort of thing a record is, in a word or three."""
    built_in: dict[int, str] = {
        NodeKind.CITATION: _("Citation"),
        NodeKind.DIGITISATION: _("Digitisation"),
        NodeKind.DOCUMENT: _("Document"),
        NodeKind.USER: _("User"),
        NodeKind.GROUP: _("Group"),
        NodeKind.AUDIENCE: _("Audience"),
    }
    names = dict.fromkeys(kind.label for kind in types)
    return ", ".join(names) or built_in.get(node.kind, "")
