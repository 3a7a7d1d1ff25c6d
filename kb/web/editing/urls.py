"""The routes of the editing and draft pages."""

from django.urls import path

from kb.web.editing import candidates, dates, drafts, position_input
from kb.web.editing.claim_views import AddClaim, EditClaim
from kb.web.editing.comments import Comment
from kb.web.editing.confirmations import RemoveClaim, Restore, RevertEditor
from kb.web.editing.draft_versions import DeleteDraft, EditDraft, ResolveConflict
from kb.web.editing.records import RecordEditor

urlpatterns = [
    path("nodes/new/", RecordEditor.as_view(), name="new-record"),
    path("nodes/<uuid:id>/add/", AddClaim.as_view(), name="add-claim"),
    path("arcs/<uuid:id>/edit/", EditClaim.as_view(), name="edit-claim"),
    path("arcs/<uuid:id>/remove/", RemoveClaim.as_view(), name="remove-claim"),
    path("arcs/<uuid:id>/comment/", Comment.as_view(), name="comment"),
    path("versions/<uuid:id>/restore/", Restore.as_view(), name="restore"),
    path("versions/<uuid:id>/edit/", EditDraft.as_view(), name="edit-draft"),
    path("versions/<uuid:id>/delete/", DeleteDraft.as_view(), name="delete-draft"),
    path("versions/<uuid:id>/conflict/", ResolveConflict.as_view(), name="resolve-conflict"),
    path("drafts/", drafts.draft_list, name="drafts"),
    path("drafts/<uuid:id>/", drafts.DraftEditor.as_view(), name="draft"),
    path("proposals/<uuid:id>/withdraw/", drafts.withdraw, name="withdraw"),
    path("changes/<int:number>/revert/", RevertEditor.as_view(), name="revert"),
    path("editing/choices/", candidates.choices, name="editing-choices"),
    path("editing/date/", dates.echo, name="editing-date"),
    path("editing/position/", position_input.echo, name="editing-position"),
]
