"""The admin's recheck queue: claims that came with a record that was handed to the user."""

from collections.abc import Sequence
from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from kb.admin.base import Facts, LensAdmin
from kb.admin.display import details_of, lines, sentence, short, source_of
from kb.lens import Lens
from kb.lens.records.claims import claims
from kb.lens.records.names import describe
from kb.lens.review import proposals as queues
from kb.models import Recheck
from kb.moderation.review import rechecks
from kb.presentation.field_names import FIELD_NAMES
from kb.presentation.lenses import member
from kb.query.search import search


class RecheckAdmin(LensAdmin):
    heading = _("Recheck queue")
    summary = _("Claims that came with records that were handed to you.")
    actions = ("keep", "propose_removal")
    list_display = ("claim", "record", "source")
    ordering = ("pk",)
    search_help_text = _("The record's name.")

    def visible(self, lens: Lens) -> QuerySet[Recheck]:
        return queues.rechecks(lens)

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(node__in=[found.key for found in search(lens, words, limit=200)])

    def prepare(self, lens: Lens, rows: Sequence[Any]) -> None:
        active = lens.arcs().filter(arc__among=[row.arc_id for row in rows])
        arcs = dict(active.values_list("pk", "arc"))
        presented = {arcs.get(claim.key): claim for claim in claims(lens, active)}
        names = describe(lens, [row.node_id for row in rows])
        for row in rows:
            row.shown, row.named = presented.get(row.arc_id), names[row.node_id]

    def title_of(self, row: Any) -> str:
        return sentence(row.shown) if row.shown else str(_("a claim"))

    def page_on_site(self, row: Any) -> str:
        return f"/arcs/{row.shown.arc}/" if row.shown else ""

    @admin.display(description=_("claim"))
    def claim(self, row: Any) -> str:
        return self.title_of(row)

    @admin.display(description=_("record"))
    def record(self, row: Any) -> str:
        return short(row.named)

    @admin.display(description=FIELD_NAMES["source"])
    def source(self, row: Any) -> str:
        return source_of(row.shown) if row.shown else ""

    def facts(self, lens: Lens, row: Any) -> Facts:
        claim = lines(details_of(row.shown, None)) if row.shown else ""
        return [(_("Record"), row.named), (_("Claim"), claim)]

    @admin.action(description=_("Keep"))
    def keep(self, request: HttpRequest, rows: QuerySet[Recheck]) -> None:
        by = member(request)
        self.for_each(request, rows, lambda row: rechecks.keep(recheck=row.uuid, by=by))

    @admin.action(description=_("Propose removal"))
    def propose_removal(self, request: HttpRequest, rows: QuerySet[Recheck]) -> None:
        by = member(request)
        self.for_each(request, rows, lambda row: rechecks.propose_removal(recheck=row.uuid, by=by))
