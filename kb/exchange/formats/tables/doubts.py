"""Why a cell's reading should be checked, in a few words and as a warning."""

from collections.abc import Mapping
from enum import Enum, auto

from kb.values.translation import gettext as _
from kb.values.translation import ngettext


class CellDoubt(Enum):
    MISFIT = auto()
    OFF_THE_MAP = auto()
    SEVERAL = auto()
    NO_VALUE = auto()
    PERHAPS_NO_VALUE = auto()
    SAME_AS_ANOTHER = auto()
    LOST_ADDRESS = auto()


def reason_for(doubt: CellDoubt) -> str:
    return {
        CellDoubt.MISFIT: _("not clearly of the column's kind, so it stays text"),
        CellDoubt.OFF_THE_MAP: _("not a possible coordinate, so it stays text"),
        CellDoubt.SEVERAL: _("could be several values"),
        CellDoubt.NO_VALUE: _("means “no value”, so it is left out"),
        CellDoubt.PERHAPS_NO_VALUE: _("could mean “no value”"),
        CellDoubt.SAME_AS_ANOTHER: _("has the same value as a cell that is written differently"),
        CellDoubt.LOST_ADDRESS: _("its link is no web address, so the link is left out"),
    }[doubt]


def warning_for(doubt: CellDoubt, count: int, details: Mapping[str, object]) -> str:
    """`details` has the `row`, `column`, `cell` and `kind` of the first of `count` such cells."""
    problem = {
        CellDoubt.MISFIT: _("“%(cell)s” is not a clear %(kind)s, so it was kept as text"),
        CellDoubt.OFF_THE_MAP: _(
            "“%(cell)s” is no latitude up to 90° or longitude up to 180°, so it was kept as text"
        ),
        CellDoubt.SEVERAL: _(
            "“%(cell)s” was kept as one text. If it is several values, say what stands between "
            "values in this column (the option “split.%(column)s”)"
        ),
        CellDoubt.NO_VALUE: _("“%(cell)s” was taken to mean “no value”, and left out"),
        CellDoubt.PERHAPS_NO_VALUE: _(
            "“%(cell)s” was kept as text. To leave it out, list it among the words that mean "
            "“no value” (the option “empty”)"
        ),
        CellDoubt.SAME_AS_ANOTHER: _(
            "“%(cell)s” became the same value as a cell that is written differently. To keep them "
            "apart, choose text as the column's kind (the option “kind.%(column)s”)"
        ),
        CellDoubt.LOST_ADDRESS: _("the link to “%(cell)s” is no web address, so it was left out"),
    }[doubt] % details
    return ngettext(
        "Row %(row)s, column “%(column)s”: %(problem)s (%(count)s such cell in this column).",
        "Row %(row)s, column “%(column)s”: %(problem)s (%(count)s such cells in this column).",
        count,
    ) % {**details, "problem": problem, "count": count}
