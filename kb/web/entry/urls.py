"""The routes of the whole-record form."""

from django.urls import path

from kb.web.entry import links
from kb.web.entry.views import EditRecord, NewOfType

urlpatterns = [
    path("nodes/<uuid:id>/new/", NewOfType.as_view(), name="new-of-type"),
    path("nodes/<uuid:id>/edit/", EditRecord.as_view(), name="edit-record"),
    path("nodes/<uuid:id>/choices/", links.choices, name="choices-of-type"),
]
