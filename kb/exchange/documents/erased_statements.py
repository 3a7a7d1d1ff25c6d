"""Leaving out of a file what was erased on this site."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from kb.exchange.documents.difference import Difference
from kb.exchange.identity.erased_records import STAND_IN
from kb.exchange.statements import Statements
from kb.models import Document
from kb.moderation.admission.erased import erased_things


class ErasedStatements:
    """The places of a file's statements that say or use something erased.

    Making one also takes erased sources off the statements that cite them, which stay.
    """

    def __init__(self, statements: Statements, document: Document, warnings: list[str]) -> None:
        self._places: set[int] = set()
        self._warnings, self._uncited = warnings, False
        if (erased := erased_things()) is None:
            return
        self._places = erased.among_statements(statements, document)
        stand_in = f"{document.node.uuid.urn}#@{STAND_IN}"
        recognised = {at for term, at in statements.terms.items() if term.startswith(stand_in)}
        if terms := erased.among_terms(statements, document) | recognised:
            triples = zip(
                statements.subjects, statements.predicates, statements.objects, strict=True
            )
            self._places |= {at for at, used in enumerate(triples) if not terms.isdisjoint(used)}
            sources = {at: term for at, term in statements.sources.items() if term not in terms}
            self._uncited, statements.sources = sources != statements.sources, sources
        if self._uncited:
            warnings.append(_("A source that was erased on this site was left out."))

    def __bool__(self) -> bool:
        return bool(self._places) or self._uncited

    def without(self, places: Iterable[int]) -> list[int]:
        """These places less the erased ones, with a warning if there were any."""
        places = list(places)
        kept = [place for place in places if place not in self._places]
        if left_out := len(places) - len(kept):
            message = _("Statements that were erased on this site were left out (%(count)d).")
            self._warnings.append(message % {"count": left_out})
        return kept

    def leave_out_of(self, difference: Difference) -> None:
        if self._places:
            kept = set(self.without([*difference.added, *difference.changed]))
            difference.added = [place for place in difference.added if place in kept]
            difference.changed = {at: key for at, key in difference.changed.items() if at in kept}
