"""The routes of browsing and searching."""

from django.urls import path

from kb.web.reading import search

urlpatterns = [
    path("browse/", search.browse, name="browse"),
    path("search/", search.search, name="search"),
    path("suggest/", search.suggest, name="suggest"),
]
