"""The routes of a record's overview."""

from django.urls import path

from kb.web.reading import record

urlpatterns = [
    path("nodes/<uuid:id>/", record.record, name="record"),
]
