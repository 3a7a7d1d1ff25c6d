"""The routes of the pages for sharing, groups, audiences and patterns."""

from django.urls import path

from kb.web.sharing import (
    arcs,
    audiences,
    groups,
    pattern_notices,
    patterns,
    publication,
    records,
    requests,
    suggestions,
)

urlpatterns = [
    path("nodes/<uuid:id>/sharing/", records.sharing, name="sharing"),
    path("nodes/<uuid:id>/hand-on/", records.hand_on, name="hand-on"),
    path("arcs/<uuid:id>/sharing/", arcs.arc_sharing, name="arc-sharing"),
    path("documents/<str:name>/publish/", publication.publish, name="document-publish"),
    path("audiences/", audiences.audiences, name="audiences"),
    path("audiences/<uuid:id>/", audiences.audience, name="audience"),
    path("patterns/", patterns.patterns, name="patterns"),
    path("patterns/<uuid:id>/delete/", patterns.delete_pattern, name="delete-pattern"),
    path("pattern-notices/<uuid:id>/", pattern_notices.notice, name="pattern-notice"),
    path("pattern-notices/<uuid:id>/close/", pattern_notices.close, name="pattern-notice-close"),
    path("pattern-notices/<uuid:id>/leave/", pattern_notices.leave, name="pattern-notice-leave"),
    path("groups/", groups.groups, name="groups"),
    path("groups/<str:name>/", groups.group, name="group"),
    path("groups/<str:name>/changes/", groups.group_log, name="group-log"),
    path("requests/<uuid:id>/confirm/", requests.confirm, name="confirm-request"),
    path("requests/<uuid:id>/decline/", requests.decline, name="decline-request"),
    path("suggest/people/", suggestions.suggest_people, name="suggest-people"),
]
