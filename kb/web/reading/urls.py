"""The routes of the reading pages."""

from django.urls import path

from kb.web.reading import arc, changes, feed, record, surroundings, why

urlpatterns = [
    path("nodes/<uuid:id>/table/", record.record, name="record-table"),
    path("nodes/<uuid:id>/claims/", record.all_claims, name="record-claims"),
    path("nodes/<uuid:id>/history/", changes.history, name="record-history"),
    path("nodes/<uuid:id>/compare/", changes.compare, name="record-compare"),
    path("nodes/<uuid:id>/timeline/", surroundings.timeline, name="record-timeline"),
    path("nodes/<uuid:id>/graph/", surroundings.graph, name="record-graph"),
    path("nodes/<uuid:id>/neighbours/", surroundings.neighbours, name="record-neighbours"),
    path("arcs/<uuid:id>/", arc.arc, name="arc"),
    path("arcs/<uuid:id>/why/", why.why, name="why"),
    path("changes/", changes.changes, name="changes"),
    path("changes/feed/", feed.feed, name="feed"),
    path("changes/<int:number>/", changes.changeset, name="changeset"),
]
