"""The route of the grid."""

from django.urls import path

from kb.web.grid.editor import GridEditor

urlpatterns = [path("grid/", GridEditor.as_view(), name="grid")]
