"""Reading the values, stated or inferred, that some records have for some predicates."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain, islice

from django.db.models import Q
from django.utils.translation import gettext as _

from kb.errors import OverLimit
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.records.names import Named, describe
from kb.models.graph import LITERAL_FIELDS
from kb.values import Kind, Literal

MAX_VALUES = 100_000

Value = Named | Literal
Values = dict[tuple[int, int], list[Value]]


def values_of(lens: Lens, records: Iterable[int], predicates: Iterable[int]) -> Values:
    """Return the values by (record, predicate). Several claims that say the same give one value."""
    records, predicates = set(records) - {0}, set(predicates) - {0}
    if not (records and predicates):
        return {}
    scope = Q(subject__among=records, predicate__among=predicates) & ~Q(kind=Kind.FILE)
    stated = lens.arcs().filter(scope).order_by("subject", "pk")
    fields = stated.values("subject", "predicate", "object", *LITERAL_FIELDS)[: MAX_VALUES + 1]
    rows = list(islice(chain(fields, proved_facts(lens, scope)), MAX_VALUES + 1))
    if len(rows) > MAX_VALUES:
        message = _("That is more than %(limit)d values. Ask for fewer records or properties.")
        raise OverLimit(message % {"limit": MAX_VALUES})
    named = describe(lens, (row["object"] for row in rows))
    found: dict[tuple[int, int], dict[object, Value]] = defaultdict(dict)
    for row in rows:
        value = named.get(row["object"]) or Literal(*(row[field] for field in LITERAL_FIELDS))
        found[row["subject"], row["predicate"]].setdefault(row["object"] or row["text"], value)
    return {key: list(values.values()) for key, values in found.items()}
