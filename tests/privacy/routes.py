"""Every route in the URL configuration, and what to put in its parameters."""

import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from urllib.parse import quote

from django.urls import get_resolver

_PARAMETER = re.compile(r"\(\?P<\w+>[^)]*\)|<[\w:]+>")


def _kind(public, hidden=""):
    return public.split(), hidden.split()


NODES = _kind(
    "ellen emily mary patrick hugh ellis unnamed locked book scan late kind sourced half-hidden"
    " charter accounts rule fixed.arc match.arc reborn.arc",
    "x.person x.type x.predicate x.citation x.scan x.inference x.rule x.closed x.unborn x.end"
    " x.claim.arc x.old.arc x.match.arc x.audience q.diary m.minutes",
)
ARCS = _kind(
    "cites.arc reborn.arc fixed.arc father.arc lapsed.arc match.arc inferred offered.arc",
    "x.claim.arc x.link.arc x.old.arc x.old x.gone.arc x.match.arc x.drafted.arc x.offered.arc"
    " x.inferred x.ruled q.claim.arc",
)
VERSIONS = _kind(
    "picture drafted born offered lapsed", "x.file x.old x.gone x.drafted x.offered q.claim"
)
PROPOSALS = _kind("waiting restricted later family mixed draft", "x.waiting x.draft x.proposal")
CHANGESETS = _kind("mixed.number family.number last.number", "x.proposal.number")
SOURCES = _kind("book scan half-hidden reasoning", "x.citation x.scan x.text x.inference x.cited")
BELIEFS = _kind("carols.beliefs beliefs", "x.beliefs")
QUERIES = _kind("query pointing carols.query", "x.query")
AUDIENCES = _kind("audience carols.audience", "x.audience")
JOBS = _kind("job", "x.job")
ANYTHING = _kind("anything")

# By the step of the path that comes before the parameter: public names, and hidden ones.
KINDS = {
    "nodes": NODES,
    "node": NODES,
    "watches": NODES,
    "match": _kind("ellis mary", "x.person"),
    "doubt": _kind("book mary father.arc inferred rule", "x.person x.claim.arc x.inferred x.rule"),
    "arcs": ARCS,
    "versions": VERSIONS,
    "version": VERSIONS,
    "files": VERSIONS,
    "proposals": PROPOSALS,
    "proposal": PROPOSALS,
    "drafts": _kind("draft", "x.draft"),
    "changes": CHANGESETS,
    "changesets": CHANGESETS,
    "changeset": CHANGESETS,
    "sources": SOURCES,
    "inferences": _kind("reasoning half-hidden", "x.inference"),
    "rules": _kind("rule", "x.rule x.advice"),
    "sets": _kind("kinship"),
    "suggestions": _kind("suggestion"),
    "beliefs": BELIEFS,
    "compare": _kind("beliefs", "x.beliefs"),
    "entries": _kind("entry", "x.entry x.published-entry"),
    "documents": _kind("document", "x.document"),
    "messages": _kind("document.message", "x.document.message"),
    "import": _kind("fresh-import", "x.import"),
    "ask": QUERIES,
    "queries": QUERIES,
    "audiences": AUDIENCES,
    "audience": AUDIENCES,
    "patterns": _kind("pattern"),
    "pattern-notices": _kind("pattern-notice", "x.pattern-notice"),
    "visitor-suggestions": _kind("visitor-suggestion", "x.visitor-suggestion"),
    "groups": _kind("own-group group"),
    "group": _kind("own-group.id group.id"),
    "user": _kind("carol.id"),
    "users": _kind("newcomer"),
    "authors": _kind("newcomer"),
    "jobs": JOBS,
    "job": JOBS,
    "rechecks": _kind("recheck", "x.recheck"),
    "recheck": _kind("recheck", "x.recheck"),
    "takedowns": _kind("takedown", "x.takedown"),
    "takedown": _kind("takedown", "x.takedown"),
    "reports": _kind("report"),
    "requests": _kind("request", "x.request"),
    "tokens": _kind("token", "x.token"),
    "invitations": _kind("invitation"),
    "erasure": ANYTHING,
    "peer": _kind("peer"),
    "preview": NODES,
    "join": ANYTHING,
    "setup": ANYTHING,
    "confirm-email": ANYTHING,
    "key": ANYTHING,
    "admin": _kind("kb"),
    "pages": _kind("page"),
    "help": _kind("topic"),
    "images": _kind("illustration"),
}
# Routes on which the usual first name would only be refused, or would show little.
FIRST = {
    "ancestors": "hugh",
    "sharing": "emily",
    "hand-on": "emily",
    "find-match": "ellis",
    "new-of-type": "person-type",
    "choices-of-type": "person-type",
    "match": "emily",
    "arc-sharing": "reborn.arc",
    "describe-file": "picture.arc",
    "descendants": "hugh",
    "api:descendants": "hugh",
    "why": "inferred",
    "api:arc-why": "inferred",
    "api:arc-lineage": "inferred",
    "api:node-dependants": "book",
    "source-file": "scan",
    "api:source-file": "scan",
    "api:source-conclusions": "half-hidden",
    "edit-draft": "drafted",
    "delete-draft": "drafted",
    "resolve-conflict": "drafted",
    "restore": "born",
    "document-address": "own-document",
    "api:document-address": "own-document",
    "document-publish": "own-document",
    "api:document-publish": "own-document",
}


@dataclass(frozen=True)
class Route:
    name: str
    pattern: str
    methods: tuple
    view: Callable

    def __str__(self):
        return self.name

    @property
    def slots(self):
        """For each parameter, the public and hidden names. KeyError means there is no recipe."""
        before = (self.pattern[: found.start()] for found in _PARAMETER.finditer(self.pattern))
        slots = [KINDS[_PARAMETER.sub("", text).strip("/-").split("/")[-1]] for text in before]
        if first := FIRST.get(self.name):
            public, hidden = slots[0]
            slots[0] = [first, *(name for name in public if name != first)], hidden
        return slots

    def path(self, ids, names):
        values = iter(quote(ids[name]) for name in names)
        return "/" + _PARAMETER.sub(lambda _found: next(values), self.pattern)

    def fillings(self):
        """Names for the parameters: those that are all public, and those with a hidden one."""
        slots = self.slots
        public = list(itertools.product(*(names for names, _hidden in slots)))
        hidden = [
            (*public[0][:place], name, *public[0][place + 1 :])
            for place, (_names, others) in enumerate(slots)
            for name in others
        ]
        return public, hidden


def walk(patterns, prefix="", namespace=""):
    for each in patterns:
        pattern = prefix + str(each.pattern).removeprefix("^").removesuffix("$")
        if hasattr(each, "url_patterns"):
            inner = f"{namespace}{each.namespace}:" if each.namespace else namespace
            yield from walk(each.url_patterns, pattern, inner)
        else:
            yield Route(
                f"{namespace}{each.name}" if each.name else f"/{pattern}",
                pattern,
                _methods(each.callback),
                each.callback,
            )


def _methods(view):
    """The ways to write that it may take. Only the API has others than POST."""
    if api_view := getattr(view, "cls", None):
        return tuple(m for m in ("post", "put", "patch", "delete") if hasattr(api_view, m))
    return ("post",)


@cache
def routes():
    return {route.name: route for route in walk(get_resolver().url_patterns)}
