"""The routes of the pages for questions, saved queries, paths and connections."""

from django.urls import path

from kb.web.queries import paths, questions, saved_queries

urlpatterns = [
    path("ask/", questions.ask, name="ask"),
    path("ask/paths/", paths.path_query, name="path-query"),
    path("ask/save/", saved_queries.save, name="save-query"),
    path("ask/saved/", saved_queries.listing, name="saved-queries"),
    path("ask/<uuid:id>/", questions.open_saved, name="saved-query"),
    path("ask/<uuid:id>/settings/", saved_queries.settings, name="saved-query-settings"),
    path("ask/<uuid:id>/delete/", saved_queries.delete, name="delete-query"),
    path("nodes/<uuid:id>/connection/", paths.connection, name="connection"),
]
