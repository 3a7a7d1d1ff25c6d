"""The routes of the Reconciliation API."""

from django.urls import path

from kb.web.reconcile import views

urlpatterns = [
    path("reconcile", views.endpoint, name="reconcile"),
    path("reconcile/", views.endpoint),
    path("reconcile/suggest/entity", views.suggest, {"kind": "entity"}),
    path("reconcile/suggest/type", views.suggest, {"kind": "type"}),
    path("reconcile/suggest/property", views.suggest, {"kind": "predicate"}),
    path("reconcile/properties", views.properties),
    path("reconcile/preview/<path:id>", views.preview),
]
