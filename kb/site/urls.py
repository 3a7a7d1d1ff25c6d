from django.contrib import admin
from django.urls import URLPattern, URLResolver, path

from kb.web.favicon import favicon
from kb.web.setup import first_sysadmin

urlpatterns: list[URLPattern | URLResolver] = [
    path("admin/", admin.site.urls),
    path("favicon.ico", favicon),
    path("setup/<str:key>/", first_sysadmin, name="setup"),
]
