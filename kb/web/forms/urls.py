"""The routes of the list of forms and of their editor."""

from django.urls import path

from kb.web.forms import editor, listing

urlpatterns = [
    path("forms/", listing.forms, name="forms"),
    path("nodes/<uuid:id>/form/", editor.EditForm.as_view(), name="edit-form"),
]
