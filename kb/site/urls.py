"""The root URL configuration: accounts, the admin, the API and the pages."""

from django.urls import URLPattern, URLResolver, include, path

from accounts.views.admin_login import admin_login
from kb.admin.urls import site as admin_site
from kb.web.failures import server_error
from kb.web.favicon import favicon
from kb.web.setup import first_sysadmin

handler500 = server_error

urlpatterns: list[URLPattern | URLResolver] = [
    path("accounts/", include("accounts.urls")),
    path("admin/login/", admin_login),
    path("admin/", admin_site.urls),
    path("api/", include("kb.api.urls")),
    path("favicon.ico", favicon),
    path("setup/<str:key>/", first_sysadmin, name="setup"),
    path("", include("kb.web.urls")),
]
