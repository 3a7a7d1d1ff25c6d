"""The routes of the source pages."""

from django.urls import path

from kb.web.sources import editors, pages

urlpatterns = [
    path("sources/", pages.source_list, name="sources"),
    path("sources/new/", editors.NewSource.as_view(), name="new-source"),
    path("sources/<uuid:id>/", pages.source_page, name="source"),
    path("sources/<uuid:id>/file/", pages.source_file, name="source-file"),
    path("sources/<uuid:id>/correct/", editors.Correction.as_view(), name="correct-source"),
    path("sources/<uuid:id>/origin/", editors.Origin.as_view(), name="source-origin"),
    path("sources/<uuid:id>/quality/", editors.Rating.as_view(), name="source-quality"),
]
