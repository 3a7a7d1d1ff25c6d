"""Versions as the checks compare them, fetched for many records at once."""

from collections.abc import Collection, Iterable
from math import inf
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.db.models.functions import Length, Substr

from kb.lens.lens import Lens
from kb.lens.samples import Sql, fetch, first_of_each, listed, rows_of
from kb.models import Version

MAX_CLAIMS_OF_A_RECORD = 500
MAX_TEXT_COMPARED = 2_000


class Said(NamedTuple):
    """One version. `text` and `folded` are cut short, and `length` is that of the whole text."""

    key: int
    arc: int
    proposal: int
    opened: int | None
    subject: int
    predicate: int
    object: int | None
    source: int | None
    kind: str
    lang: str
    low: float | None
    high: float | None
    valid_earliest: int | None
    valid_latest: int | None
    text: str
    folded: str
    length: int

    @property
    def span(self) -> tuple[float, float]:
        return _bounds(self.low, self.high)

    @property
    def valid(self) -> tuple[float, float]:
        return _bounds(self.valid_earliest, self.valid_latest)

    @property
    def value(self) -> tuple[object, ...]:
        """Equal for two spellings of one value."""
        if self.low is not None or self.high is not None:
            return self.kind, self.span
        tail = self.length if self.length > MAX_TEXT_COMPARED else 0
        return self.kind, self.object, self.lang, self.folded or self.text, tail

    @property
    def statement(self) -> tuple[object, ...]:
        """Equal for two versions that say the same from the same source."""
        return self.subject, self.predicate, self.value, self.valid, self.source


def _bounds(low: float | None, high: float | None) -> tuple[float, float]:
    return -inf if low is None else low, inf if high is None else high


def overlap(one: tuple[float, float], other: tuple[float, float]) -> bool:
    return one[0] <= other[1] and other[0] <= one[1]


def said_in(versions: QuerySet[Version]) -> list[Said]:
    """These versions, which must come from a lens, oldest first and without removals."""
    texts = (Substr(column, 1, MAX_TEXT_COMPARED) for column in ("text", "folded"))
    rows = versions.values_list("pk", *Said._fields[1:-3], *texts, Length("text"))
    return sorted(said for said in map(Said._make, rows) if said.predicate)


def accepted_about(
    lens: Lens, nodes: Iterable[int], predicates: Collection[int] | None, *, end: str = "subject"
) -> list[Said]:
    """The first accepted claims that have each of these nodes at that end."""
    nodes = sorted(nodes)
    if not nodes or (predicates is not None and not predicates):
        return []
    wanted = ", ".join(str(int(key)) for key in sorted(predicates or ()))
    test = Sql(f"x.predicate_id IN ({wanted})" if wanted else "1 = 1")
    first = first_of_each(
        rows_of(lens.arcs()), listed(nodes), end, test, limit=MAX_CLAIMS_OF_A_RECORD
    )
    keys = [key for _node, key in fetch(first)]
    return said_in(Version.objects.filter(pk__among=keys)) if keys else []


def legible_waiting(lens: Lens) -> QuerySet[Version]:
    """The waiting versions whose every part the reader may read.

    A voter can be shown a change with a masked end. Comparing such changes would tell whether two
    hidden records are one.
    """
    readable = lens.can_read
    return lens.waiting().filter(
        readable("subject"), readable("predicate"), Q(object=None) | Q(readable("object"))
    )
