"""The API's routes.

Some modules in `views/` list their own in `ROUTES`, which are gathered here.
"""

from django.urls import path, re_path

from kb.api.views import (
    about,
    arcs,
    audiences,
    beliefs,
    changesets,
    documents,
    erasures,
    files,
    groups,
    matches,
    nodes,
    notifications,
    pattern_notices,
    proposals,
    questions,
    replication,
    review,
    rules,
    search,
    sources,
    waiting_requests,
)

app_name = "api"

_ROUTES = [
    *rules.ROUTES,
    *sources.ROUTES,
    *beliefs.ROUTES,
    *matches.ROUTES,
    *documents.ROUTES,
    *erasures.ROUTES,
    *replication.ROUTES,
    *questions.ROUTES,
    *pattern_notices.ROUTES,
    *waiting_requests.ROUTES,
    ("groups/", groups.Groups, "groups"),
    ("groups/<str:name>/", groups.OneGroup, "group"),
    ("nodes/", nodes.Nodes, "nodes"),
    ("nodes/<str:ref>/revisions/", nodes.Revisions, "node-revisions"),
    ("nodes/<str:ref>/diff/", nodes.Diff, "node-diff"),
    ("nodes/<path:ref>/", nodes.OneNode, "node"),
    ("proposals/", proposals.Proposals, "proposals"),
    ("proposals/<str:id>/", proposals.OneProposal, "proposal"),
    ("proposals/<str:id>/versions/", proposals.ProposalVersions, "proposal-versions"),
    ("proposals/<str:id>/changes/", proposals.Changes, "proposal-changes"),
    ("proposals/<str:id>/submit/", proposals.Submit, "submit"),
    ("proposals/<str:id>/withdraw/", proposals.Withdraw, "withdraw"),
    ("proposals/<str:id>/vote/", proposals.Vote, "vote"),
    ("queue/", review.Queue, "queue"),
    ("rechecks/", review.Rechecks, "rechecks"),
    ("rechecks/<str:id>/keep/", review.Keep, "recheck-keep"),
    ("rechecks/<str:id>/remove/", review.Remove, "recheck-remove"),
    ("arcs/", arcs.Arcs, "arcs"),
    ("arcs/<str:id>/", arcs.OneArc, "arc"),
    ("arcs/<str:id>/versions/", arcs.ArcVersions, "arc-versions"),
    ("versions/<str:id>/", arcs.OneVersion, "version"),
    ("versions/<str:id>/file/", files.VersionFile, "version-file"),
    ("files/", files.Files, "files"),
    ("changesets/", changesets.Changesets, "changesets"),
    ("changesets/<int:number>/", changesets.OneChangeset, "changeset"),
    ("changesets/<int:number>/versions/", changesets.ChangesetVersions, "changeset-versions"),
    ("changesets/<int:number>/nodes/", changesets.ChangesetNodes, "changeset-nodes"),
    ("changesets/<int:number>/revert/", changesets.ChangesetRevert, "revert"),
    ("search/", search.RecordSearch, "search"),
    ("audiences/", audiences.AudienceList, "audiences"),
    ("audiences/<str:id>/", audiences.OneAudience, "audience"),
    ("patterns/", audiences.PatternList, "patterns"),
    ("patterns/<str:id>/", audiences.OnePattern, "pattern"),
    ("inbox/", notifications.Inbox, "inbox"),
    ("inbox/read/", notifications.MarkRead, "inbox-read"),
    ("watches/", notifications.Watches, "watches"),
    ("watches/<path:ref>/", notifications.OneWatch, "watch"),
    ("schema/", about.Schema, "schema"),
]

urlpatterns = [
    path("docs/", about.docs, name="docs"),
    *(path(f"v1/{route}", view.as_view(), name=name) for route, view, name in _ROUTES),
    re_path(r"^v1/", about.Unknown.as_view(), name="unknown"),
]
