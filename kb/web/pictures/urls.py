"""The routes of pictures and files."""

from django.urls import path

from kb.web.pictures import gallery, viewer
from kb.web.reading import arc

urlpatterns = [
    path("files/<uuid:id>/", arc.file, name="file"),
    path("files/<uuid:id>/view/", viewer.viewer, name="file-viewer"),
    path("nodes/<uuid:id>/pictures/", gallery.record_files, name="record-files"),
]
