"""The routes of the site's settings and of the checklist for a new site."""

from django.urls import path

from kb.web.configuration import appearance, checklist, featured, page_editor, settings_page

urlpatterns = [
    path("settings/", settings_page.site_settings, name="site-settings"),
    path("settings/checklist/", checklist.checklist, name="checklist"),
    path("settings/look/", appearance.look, name="site-look"),
    path("settings/maps/", appearance.tiles, name="site-tiles"),
    path("settings/featured/", featured.featured, name="site-featured"),
    path("settings/pages/", page_editor.page_list, name="site-pages"),
    path("settings/new-page/", page_editor.edit_page, name="new-site-page"),
    path("settings/pages/<slug:slug>/", page_editor.edit_page, name="edit-site-page"),
    path("settings/pages/<slug:slug>/delete/", page_editor.delete, name="delete-site-page"),
]
