"""The routes for erasing, and for the list of tombstones."""

from django.urls import path

from kb.web.erasure import pages

urlpatterns = [
    path("erasures/", pages.erasures, name="erasures"),
    path("arcs/<str:id>/erase/", pages.erase_one, {"sort": "arc"}, name="erase-claim"),
    path("nodes/<str:id>/erase/", pages.erase_one, {"sort": "node"}, name="erase-record"),
    path("documents/<str:id>/erase/", pages.erase_one, {"sort": "document"}, name="erase-document"),
]
