"""Finding records by name."""

from django.db.models import Case, Min, Q, Value, When
from django.db.models.functions import Length
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.names import Named, describe
from kb.storage import names
from kb.values import fold

MAX_QUERY_LENGTH = 500
_TIER = 10_000_000


def search(
    lens: Lens, query: str, *, limit: int, offset: int = 0, only: Q | None = None
) -> list[Named]:
    """Records with a readable name that matches: whole names first, then beginnings, then short."""
    if len(query) > MAX_QUERY_LENGTH:
        message = _("A search can have at most %(limit)d characters.")
        raise Invalid(message % {"limit": MAX_QUERY_LENGTH}, field="q")
    folded = fold(query.replace("\0", " "))
    tier = Case(
        When(text=query.strip().replace("\0", " "), then=Value(0)),
        When(folded=folded, then=Value(_TIER)),
        When(folded__startswith=folded, then=Value(2 * _TIER)),
        default=Value(3 * _TIER),
    )
    hits = lens.arcs().filter(names.matching(folded), only or Q(), subject__owner__isnull=False)
    ranked = hits.values("subject").annotate(rank=Min(tier + Length("folded")))
    keys = list(
        ranked.order_by("rank", "subject").values_list("subject", flat=True)[
            offset : offset + limit
        ]
    )
    return list(describe(lens, keys).values())
