"""The routes of the manual."""

from django.urls import path

from kb.web.help import views

urlpatterns = [
    path("help/", views.contents, name="help"),
    path("help/images/<str:picture>", views.picture, name="help-picture"),
    path("help/<path:topic>/", views.page, name="help-page"),
]
