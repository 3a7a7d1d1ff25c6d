"""The admin's list of takedowns. Each links to its page on the site, where it can be undone."""

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from kb.admin.base import Facts, LensAdmin
from kb.admin.display import short
from kb.lens import Lens
from kb.lens.review.takedowns import visible_takedowns
from kb.models.takedowns import Takedown


class TakedownAdmin(LensAdmin):
    heading = _("Takedowns")
    summary = _("What was hidden at once, by whom and why.")
    list_display = ("kind", "by", "why", "created", "undone")
    search_help_text = _("Words of the reason, or the name of who took it down.")

    def visible(self, lens: Lens) -> QuerySet[Takedown]:
        return visible_takedowns(lens)

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(reason__icontains=words) | Q(by__username__iexact=words)

    @admin.display(description=_("reason"))
    def why(self, row: Takedown) -> str:
        return short(row.reason)

    def title_of(self, row: Takedown) -> str:
        return row.get_kind_display()

    def page_on_site(self, row: Takedown) -> str:
        return reverse("takedown", args=[row.uuid])

    def facts(self, lens: Lens, row: Takedown) -> Facts:
        return [
            (_("Taken down by"), row.by),
            (_("When"), row.created),
            (_("Reason"), row.reason),
            (_("Undone"), row.undone),
        ]
