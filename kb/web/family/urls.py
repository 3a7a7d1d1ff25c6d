"""The routes of the family charts, and of the page that names a relationship."""

from django.urls import path

from kb.web.family.chart import chart, descendant_chart
from kb.web.family.relationship import relationship

urlpatterns = [
    path("nodes/<uuid:id>/ancestors/", chart, name="ancestors"),
    path("nodes/<uuid:id>/descendants/", descendant_chart, name="descendants"),
    path("nodes/<uuid:id>/relationship/", relationship, name="relationship"),
]
