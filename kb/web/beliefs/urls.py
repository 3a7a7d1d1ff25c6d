"""The routes of the scenario pages."""

from django.urls import path

from kb.web.beliefs import doubt, scenarios

urlpatterns = [
    path("beliefs/", scenarios.listing, name="beliefs"),
    path("beliefs/choose/", scenarios.choose, name="choose-beliefs"),
    path("beliefs/compare/", scenarios.compare, name="compare-beliefs"),
    path("beliefs/doubt/<str:reference>/", doubt.doubt, name="doubt"),
    path("beliefs/<uuid:id>/", scenarios.scenario, name="belief-set"),
    path("beliefs/<uuid:id>/change/", scenarios.change, name="change-belief-set"),
]
