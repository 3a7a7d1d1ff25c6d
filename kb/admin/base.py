"""`LensAdmin`, the base of every admin section: it reads through a lens and avoids full counts."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar

from django.contrib import admin, messages
from django.contrib.admin.views.main import PAGE_VAR, ChangeList
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path, reverse
from django.utils.functional import cached_property
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from kb.errors import Refusal
from kb.lens import Lens
from kb.presentation.lenses import present_lens
from kb.presentation.sharing.action_form import ActionForm

_COUNT_AHEAD = 1_000
_MAX_PAGE_DIGITS = 7
_MAX_SEARCH_LENGTH = 500

Facts = list[tuple[object, object]]


class _LookAheadPaginator(Paginator):
    """Counts only a little past the page in hand: a full count would test access on every row."""

    ceiling = _COUNT_AHEAD

    @cached_property
    def count(self) -> int:
        rows: Any = self.object_list
        return rows.values("pk")[: self.ceiling].count()


class _LensChangeList(ChangeList):
    model_admin: "LensAdmin"

    def get_results(self, request: HttpRequest) -> None:
        super().get_results(request)
        self.model_admin.prepare(present_lens(request), list(self.result_list))

    def url_for_result(self, result: Any) -> str:
        return self.model_admin.url_of(result)


class LensAdmin(admin.ModelAdmin):
    """An admin section whose rows come from `visible` and whose writes are forms and actions.

    Staff status opens it. There are no model permissions, and no generic saving or deleting.
    """

    heading: ClassVar[Any]
    summary: ClassVar[Any]
    public_key = "uuid"

    change_list_template = "admin/claimbook/list.html"
    list_per_page = 50
    list_select_related = ()
    ordering = ("-pk",)
    search_fields = ("pk",)  # Only makes the box appear: `matching` does the search.
    show_facets = admin.ShowFacets.NEVER
    show_full_result_count = False
    sortable_by = ()

    def visible(self, lens: Lens) -> QuerySet[Any]:
        """Return the rows that this reader may see."""
        raise NotImplementedError

    def matching(self, lens: Lens, words: str) -> Q:
        """Return the filter for the words in the search box."""
        raise NotImplementedError

    def facts(self, lens: Lens, row: Any) -> Facts:
        """Return the labels and values that a row's own page lists."""
        raise NotImplementedError

    def prepare(self, lens: Lens, rows: Sequence[Any]) -> None:
        """Fetch what the columns need, for a whole page at once."""

    def title_of(self, row: Any) -> str:
        return str(row)

    def page_on_site(self, row: Any) -> str:
        return ""

    def action_forms(self, request: HttpRequest, lens: Lens, row: Any) -> list[ActionForm]:
        return []

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.admin_site.has_permission(request)

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.has_view_permission(request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def lookup_allowed(self, lookup: str, value: Any, request: HttpRequest | None = None) -> bool:
        """Allow only the section's own filters in the address.

        Django would let an address test any column, hidden ones too, a letter at a time.
        """
        return any(lookup == getattr(each, "parameter_name", None) for each in self.list_filter)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return self.visible(present_lens(request))

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        if words := search_term.strip()[:_MAX_SEARCH_LENGTH]:
            queryset = queryset.filter(self.matching(present_lens(request), words))
        return queryset, False

    def get_changelist(self, request: HttpRequest, **options: Any) -> type[ChangeList]:
        return _LensChangeList

    def get_paginator(  # type: ignore[override]
        self, request: HttpRequest, queryset: QuerySet[Any], per_page: int
    ) -> Paginator:
        paginator = _LookAheadPaginator(queryset, per_page)
        page = request.GET.get(PAGE_VAR, "")
        if page.isdecimal() and len(page) <= _MAX_PAGE_DIGITS:
            paginator.ceiling += max(int(page) - 1, 0) * per_page
        return paginator

    def action_checkbox(self, obj: Any) -> SafeString:
        """Render a row's checkbox with its public id.

        Django's own holds the row's key, whose gaps would show how many rows are hidden.
        """
        return format_html(
            '<input type="checkbox" name="_selected_action" value="{}" class="action-select"'
            ' aria-label="{}">',
            getattr(obj, self.public_key),
            _("Select: %(row)s") % {"row": self.title_of(obj)},
        )

    def get_urls(self) -> list[URLPattern]:
        guard, name = self.admin_site.admin_view, self._route
        return [
            path("", guard(self.changelist_view), name=f"{name}_changelist"),
            path("<str:key>/change/", guard(self.detail_view), name=f"{name}_change"),
        ]

    @property
    def _route(self) -> str:
        return f"{self.opts.app_label}_{self.opts.model_name}"

    @property
    def list_url(self) -> str:
        return reverse(f"admin:{self._route}_changelist")

    def url_of(self, row: Any) -> str:
        return reverse(f"admin:{self._route}_change", args=[getattr(row, self.public_key)])

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if ticked := request.POST.getlist("_selected_action"):
            posted = request.POST.copy()
            posted.setlist("_selected_action", self._keys_of(request, ticked))
            request.POST = posted  # type: ignore[assignment]
        return super().changelist_view(request, {"title": self.heading, "section": self})

    def _keys_of(self, request: HttpRequest, ticked: list[str]) -> list[str]:
        """Turn ticked public ids into the row keys that Django's actions expect.

        If none is visible, return the key 0, which no row has.
        """
        try:
            rows = self.get_queryset(request).filter(**{f"{self.public_key}__in": ticked})
        except (ValidationError, ValueError):
            raise Http404 from None
        return [str(key) for key in rows.values_list("pk", flat=True)] or ["0"]

    def detail_view(self, request: HttpRequest, key: str) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        lens = present_lens(request)
        try:
            row = self.visible(lens).get(**{self.public_key: key})
        except (self.model.DoesNotExist, ValidationError, ValueError):
            raise Http404 from None
        self.prepare(lens, [row])
        forms = self.action_forms(request, lens, row)
        if request.method == "POST" and not forms:
            raise PermissionDenied
        if saved := next((form for form in forms if form.attempt()), None):
            saved.report(request, _("Done."))
            return redirect(self.list_url)
        context = {
            **self.admin_site.each_context(request),
            "title": self.title_of(row),
            "section": self,
            "facts": self.facts(lens, row),
            "page_on_site": self.page_on_site(row),
            "forms": forms,
        }
        return render(request, "admin/claimbook/detail.html", context)

    def for_each(
        self, request: HttpRequest, rows: QuerySet[Any], act: Callable[[Any], Any]
    ) -> None:
        """Run an action on the ticked rows. One refusal does not stop the others."""
        ticked = list(rows.filter(pk__in=request.POST.getlist("_selected_action")))
        self.prepare(present_lens(request), ticked)
        done = 0
        for row in ticked:
            try:
                act(row)
            except Refusal as refusal:
                messages.error(request, f"{self.title_of(row)}: {refusal}")
            else:
                done += 1
        if done:
            message = ngettext("Done for %(count)d row.", "Done for %(count)d rows.", done)
            messages.success(request, message % {"count": done})
        elif not ticked:
            messages.warning(request, _("Those are no longer in this list."))


def choice_filter(field: str, label: Any, choices: Any) -> type[admin.SimpleListFilter]:
    """A filter whose options are fixed, and so tell nothing about the rows."""

    class ChoiceFilter(admin.SimpleListFilter):
        title, parameter_name = label, field

        def lookups(self, request: HttpRequest, model_admin: Any) -> Any:
            return choices

        def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
            known = self.value() in {str(value) for value, _label in choices}
            return queryset.filter(**{field: self.value()}) if known else queryset

    return ChoiceFilter
