"""What erasure does about each column that can hold text. A test fails for one not listed here.

An entry is a model's label and its fields. Fields with fixed choices need none.
"""

# The row goes with the claim, node or file that it belongs to. `history.py` finds the rows that
# refer to an erased one by their foreign keys, so a new table of this sort needs no code.
DELETED = {
    "kb.Belief": "step",
    "kb.Document": "name format options url",
    "kb.Fact": "kind text lang datatype folded",
    "kb.FileDetails": "digest media_type",
    "kb.Node": "iri content digest",
    "kb.NodeRevision": "detail",
    "kb.OriginalForm": "kind fields",
    "kb.PageText": "text",
    "kb.Pattern": "name",
    "kb.PendingImport": "name arguments preview",
    "kb.PublicationOffer": "people records arcs following_revisions following_versions",
    "kb.Upload": "digest name media_type",
    "kb.Version": "kind text lang datatype folded name valid_from valid_to",
    "kb.WaitingRequest": "change",
}

# The row may stay, and loses the words: in `history.py`, `disk.py` or a scrubber of `copies.py`.
SCRUBBED = {
    "kb.AbuseReport": "reason",
    "kb.Changeset": "comment",
    "kb.Cursor": "error",
    "kb.Document": "refresh_error",
    "kb.Erasure": "files",
    "kb.Job": "arguments result error",
    "kb.Message": "fingerprint report members",
    "kb.Parcel": "body",
    "kb.Peer": "result",
    "kb.Proposal": "comment",
    "kb.Reply": "body",
    "kb.Takedown": "reason",
    "kb.VisitorSuggestion": "text",
    "kb.WaitingRequest": "comment",
}

# The site never copies a claim into these. They hold keys, settings, or someone's own words.
FREE_OF_CLAIMS = {
    "account.EmailAddress": "email",
    "account.EmailConfirmation": "key",
    "accounts.Audience": "formula digest name",
    "accounts.Group": "description",
    "accounts.Invitation": "digest note",
    "accounts.Principal": "name key display_name likeness",
    "accounts.RetiredName": "digest",
    "accounts.SiteLogo": "picture icon",
    "accounts.SitePage": "slug title text",
    "accounts.SiteSettings": (
        "name about signup steps_done colour licence licence_url contact tile_url tile_credit"
        " featured page_order logo_digest"
    ),
    "accounts.Token": "name digest prefix",
    "accounts.User": "password first_name last_name email username language",
    "admin.LogEntry": "object_id object_repr change_message",
    "auth.Group": "name",
    "auth.Permission": "name codename",
    "contenttypes.ContentType": "app_label model",
    "guardian.GroupObjectPermission": "object_pk",
    "guardian.UserObjectPermission": "object_pk",
    "kb.BeliefSet": "name description",
    "kb.Cursor": "name mark",
    "kb.Derivation": "premises",
    "kb.ErasedHash": "digest",
    "kb.ErasedRow": "place",
    "kb.Erasure": "reason counts key",
    "kb.Job": "kind",
    "kb.Peer": "url token cursor",
    "kb.Reply": "key fingerprint",
    "kb.SavedQuery": "name question",
    "kb.TakenWords": "name display_name",
    "kb.Tally": "private public",
    "mfa.Authenticator": "data",
    "sessions.Session": "session_key session_data",
}
