from django.urls import path

from kb.web.asking import paths, questions, saved

urlpatterns = [
    path("ask/", questions.ask, name="ask"),
    path("ask/paths/", paths.path_query, name="path-query"),
    path("ask/save/", saved.save, name="save-query"),
    path("ask/saved/", saved.listing, name="saved-queries"),
    path("ask/<uuid:id>/", questions.open_saved, name="saved-query"),
    path("ask/<uuid:id>/settings/", saved.settings, name="saved-query-settings"),
    path("ask/<uuid:id>/delete/", saved.delete, name="delete-query"),
    path("nodes/<uuid:id>/connection/", paths.connection, name="connection"),
]
