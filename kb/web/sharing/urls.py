from django.urls import path

from kb.web.sharing import arcs, audiences, groups, patterns, people, records, requests

urlpatterns = [
    path("nodes/<uuid:id>/sharing/", records.sharing, name="sharing"),
    path("nodes/<uuid:id>/hand-on/", records.hand_on, name="hand-on"),
    path("arcs/<uuid:id>/sharing/", arcs.arc_sharing, name="arc-sharing"),
    path("audiences/", audiences.audiences, name="audiences"),
    path("audiences/<uuid:id>/", audiences.audience, name="audience"),
    path("patterns/", patterns.patterns, name="patterns"),
    path("patterns/<uuid:id>/delete/", patterns.delete_pattern, name="delete-pattern"),
    path("groups/", groups.groups, name="groups"),
    path("groups/<str:name>/", groups.group, name="group"),
    path("groups/<str:name>/changes/", groups.group_log, name="group-log"),
    path("requests/<uuid:id>/confirm/", requests.confirm, name="confirm-request"),
    path("requests/<uuid:id>/decline/", requests.decline, name="decline-request"),
    path("suggest/people/", people.suggest_people, name="suggest-people"),
]
