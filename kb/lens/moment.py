"""The as-of test: whether a version or a derivation held at a moment of the site's history.

A moment is a changeset's number. A row holds from the changeset that opened it up to, but not
including, the one that closed it. The SQL forms add no brackets around the whole test, to keep
the nesting shallow (see `sight.py`), so join them to other tests only with AND.
"""

from django.db.models import Q


def active_at(moment: int) -> Q:
    """A filter for the versions or derivations that held at the moment."""
    return Q(opened__lte=moment) & (Q(closed=None) | Q(closed__gt=moment))


def inactive_at(moment: int) -> Q:
    """A filter for the published rows that did not hold at the moment.

    Unlike `~active_at`, this can be answered from indexes.
    """
    return Q(opened__gt=moment) | Q(closed__lte=moment)


def active_at_sql(alias: str, moment: int | None) -> str:
    """`active_at` for hand-written SQL, on the table called `alias`. None is the present."""
    opened, closed = happened_by_sql(f"{alias}.opened_id", moment), f"{alias}.closed_id"
    if moment is None:
        return f"{opened} AND {closed} IS NULL"
    return f"{opened} AND ({closed} IS NULL OR {closed} > {int(moment)})"


def happened_by_sql(changeset: str, moment: int | None) -> str:
    """Whether the column `changeset` is set, and no later than the moment. None is the present."""
    return f"{changeset} IS NOT NULL" if moment is None else f"{changeset} <= {int(moment)}"
