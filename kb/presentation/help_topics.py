"""The part of the manual that explains each page."""

from django.urls import reverse

# A page of docs/, perhaps with an anchor, and the names of the routes that link to it.
_ROUTES = {
    "volunteers/account": (
        "account_signup account_login account_profile account_tokens account_email"
        " account_change_password account_reset_password mfa_index"
    ),
    "volunteers/account#your-data": "account_data account_close",
    "volunteers/adding#add-a-fact": "add-claim",
    "volunteers/adding#change-a-form": "forms edit-form",
    "volunteers/adding#correct-remove-or-comment": (
        "arc edit-claim edit-record remove-claim comment restore revert"
    ),
    "volunteers/adding#create-a-record": "new-record new-of-type",
    "volunteers/adding#edit-in-a-grid": "grid",
    "volunteers/adding#send-several-edits-together": (
        "drafts draft edit-draft resolve-conflict my-proposals withdraw"
    ),
    "volunteers/families#charts": "ancestors descendants",
    "volunteers/families#how-are-two-people-related": "relationship",
    "volunteers/finding#connections": "connection",
    "volunteers/finding#looking-back": "changes changeset record-history record-compare",
    "volunteers/finding#questions": "ask save-query saved-queries saved-query saved-query-settings",
    "volunteers/groups": "groups group group-log",
    "volunteers/importing": "import import-preview documents document document-statements",
    "volunteers/importing#import-a-newer-file": "document-address document-compare",
    "volunteers/importing#prepare-a-spreadsheet": "import-mapping",
    "volunteers/lists": "browse search",
    "volunteers/living-people#when-someone-has-died": "document-publish",
    "volunteers/maps": "map",
    "volunteers/matches": "matches accepted-matches contradictions combined find-match match",
    "volunteers/newcomers#trust-or-block": "block-author",
    "volunteers/pictures#add-them-to-a-record": "add-pictures new-photographs",
    "volunteers/pictures#captions-and-the-lead-picture": "describe-file",
    "volunteers/pictures#look-closely": "file-viewer record-files",
    "volunteers/record-pages": "record record-table record-claims record-timeline record-graph",
    "volunteers/reviewing#correct-a-slip": "correct-proposal",
    "volunteers/reviewing#rechecks": "rechecks",
    "volunteers/reviewing#the-inbox": "inbox watched",
    "volunteers/reviewing#visitors-suggestions": (
        "suggest-change visitor-suggestions propose-suggestion"
    ),
    "volunteers/reviewing#vote": "queue queue-others queue-declined proposal",
    "volunteers/rules": "rules why document-lineage",
    "volunteers/rules#judge-a-rule": "rule",
    "volunteers/rules#make-a-rule-from-an-example": "new-inference rule-from-example",
    "volunteers/rules#write-a-rule": "new-rule",
    "volunteers/scenarios": "beliefs belief-set doubt compare-beliefs",
    "volunteers/sharing#named-audiences-and-patterns": "audiences audience patterns pattern-notice",
    "volunteers/sharing#share-a-claim": "arc-sharing",
    "volunteers/sharing#share-a-record": "sharing hand-on share-many hand-on-many",
    "volunteers/sources": "sources new-source",
    "volunteers/sources#a-sources-page": "source correct-source source-origin source-quality",
    "volunteers/taking-down": "take-down takedowns takedown",
    "volunteers/taking-down#report-something": "report reports",
    "volunteers/warnings#problems-to-fix": "problems",
    "operators/administering": "setup checklist",
    "operators/administering#accounts": "account_invitations",
    "operators/administering#acting-for-an-owner": "queue-all",
    "operators/administering#site-settings": "site-settings",
    "operators/erasure": "erasures erase-claim erase-record erase-document",
    "operators/running#background-work": "status",
    "operators/your-site#featured-records": "site-featured",
    "operators/your-site#logo-and-colour": "site-look",
    "operators/your-site#map-tiles": "site-tiles",
    "operators/your-site#pages": "site-pages new-site-page edit-site-page",
    "programmers/queries#paths": "path-query",
    "programmers/sparql": "sparql-editor",
}

TOPICS = {route: topic for topic, routes in _ROUTES.items() for route in routes.split()}


def help_url_for(route: str) -> str:
    """The address of the help for the route with this name, or "" if it has none."""
    if route not in TOPICS:
        return ""
    page, mark, anchor = TOPICS[route].partition("#")
    return reverse("help-page", args=[page]) + mark + anchor
