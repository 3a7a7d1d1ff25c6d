"""The routes of the SPARQL endpoint and its editor."""

from django.urls import path

from kb.web.sparql.editor import editor
from kb.web.sparql.protocol import endpoint

urlpatterns = [
    path("sparql", endpoint, name="sparql"),
    path("sparql/", endpoint),
    path("sparql/editor/", editor, name="sparql-editor"),
]
