"""The routes of visitors' suggestions."""

from django.urls import path

from kb.web.suggestions import deciding, sending

urlpatterns = [
    path("nodes/<uuid:id>/suggest/", sending.suggest_change, name="suggest-change"),
    path("visitor-suggestions/", deciding.waiting, name="visitor-suggestions"),
    path("visitor-suggestions/<uuid:id>/dismiss/", deciding.dismiss, name="dismiss-suggestion"),
    path(
        "visitor-suggestions/<uuid:suggestion>/propose/",
        deciding.ClaimFromSuggestion.as_view(),
        name="propose-suggestion",
    ),
]
