"""The admin's list of tombstones, for sysadmins."""

from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from kb.admin.base import Facts, LensAdmin
from kb.erasure.erasures import tombstones
from kb.lens import Lens
from kb.models.erasure import Erasure
from kb.presentation.lenses import present_lens


class ErasureAdmin(LensAdmin):
    heading = _("Erasures")
    summary = _("Who erased something, when and why.")
    list_display = ("kind", "when", "erased_by", "reason", "stage")
    search_help_text = _("Words of the reason.")

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_view_permission(request) and present_lens(request).policy.may_erase

    def visible(self, lens: Lens) -> QuerySet[Erasure]:
        return tombstones(lens)

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(reason__icontains=words)

    @admin.display(description=_("when"))
    def when(self, row: Erasure) -> object:
        return row.changeset.time

    @admin.display(description=_("erased by"))
    def erased_by(self, row: Erasure) -> object:
        return row.by or _("the operator")

    def facts(self, lens: Lens, row: Erasure) -> Facts:
        return [
            (_("What"), row.get_kind_display()),
            (_("When"), self.when(row)),
            (_("Erased by"), self.erased_by(row)),
            (_("Reason"), row.reason),
            (_("State"), row.get_stage_display()),
        ]
