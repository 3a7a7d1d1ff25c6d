"""For each route that writes: a request that works for someone who has the right."""

import re
from dataclasses import dataclass, field

from tests.privacy.story import KNOWS, NOTE, PARENT, PERSON, rule

MEMBERS = ("bob", "ann")
ANYONE = ("visitor", *MEMBERS)


@dataclass(frozen=True)
class Write:
    """`body` is laid over the page's form that has the field `form`. `also` have the right too."""

    route: str
    by: str
    names: tuple
    body: dict | str
    method: str = "post"
    form: str = ""
    also: tuple = ()
    query: dict = field(default_factory=dict)

    def __str__(self):
        return f"{self.method} {self.route} as {self.by}"


def _w(route, by, names="", body=None, **more):
    method, _space, route = route.rpartition(" ")
    return Write(route, by, tuple(names.split()), body or {}, method or "post", **more)


def _open(route, names="", body=None, **more):
    """Any member may."""
    return _w(route, "carol", names, body, also=MEMBERS, **more)


def _ticked(route, by, action, row, **query):
    return _w(route, by, "", {"action": action, "_selected_action": f"{{{row}}}"}, query=query)


def _picked(name, reference):
    return {name: "chosen", f"{name}_for": "chosen", f"{name}_id": reference}


_TEXT = {"text": "Changed"}
_ADD = {"op": "add", "subject": "{locked}", "predicate": NOTE, "value": _TEXT}
_TARGET = {"arc": "{fixed.arc}", "replaces": "{fixed}"}
TURTLE = '<https://example.org/haworth> <http://www.w3.org/2000/01/rdf-schema#label> "Howarth" .'
# As the value of `file` in a body, it stands for a real one.
PICTURE = "a picture"
_PATTERN = {"name": "Kin", "predicate": PARENT, "subject_type": PERSON, "members": "members"}
_ERASE = {"reason": "A court order", "yes": True}
_VOTE = {"vote": 1, "round": 1}
_LINES = {
    **{f"{line}-{end}": end[0] for line in ("when0", "then0") for end in ("subject", "target")},
    **_picked("when0-predicate", PARENT),
    **_picked("then0-predicate", KNOWS),
}
_THEN = {
    "then0-subject": "{emily}",
    **_picked("then0-predicate", KNOWS),
    **_picked("then0-target", "{hugh}"),
}

API = [
    _open("api:nodes", body={"owner": "user:carol"}),
    _w("patch api:node", "carol", "ellen", {"read": "members"}),
    _w("patch api:node", "carol", "ellen", {"owner": "user:bob"}),
    _w("patch api:node", "root", "ellen", {"owner": "user:bob", "override": True}, also=("carol",)),
    _w("api:proposals", "carol", body={"changes": [_ADD]}),
    _w("api:proposals", "carol", body={"changes": [{"op": "change", **_TARGET, "value": _TEXT}]}),
    _w("api:proposals", "carol", body={"changes": [{"op": "remove", **_TARGET}]}),
    _w(
        "api:proposals",
        "carol",
        body={"changes": [_ADD | {"subject": "{ellen}", "read": "members"}]},
    ),
    _w(
        "api:proposals", "root", body={"changes": [_ADD | {"subject": "{ellen}"}], "override": True}
    ),
    _w("patch api:proposal", "ann", "draft", {"comment": "Changed"}),
    _w("delete api:proposal", "ann", "draft"),
    _w("api:proposal-changes", "ann", "draft", {"changes": [_ADD | {"subject": "{ellen}"}]}),
    _w("api:submit", "ann", "draft"),
    _w("api:withdraw", "bob", "waiting"),
    _w("api:vote", "ann", "waiting", _VOTE),
    _w("api:vote", "root", "waiting", _VOTE | {"override": True}),
    _w("api:replies", "carol", "carols.offer", _TEXT),
    _w("api:accept-and-trust", "root", "waiting", {"round": 1, "override": True}),
    _w("patch api:user", "root", "newcomer", {"trusted": True}),
    _w("api:user-block", "root", "newcomer"),
    _w("patch api:version", "ann", "drafted", {"value": _TEXT}),
    _w("delete api:version", "ann", "drafted"),
    _w("api:revert", "carol", "barred.number"),
    _w("api:erasures", "root", body={"arc": "{fixed.arc}", **_ERASE}),
    _w("api:recheck-keep", "ann", "recheck"),
    _w("api:recheck-remove", "ann", "recheck"),
    _w("api:takedowns", "carol", body={"arc": "{fixed.arc}", "reason": "Private"}),
    _w("api:takedown-undo", "ann", "takedown"),
    _open("api:reports", body={"node": "{ellen}", "reason": "Spam"}),
    _w("api:report-dismiss", "root", "report"),
    _w("api:request-confirm", "ann", "request"),
    _w("api:request-confirm", "root", "request", {"override": True}),
    _w("api:request-decline", "ann", "request"),
    _open("put api:node-form", "hugh", {"fields": [{"predicate": NOTE}]}),
    _w("api:kits", "root", body={"kit": "family"}),
    _open("api:files", body="file"),
    _w("patch api:site", "root", body={"about": "Changed"}),
    _w("api:site-logo", "root", body={"file": PICTURE}),
    _w("delete api:site-logo", "root"),
    _w("api:site-pages", "root", body={"title": "Join"}),
    _w("patch api:site-page", "root", "page", _TEXT),
    _w("delete api:site-page", "root", "page"),
    _open("api:groups", body={"name": "friends"}),
    _w("patch api:group", "root", "group", {"members": ["user:bob"]}),
    _open("api:audiences", body={"name": "Friends", "formula": "user:bob"}),
    _w("patch api:audience", "carol", "carols.audience", {"formula": "everyone"}),
    _w("api:patterns", "root", body=_PATTERN),
    _w("delete api:pattern", "root", "pattern"),
    _w("api:pattern-notice-close", "ann", "pattern-notice"),
    _w("api:pattern-notice-leave", "ann", "pattern-notice"),
    _w("api:visitor-suggestions", "carol", body={"node": "{hugh}", **_TEXT}, also=ANYONE),
    _w("api:visitor-suggestion-dismiss", "ann", "visitor-suggestion"),
    _w(
        "api:visitor-suggestion-propose",
        "ann",
        "visitor-suggestion",
        {"changes": [_ADD | {"subject": "{emily}"}]},
    ),
    _open("api:rules", body={"rule": rule("New", PARENT, KNOWS), "mode": "advisory"}),
    _open("api:rule-mode", "rule", {"mode": "off"}),
    _open("api:rule-set-mode", "kinship", {"mode": "off"}),
    _w("api:rule-resume", "root", "rule"),
    _open("api:rule-suggestion", "emily suggestion"),
    _w("api:status-retry", "root", "job"),
    _open("api:belief-sets", body={"name": "New"}),
    _w("patch api:belief-set", "carol", "carols.beliefs", {"name": "Changed"}),
    _w("delete api:belief-set", "carol", "carols.beliefs"),
    _w("api:belief-entries", "carol", "carols.beliefs", {"targets": ["{book}"]}),
    _w("delete api:belief-entry", "carol", "carols.beliefs carols.entry"),
    _open("api:documents", body=TURTLE),
    _w("put api:document", "carol", "document", TURTLE),
    _w("delete api:document", "carol", "document"),
    _w("patch api:document-address", "carol", "document", {"url": ""}),
    _w("api:document-refresh", "carol", "document"),
    _w("api:document-publish", "carol", "tree"),
    _open("api:queries", body={"name": "New", "question": {"type": PERSON}}),
    _w("patch api:query", "carol", "carols.query", {"name": "Changed"}),
    _w("delete api:query", "carol", "carols.query"),
    _open("api:inbox-read"),
    _open("put api:watch", "hugh"),
    _open("delete api:watch", "emily"),
]

PAGES = [
    _open("new-record", body={"name": "New", "owner": "user:carol"}, form="once"),
    _open("new-of-type", "person-type", {"name": "New", "owner": "user:carol"}, form="once"),
    # First, since the grid locks a cell for which the member's own change waits.
    _w("grid", "carol", body={"cell-0-0": "Changed"}, query={"node": "{locked}"}, form="once"),
    _w("edit-record", "carol", "locked", {"name": "Changed"}, form="once"),
    _w("add-claim", "carol", "locked", _picked("predicate", NOTE) | _TEXT, form="once"),
    _w("edit-claim", "carol", "fixed.arc", _TEXT, form="once"),
    _w("remove-claim", "carol", "fixed.arc", form="once"),
    _w("comment", "carol", "fixed.arc", _TEXT, form="once"),
    _w("add-pictures", "carol", "locked", {"file": PICTURE, "action": "send"}, form="once"),
    _open(
        "new-photographs",
        body={"file": PICTURE, "owner": "user:carol", "action": "send"},
        form="once",
    ),
    _w("describe-file", "carol", "framed.arc", {"caption": "New", "action": "send"}, form="once"),
    _w("restore", "carol", "lapsed", form="once"),
    _w("revert", "carol", "barred.number", form="once"),
    _w("edit-draft", "ann", "drafted", {"action": "save", **_TEXT}, form="once"),
    _w("delete-draft", "ann", "drafted", {"action": "delete"}, form="once"),
    _w("resolve-conflict", "bob", "stale", {"action": "send"}, form="once"),
    _w("draft", "ann", "draft", {"action": "send"}, form="once"),
    _w("withdraw", "bob", "waiting"),
    _w("vote", "ann", "waiting", _VOTE),
    _w("vote", "root", "waiting", _VOTE | {"override": 1}),
    _w("reply", "carol", "carols.offer", _TEXT),
    _w("correct-proposal", "carol", "carols.waiting", {"value-0": "Changed"}, form="seen"),
    _w("accept-and-trust", "root", "waiting", {"round": 1, "override": 1}),
    _w("block-author", "root", "newcomer"),
    _w("vote-on-many", "ann", body={"proposal": "{waiting}:1", "vote": 1}),
    _w("decide-rechecks", "ann", body={"recheck": "{recheck}", "decision": "keep"}),
    _w("confirm-request", "ann", "request"),
    _w("decline-request", "ann", "request"),
    _w("retry-job", "carol", "carols.job"),
    _open("read-inbox"),
    _open("watch", "hugh", {"watch": 1}),
    _w("sharing", "carol", "ellen", {"read": "members"}, form="seen"),
    _w("hand-on", "carol", "ellen", query={"owner": "user:bob"}),
    _w("hand-on-many", "carol", body={"owner": "user:bob"}, query={"node": "{ellen}"}),
    _w("share-many", "carol", body={"read": "members"}, query={"node": "{ellen}"}, form="read"),
    _w("take-down", "carol", body={"reason": "Private"}, query={"node": "{ellen}"}),
    _w("undo-takedown", "ann", "takedown"),
    _w("report", "carol", "", {"reason": "Spam"}, query={"node": "{ellen}"}, also=ANYONE),
    _w("dismiss-report", "root", "report"),
    _w("arc-sharing", "carol", "fixed.arc", {"read": "members"}, form="seen"),
    _open("audiences", body={"name": "Friends"}, form="formula"),
    _w("audience", "carol", "carols.audience", {"formula": "everyone"}, form="seen"),
    _w("patterns", "root", body=_PATTERN, form="subject_type"),
    _w("delete-pattern", "root", "pattern"),
    _w("pattern-notice-close", "ann", "pattern-notice"),
    _w("pattern-notice-leave", "ann", "pattern-notice"),
    _w("suggest-change", "carol", "hugh", _TEXT, also=ANYONE),
    _w("dismiss-suggestion", "ann", "visitor-suggestion"),
    _w(
        "propose-suggestion",
        "ann",
        "visitor-suggestion",
        _picked("predicate", NOTE) | _TEXT,
        form="once",
    ),
    _open("groups", body={"name": "friends"}, form="members"),
    _w("group", "root", "group", {"members": "bob"}),
    _w("group", "root", "group", {"settings-managers": "bob"}, form="settings-seen"),
    _open("new-rule", body={"action": "send", "name": "New", **_LINES}, form="once"),
    _open("rule-from-example", "reasoning", {"action": "send", "name": "New"}, form="once"),
    _open("new-inference", body=_THEN, query={"from": "{father.arc}"}, form="once"),
    _open("rule-mode", "rule", {"mode": "off"}),
    _open("rule-set-mode", "kinship", {"mode": "off"}),
    _w("resume-rule", "root", "rule"),
    _open("take-suggestion", "emily suggestion"),
    _w("status-retry", "root", "job"),
    _open("new-source", body={"cite_title": "New"}, form="once"),
    _w("correct-source", "carol", "sealed", {"cite_title": "Changed"}, form="once"),
    _w("source-origin", "carol", "sealed", _picked("source", "{book}"), form="once"),
    _w("source-quality", "carol", "sealed", {"quality": "low"}, form="once"),
    _open("beliefs", body={"name": "New", "kind": "except"}),
    _open("choose-beliefs", body={"set": "{carols.beliefs}"}),
    _w("doubt", "carol", "book", {"set": "{carols.beliefs}"}),
    _w("change-belief-set", "carol", "carols.beliefs", {"name": "Changed"}),
    _w("change-belief-set", "carol", "carols.beliefs", {"action": "delete"}),
    _w("change-belief-set", "carol", "carols.beliefs", {"remove": "{carols.entry}"}),
    _w("match", "carol", "locked mary", form="once"),
    _w("document-address", "carol", "document", {"url": ""}),
    _w("document-refresh", "carol", "document"),
    _w("document-publish", "carol", "tree"),
    _w("erasures", "root", body={"keep": "{fixed.arc}"}),
    _w("erase-claim", "root", "fixed.arc", _ERASE),
    _w("erase-record", "root", "ellen", _ERASE),
    _w("erase-document", "root", "document", _ERASE),
    _w("document-delete", "carol", "document"),
    _open("import", body="file"),
    _w("import-preview", "ann", "import", {"discard": 1}),
    _w("import-mapping", "carol", "carols.import", {"language": "en"}, form="header_row"),
    _open("save-query", body={"name": "New"}, query={"type": PERSON}, form="name"),
    _w("saved-query-settings", "carol", "carols.query", {"name": "Changed"}, form="name"),
    _w("delete-query", "carol", "carols.query"),
    _w("account_revoke_token", "carol", "carols.token"),
    _w("site-settings", "root", body={"about": "Changed"}, form="seen"),
    _w("site-look", "root", body={"colour": "#1f3a5f"}, form="seen"),
    _w("site-tiles", "root", body={"tile_credit": "Surveyors"}, form="seen"),
    _w("site-featured", "root", body={"add": "{hugh}"}),
    _w("site-pages", "root", body={"slug": "{second-page}", "position": 1}),
    _w("new-site-page", "root", body={"title": "Join", "place": "footer", **_TEXT}),
    _w("edit-site-page", "root", "page", _TEXT, form="seen"),
    _w("delete-site-page", "root", "page"),
    _w("edit-form", "carol", "locked", _picked("f0-predicate", NOTE), form="once"),
    _w("forms", "root", body={"kit": "museum-collection"}),
    _w("checklist", "root", body={"step": "mail"}),
    _w("account_invitations", "root", body={"note": "New", "days": 7}),
    _w("account_withdraw_invitation", "root", "invitation"),
]

ADMIN = [
    _w("admin:kb_proposal_change", "carol", "carols.waiting", _VOTE, form="round"),
    _ticked("admin:kb_proposal_changelist", "carol", "accept", "carols.waiting"),
    _ticked("admin:kb_proposal_changelist", "root", "accept_for_all", "waiting", show="anyone"),
    _ticked("admin:kb_recheck_changelist", "ann", "keep", "recheck"),
    _ticked("admin:kb_job_changelist", "carol", "retry", "carols.job"),
    _ticked("admin:kb_peer_changelist", "root", "pull_now", "peer"),
    _w("admin:kb_node_change", "carol", "ellen", {"read": "members"}, form="seen"),
    _w("admin:accounts_group_change", "root", "group.id", {"members": "bob"}),
    _w("admin:accounts_audience_change", "carol", "carols.audience", {"name": "New"}, form="seen"),
    _w("admin:accounts_user_change", "root", "carol.id", {"is_active": "on"}),
    _w("admin:accounts_user_change", "root", "newcomer.id", {"trust-standing": "trusted"}),
    _w("admin:kb_peer_new", "root", body={"url": "https://new.invalid"}, form="url"),
    _w("admin:kb_peer_change", "root", "peer", {"trusted": "on"}, form="owner"),
]
WRITES = [*API, *PAGES, *ADMIN]

# Signing in, and a user's own account. These are tested with the accounts.
OWN_ACCOUNT = re.compile(r"account_.*|mfa_.*|setup|admin:(login|logout|password_change.*)")
# These take a POST, but not to store anything for its sender.
ONLY_READ = re.compile(
    r"/?reconcile.*|/?sparql.*|/accounts/|/admin/.*|/favicon.ico|api:(unknown|docs|rule-preview)"
    r"|group-log|suggest-people|changeset|api:document-notify"
    r"|admin:(index|jsi18n|app_list|\w+_changelist)"
    r"|admin:kb_(recheck|version|changeset|erasure|job|takedown)_change"
)
