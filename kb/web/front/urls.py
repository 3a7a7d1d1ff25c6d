"""The routes of the society's own pages."""

from django.urls import path

from kb.web.reading import changes

urlpatterns = [
    path("", changes.home, name="home"),
]
