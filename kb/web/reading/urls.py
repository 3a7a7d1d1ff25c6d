from django.urls import path

from kb.web.reading import finding, record

urlpatterns = [
    path("browse/", finding.browse, name="browse"),
    path("search/", finding.search, name="search"),
    path("suggest/", finding.suggest, name="suggest"),
    path("nodes/<uuid:id>/", record.record, name="record"),
    path("nodes/<uuid:id>/claims/", record.all_claims, name="record-claims"),
]
