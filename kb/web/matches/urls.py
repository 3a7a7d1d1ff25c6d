"""The routes of the pages for matches and duplicates."""

from django.urls import path

from kb.web.matches import combined, lists, proposals

urlpatterns = [
    path("matches/", lists.duplicates, name="matches"),
    path("matches/accepted/", lists.accepted, name="accepted-matches"),
    path("matches/contradictions/", lists.contradicted, name="contradictions"),
    path("nodes/<uuid:id>/combined/", combined.combined, name="combined"),
    path("nodes/<uuid:id>/match/", proposals.find, name="find-match"),
    path("nodes/<uuid:id>/match/<uuid:other>/", proposals.MatchEditor.as_view(), name="match"),
]
