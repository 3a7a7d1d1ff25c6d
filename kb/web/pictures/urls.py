"""The routes of pictures and files."""

from django.urls import path

from kb.web.reading import arc

urlpatterns = [
    path("files/<uuid:id>/", arc.file, name="file"),
]
