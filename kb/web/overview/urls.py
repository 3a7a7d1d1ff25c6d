"""The routes of a record's overview."""

from django.urls import path

from kb.web.overview import page

urlpatterns = [
    path("nodes/<uuid:id>/", page.overview, name="record"),
]
