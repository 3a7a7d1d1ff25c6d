"""What a later put tells its sender about the rows whose record was not obvious."""

from collections import defaultdict
from collections.abc import Mapping
from operator import attrgetter

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from kb.exchange.formats.tables.plan import TablePlan
from kb.exchange.identity.matching import Pairs, Portrait
from kb.exchange.reader_context import Reading


class RowWarnings:
    """Adds to a reading's warnings. `rows` leads from a row's portrait to its position."""

    def __init__(self, reading: Reading, plan: TablePlan) -> None:
        self._reading, self._plan = reading, plan

    def of_changed_identity(
        self, rows: Mapping[Portrait, int], pairs: Pairs, gone: Mapping[Portrait, str]
    ) -> None:
        numbers, warnings = self._plan.grid.numbers, self._reading.warnings
        mark, earlier = attrgetter("number" if self._plan.key else "name"), defaultdict(list)
        for known, term in gone.items():
            earlier[mark(known)].append(term)
        doubtful = []
        for row, at in rows.items():
            if row not in pairs and mark(row) in earlier:
                doubtful.append(at)
                self._reading.doubtful_rows.setdefault(numbers[at], earlier[mark(row)])
        if doubtful:
            message = ngettext(
                "Row %(row)d has the name or key of an earlier row, but it is not clearly the same"
                " record, so it became a new one (%(count)d such row). If it is the same, join it"
                " to that record in the preview (the option “same.%(row)d”, with the record's id).",
                "Row %(row)d has the name or key of an earlier row, but it is not clearly the same"
                " record, so it became a new one (%(count)d such rows). If it is the same, join it"
                " to that record in the preview (the option “same.%(row)d”, with the record's id).",
                len(doubtful),
            )
            warnings.append(message % {"row": numbers[doubtful[0]], "count": len(doubtful)})
        moved = [rows[row] for row, known in pairs.items() if row.number != known.number]
        if moved and self._plan.key:
            message = ngettext(
                "%(count)d row has another key in “%(column)s” than before, so it was recognised by"
                " what it says (row %(row)d).",
                "Rows have other keys in “%(column)s” than before, so they were recognised by what"
                " they say (%(count)d, such as row %(row)d).",
                len(moved),
            )
            details = {"column": self._plan.key, "count": len(moved), "row": numbers[min(moved)]}
            warnings.append(message % details)

    def of_hidden_rows(self, alike: list[int]) -> None:
        if alike:
            message = _(
                "New rows that resemble a hidden record are private too (%(count)d, such as row"
                " %(row)d). Their owner can open them."
            )
            self._note(message, alike)

    def of_unlike_pairs(self, rows: Mapping[Portrait, int], pairs: Pairs) -> None:
        """Point out the rows that little but their key, or their name, ties to their record."""
        unlike = [
            rows[row]
            for row, known in pairs.items()
            if (row.facts.isdisjoint(known.facts) and row.has_several_values)
            or not (row.name == known.name or row.facts == known.facts or row.is_named_like(known))
        ]
        if unlike:
            message = _(
                "Rows that say something quite different kept their records, with the notes on"
                " them (%(count)d, such as row %(row)d). If that is another person or thing, give"
                " it another key or name."
            )
            self._note(message, unlike)

    def _note(self, message: str, positions: list[int]) -> None:
        first = self._plan.grid.numbers[min(positions)]
        self._reading.warnings.append(message % {"count": len(positions), "row": first})
