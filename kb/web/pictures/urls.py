"""The routes of pictures and files."""

from django.urls import path

from kb.web.pictures import adding, describing, gallery, viewer
from kb.web.reading import arc

urlpatterns = [
    path("files/<uuid:id>/", arc.file, name="file"),
    path("files/<uuid:id>/view/", viewer.viewer, name="file-viewer"),
    path("nodes/<uuid:id>/pictures/", gallery.record_files, name="record-files"),
    path("nodes/<uuid:id>/pictures/add/", adding.AddPictures.as_view(), name="add-pictures"),
    path("photographs/new/", adding.NewPhotographs.as_view(), name="new-photographs"),
    path("arcs/<uuid:id>/describe/", describing.DescribeFile.as_view(), name="describe-file"),
]
