"""The routes of the site's settings and of the checklist for a new site."""

from django.urls import path

from kb.web.configuration import checklist, settings_page

urlpatterns = [
    path("settings/", settings_page.site_settings, name="site-settings"),
    path("settings/checklist/", checklist.checklist, name="checklist"),
]
