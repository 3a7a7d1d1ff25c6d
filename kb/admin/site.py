"""The admin site. It is not Django's default, where libraries' models would bypass the log."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, URLResolver
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from accounts.site import site_name

# These fetch rows by a model's name and key, and none of our pages needs them.
_UNUSED_ROUTES = ("autocomplete", "view_on_site")


class ClaimbookAdminSite(admin.AdminSite):
    site_header = site_title = lazy(site_name, str)()
    index_title = _("Administration")
    index_template = "admin/claimbook/index.html"
    app_index_template = index_template
    enable_nav_sidebar = False

    def get_urls(self) -> list[URLPattern | URLResolver]:
        routes = super().get_urls()
        return [route for route in routes if getattr(route, "name", "") not in _UNUSED_ROUTES]

    def each_context(self, request: HttpRequest) -> dict[str, Any]:
        sections = [each for each in self._registry.values() if each.has_view_permission(request)]
        return {**super().each_context(request), "sections": sections}

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:  # type: ignore[override]
        """Redirect to the site's own password page, which has the rate limit."""
        return redirect("account_change_password")
