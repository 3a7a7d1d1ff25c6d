"""How a newcomer's browser reaches each route that writes, or why it need not."""

import dataclasses
import re

from tests.privacy.writes import MEMBERS, ONLY_READ, WRITES, Write
from tests.served.methods import every_route_and_method

# The page that holds the form, where the route only receives it.
HELD_BY = {
    "vote": "/proposals/{waiting}/",
    "vote-on-many": "/queue/",
    "reply": "/proposals/{carols.offer}/",
    "change-belief-set": "/beliefs/{carols.beliefs}/",
}
# Laid over a listed request, so that it stores words and uses up nothing that a later one needs.
# The form is sent once for each. A control that is given None is left alone.
INSTEAD = {
    "add-claim": [{"kind": kind} for kind in ("text", "record", "url", "file")],
    "import": [{"url": None}, {"file": None}],
    "api:nodes": [{}, {"owner": "group:sysadmins"}],
    "vote": [{"vote": 0}],
    "vote-on-many": [{"vote": 0}],
    "change-belief-set": [{"published": "on"}, {}],
    "save-query": [{"read": "everyone"}, {}],
    "saved-query-settings": [{"read": "everyone"}, {}],
}
_OWN_ACCOUNT = [
    Write(route, "carol", (), {}, also=MEMBERS)
    for route in ("account_profile", "account_tokens", "account_email")
]
# Other things to write to, where an earlier write uses up the listed one, or it would hide words.
_ELSEWHERE = {
    "take-down": {"query": {"node": "{unnamed}"}},
    "api:visitor-suggestion-propose": {"names": ("second-suggestion",)},
}
# They send or give away what other writes name.
_LAST = {"draft", "hand-on"}
_EXCUSES = {
    "It stores nothing for its sender": ONLY_READ.pattern,
    "Signing up gives no access to the admin": r"admin:.*",
    "It is for a site without a sysadmin": r"setup",
    "It takes only a password, a code, or a name or address that the site has": (
        r"mfa_.*|account_(login|logout|close|invitation|email_verification_sent"
        r"|confirm_\w+|\w*reauthenticat\w+|\w+_password\w*)"
    ),
    "It is a button, or a choice among things and people that exist": (
        r"withdraw|delete-(draft|query)|decide-rechecks|(confirm|decline)-request|retry-job"
        r"|read-inbox|watch|undo-takedown|pattern-notice-\w+|dismiss-suggestion|rule(-set)?-mode"
        r"|take-suggestion|choose-beliefs|doubt|document-refresh|account_revoke_token"
        r"|resolve-conflict|sharing|share-many|hand-on-many|(api:)?document-publish"
        r"|api:(submit|withdraw|recheck-\w+|takedown-undo|request-\w+|pattern-notice-\w+"
        r"|visitor-suggestion-dismiss|rule(-set)?-mode|rule-suggestion|belief-entr\w+"
        r"|document-refresh|inbox-read|watch)"
    ),
}


def writing_routes():
    every = every_route_and_method()
    return {(name, method.lower()) for name, method in every if method not in ("GET", "HEAD")}


def excuse(route, method):
    senders = {each.by for each in WRITES if (each.route, each.method) == (route, method)}
    if senders == {"root"}:
        return "`test_writes_need_the_right.py` shows that a member may not"
    if method == "delete":
        return "It has no body"
    return next((why for why, names in _EXCUSES.items() if re.fullmatch(names, route)), None)


def ways():
    """The writes to try: each form, and then each request to the API."""
    found, forms = [], set()
    for write in (*_OWN_ACCOUNT, *WRITES):
        is_api = write.route.startswith("api:")
        # What any member may do can show the name of their account, though it takes no words.
        is_wanted = (is_api and write.also) or not excuse(write.route, write.method)
        if write.by == "root" or not is_wanted or write.route in forms:
            continue
        if not is_api:
            forms.add(write.route)
        write = dataclasses.replace(write, **_ELSEWHERE.get(write.route, {}))
        listed = write.body if isinstance(write.body, dict) else {}
        bodies = [listed | more for more in INSTEAD.get(write.route, ())] or [write.body]
        found += [dataclasses.replace(write, body=body) for body in bodies]
    return sorted(found, key=lambda w: (w.route in _LAST, w.route.startswith("api:")))
