"""The route of the ancestor chart."""

from django.urls import path

from kb.web.family.chart import chart

urlpatterns = [path("nodes/<uuid:id>/ancestors/", chart, name="ancestors")]
