"""Gathers the routes of every area of the site's pages."""

from django.urls import include, path

from kb.web import own_account

urlpatterns = [
    path("", include("kb.web.editing.urls")),
    path("", include("kb.web.grid.urls")),
    path("", include("kb.web.entry.urls")),
    path("", include("kb.web.review.urls")),
    path("", include("kb.web.suggestions.urls")),
    path("", include("kb.web.sharing.urls")),
    path("accounts/data/", own_account.own_data, name="account_data"),
    path("accounts/close/", own_account.close, name="account_close"),
    path("", include("kb.web.configuration.urls")),
    path("", include("kb.web.takedown.urls")),
    path("", include("kb.web.rules.urls")),
    path("", include("kb.web.sources.urls")),
    path("", include("kb.web.beliefs.urls")),
    path("", include("kb.web.matches.urls")),
    path("", include("kb.web.documents.urls")),
    path("", include("kb.web.erasure.urls")),
    path("", include("kb.web.forms.urls")),
    path("", include("kb.web.family.urls")),
    path("", include("kb.web.queries.urls")),
    path("", include("kb.web.reconcile.urls")),
    path("", include("kb.web.sparql.urls")),
    path("", include("kb.web.front.urls")),
    path("", include("kb.web.overview.urls")),
    path("", include("kb.web.pictures.urls")),
    path("", include("kb.web.lists.urls")),
    path("", include("kb.web.maps.urls")),
    path("", include("kb.web.help.urls")),
    path("", include("kb.web.reading.urls")),
]
