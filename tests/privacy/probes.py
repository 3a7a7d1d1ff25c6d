"""What each reader asks. CLAIMBOOK_THOROUGH=1 tries every name on every route."""

import json
import os
import zlib

from tests.privacy.asking import Probe, filled
from tests.privacy.routes import routes
from tests.privacy.sights import SIGHTS
from tests.privacy.story import BORN, KNOWS, LABEL, NOTE, PARENT, PERSON, READERS, rule
from tests.privacy.writes import TURTLE, WRITES

THOROUGH = bool(os.environ.get("CLAIMBOOK_THOROUGH"))
# These get every name in an ordinary run too, shared out among the readers.
CENTRAL = {
    "record",
    "record-table",
    "arc",
    "proposal",
    "api:node",
    "api:arc-versions",
    "api:proposal",
}


def _each(parameter, *values, **more):
    return [{parameter: value, **more} for value in values]


def _question(**parts):
    return json.dumps({"type": PERSON, "columns": [BORN, NOTE, PARENT, KNOWS], **parts})


_WORDS = ("bell", "zanzibar", "zanzibor", "zanz", "quillon", "marzipan", "{x.person}")
_SEARCHES = _each("q", *_WORDS, "https://example.org/zanzibar/person")
_SHORT = _each("q", "bell", "zanzibar")
_SLICES = [
    {"as_of": "{x.old.number}"},
    {"min_quality": "medium"},
    {"beliefs": "{carols.beliefs}"},
    {"beliefs": "{x.beliefs}"},
]
_RDF = _each("format", "nq", "jsonld")
_MOMENTS = [{"before": "1"}, {"before": "{x.old.number}"}]
_QUESTIONS = (
    _question(sort=BORN),
    _question(type="{x.type}"),
    _question(conditions=[{"predicate": NOTE, "test": "contains", "value": "zanzibar"}]),
    _question(conditions=[{"predicate": BORN, "test": "lacks"}]),
    _question(conditions=[{"test": "links_to", "record": "{x.person}"}]),
)
_PATHS = [
    {"from": "{ellen}", "path": "(.|^.){1,2}"},
    {"from": "{ellen}", "path": ".", "history": "true"},
    {"from": "{hugh}", "path": 'parent+ | "Zanzibar tie" | <{x.predicate}>'},
    {"from": "{x.person}", "path": "."},
]
_SPARQL = (
    "SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o",
    "SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g ORDER BY ?g",
    "DESCRIBE <https://example.org/zanzibar/person>",
)
_EXTENDED = [{"id": each} for each in (BORN, NOTE, PARENT, "{x.predicate}")]
_KINDS = [{"kind": kind, "q": q} for kind in ("type", "predicate", "source") for q in ("", "zanz")]

# Parameters to try on a route, besides none.
QUERIES = {
    "search": _SEARCHES,
    "api:search": [*_SEARCHES, {"q": "bell", "limit": "2"}],
    "suggest": [*_SHORT, *_KINDS],
    "editing-choices": [{"kind": "record", "q": "bell"}, *_KINDS],
    "suggest-people": _each("q", "c", "zanz"),
    "take-down": [
        *_each("node", "{emily}", "{x.person}"),
        *_each("arc", "{father.arc}", "{x.claim.arc}"),
        *_each("document", "{own-document}", "{x.document}"),
        *_each("changeset", "{last.number}", "{x.proposal.number}"),
    ],
    "report": [*_each("node", "{emily}", "{x.person}"), *_each("arc", "{x.claim.arc}")],
    "hand-on-many": _each("node", "{emily}", "{x.person}"),
    "share-many": _each("node", "{emily}", "{x.person}"),
    "grid": [
        *_each("type", PERSON, "{x.type}", "schema:Organization"),
        *_each("node", "{ellen}", "{mary}", "{emily}", "{x.person}"),
        *_each("field", "{x.predicate}", "rdf:type", "schema:knowsAbout", type=PERSON),
        *_SHORT,
    ],
    "browse": _each("type", PERSON, "{x.type}", "schema:Place", "schema:Organization"),
    "home": _SLICES[-1:],
    "record": [*_SLICES, *_RDF, {"preview": "visitor"}],
    "record-table": [*_SLICES, {"preview": "visitor"}],
    "record-files": [{"preview": "visitor"}],
    "file": [{"width": "320"}],
    "api:version-file": [{"width": "320"}],
    "file-viewer": _each("on", "{emily}", "{x.person}"),
    "describe-file": _each("on", "{emily}", "{x.person}"),
    "new-photographs": _each("shows", "{emily}", "{x.person}"),
    "map": _each("type", PERSON, "{x.type}"),
    "api:positions": [*_each("record", "{ellen}", "{x.person}"), {"type": "{x.type}"}],
    "api:records": [{"limit": "2"}, {"type": "{x.type}"}, {"place": "{x.person}"}, *_SHORT],
    "editing-position": [{"text": "53.8, -1.9"}],
    "help": [{"q": "four eyes"}],
    "record-claims": [*_each("predicate", NOTE, "{x.predicate}"), {"only": "inferred"}],
    "record-compare": _MOMENTS,
    "record-history": _each("after", "{x.claim}"),
    "changes": _each("by", "{carol.id}", "{x.person}"),
    "changeset": _each("after", "{x.claim}"),
    "add-claim": _each("predicate", NOTE, "{x.predicate}"),
    "choices-of-type": _SHORT,
    "new-of-type": [
        *_each("name", "Emily Bell", "Emily Zanzibar Bell"),
        *_each("source", "{book}", "{x.citation}"),
    ],
    "hand-on": [{"owner": "user:bob"}],
    "find-match": _SHORT,
    "connection": _each("to", "{hugh}", "{x.person}"),
    "relationship": _each("to", "{hugh}", "{x.person}", "Emily Zanzibar Bell"),
    "api:relationships": _each("to", "{hugh}", "{x.person}"),
    "new-inference": _each("from", "{father.arc}", "{x.claim.arc}"),
    "queue": [*_each("warning", "any", "conflict", "duplicate"), {"after": "{x.waiting}"}],
    "problems": [
        *_each("code", "conflict", "impossible_date", "duplicate", "missing_field"),
        *_each("after", "{ellen}", "{x.person}"),
    ],
    "api:problems": [{"limit": "100"}, *_each("code", "conflict", "duplicate"), {"limit": "1"}],
    "sources": _SHORT,
    "audiences": _SHORT,
    "compare-beliefs": _each("first", "{carols.beliefs}", "{x.beliefs}"),
    "documents": _SHORT,
    "document": [*_each("format", "nq", "gedcom", "csv"), {"format": "nq", "inferred": "true"}],
    "document-compare": _MOMENTS,
    "import": _each("document", "parish", "zanzibar"),
    "ask": [*_each("type", PERSON, "{x.type}", "Zanzibar kind"), {"saved": "{x.query}"}],
    "saved-query": [*_each("download", "csv", "xlsx"), *_each("view", "timeline", "graph")],
    "save-query": [{"type": PERSON, "saved": "{x.query}"}],
    "path-query": _PATHS,
    "sparql": _each("query", *_SPARQL),
    "reconcile": [
        {
            "queries": json.dumps(
                {word: {"query": word} for word in ("Ellen Bell", "Zanzibar Bell")}
            )
        },
        {"queries": json.dumps({"q": {"query": "Bell", "type": "{x.type}"}})},
        {
            "queries": json.dumps(
                {"q": {"query": "Bell", "properties": [{"pid": BORN, "v": "1817"}]}}
            )
        },
        {"extend": json.dumps({"ids": ["{ellen}", "{x.person}"], "properties": _EXTENDED})},
    ],
    "/reconcile/suggest/entity": _each("prefix", "bell", "zanz"),
    "/reconcile/suggest/type": _each("prefix", "p", "zanz"),
    "/reconcile/suggest/property": _each("prefix", "kn", "zanz"),
    "/reconcile/properties": _each("type", PERSON, "{x.type}"),
    "api:replication-erased": _each("ids", "{fixed.arc}", "{x.claim.arc}"),
    "api:replication-feed": _each("limit", "1000", "3"),
    "api:replication-inventory": _each("kind", "nodes", "arcs", through="{cursor}"),
    "admin:kb_node_changelist": _SHORT,
    "admin:kb_version_changelist": _SHORT,
    "admin:kb_proposal_changelist": _SHORT,
    "admin:kb_changeset_changelist": _SHORT,
    "admin:accounts_audience_changelist": _SHORT,
    "api:arcs": [
        *_SLICES,
        {"limit": "1000"},
        {"subject": "{late}", "limit": "1"},
        *_each("subject", "{ellen}", "{x.person}", "{fixed.arc}"),
        *_each("object", "{patrick}", "{x.person}"),
        *_each("predicate", "{x.predicate}", "https://example.org/zanzibar/unused"),
        {"subject": "{ellen}", "name": "zanzibar"},
    ],
    "api:changesets": [{"limit": "1000"}],
    "api:queue": [*_each("state", "declined", "others"), {"limit": "1"}, {"warning": "any"}],
    "api:node-diff": _MOMENTS,
    "api:sources": _SHORT,
    "api:duplicates": _each("node", "{emily}", "{ellen}", "{x.person}"),
    "api:document": [
        *_each("format", "ttl", "polygenea", "xlsx"),
        {"format": "trig", "provenance": "true", "inferred": "true"},
    ],
    "api:paths": _PATHS,
    "api:connections": _each("to", "{hugh}", "{x.person}", **{"from": "{mary}"}),
    "api:ask": _each("question", *_QUESTIONS),
    "api:ask-download": [{"question": _QUESTIONS[0], "download": "csv"}],
    "api:query-download": [{"download": "tsv"}],
}


def _adding(subject, predicate, **rest):
    return {"changes": [{"op": "add", "subject": subject, "predicate": predicate, **rest}]}


_TEXT = {"value": {"text": "A remark"}}
# What a refusal, a preview or a receipt says can give away as much as a page.
BODIES = {
    "api:proposals": [
        _adding("{x.person}", NOTE, **_TEXT),
        _adding("{x.claim.arc}", NOTE, **_TEXT),
        _adding("{x.drafted}", NOTE, **_TEXT),
        _adding("{emily}", KNOWS, object="{x.person}"),
        _adding("{emily}", "{x.predicate}", **_TEXT),
        _adding("{emily}", NOTE, source="{x.citation}", **_TEXT),
        _adding("{emily}", NOTE, value={"file": "{x.upload}"}),
        _adding("{ellen}", NOTE, value={"text": "Zanzibar born"}),
        # Each would be warned of, if a hidden rival, namesake or relative's date were drawn on.
        _adding("{ellen}", BORN, value={"date": "1790"}),
        _adding("_:namesake", LABEL, value={"text": "Emily Bell"}),
        _adding("{ellen}", PARENT, object="{ellis}"),
        {"changes": [{"op": "remove", "arc": "{x.claim.arc}", "replaces": "{x.claim}"}]},
        {"changes": [{"op": "remove", "arc": "{reborn.arc}", "replaces": "{x.claim}"}]},
    ],
    "api:nodes": [
        {"citation": {"title": "Zanzibar Life", "zanzibarkey": "1"}},
        {"digitisation": {"media_type": "text/plain", "text": "Zanzibar"}},
        {"inference": {"antecedents": ["{x.claim.arc}"]}},
        {"source": "{x.citation}"},
    ],
    "api:rule-preview": [{"rule": rule("Try", p, KNOWS)} for p in (PARENT, "{x.predicate}")],
    "api:belief-sets": [
        {"name": "Copy", "copy_of": s} for s in ("{carols.beliefs}", "{x.beliefs}")
    ],
    "api:queries": [{"name": "List zanzibar", "question": {"type": "{x.type}", "sort": LABEL}}],
    "api:audiences": [{"name": "Circle zanzibar", "formula": "members"}],
    "choose-beliefs": [{"set": "{x.beliefs}"}],
    "vote-on-many": [{"proposal": "{x.waiting}:1", "vote": "1"}],
    "decide-rechecks": [{"recheck": "{x.recheck}", "decision": "keep"}],
    "sparql-editor": [{"query": _SPARQL[0]}],
}
_WRITES_AT_HIDDEN = {
    name: [w for w in WRITES if w.route == name and w.names and not w.form and w.body != TURTLE]
    for name in {write.route for write in WRITES}
}


def probes_for(reader, ids, only=None):
    for name, route in routes().items():
        if only and name not in only:
            continue
        public, hidden = route.fillings()
        first = route.path(ids, public[0])
        share = _share(reader, name)
        others = [*public[1:], *hidden]
        if not THOROUGH:
            others = share(others) if name in CENTRAL else share(public[1:2]) + share(hidden, 1)
        for names in (public[0], *others):
            yield Probe(name, route.path(ids, names))
        queries = QUERIES.get(name, [])
        for query in queries if THOROUGH else queries[:1] + share(queries[1:]):
            yield Probe(name, first, filled(query, ids))
        sights = [each for each in SIGHTS if each.route == name]
        if not THOROUGH and reader != "visitor":
            sights = [each for each in sights if each.upload or each in share(sights)]
        yield from {str(probe): probe for probe in (each.probe(ids) for each in sights)}.values()
        for body in BODIES.get(name, []) if reader != "visitor" else []:
            yield Probe(name, first, method="post", body=filled(body, ids))
        for write in _WRITES_AT_HIDDEN.get(name, []) if reader == "ann" else []:
            for names in hidden if THOROUGH else hidden[:1]:
                path, body = route.path(ids, names), filled(write.body, ids)
                yield Probe(name, path, method=write.method, body=body)


def _share(reader, route):
    """A third of a list for each reader."""
    start = zlib.crc32(route.encode())

    def share(items, most=None):
        turned = items[start % len(items) :] + items[: start % len(items)] if items else []
        return turned[READERS.index(reader) :: len(READERS)][:most]

    return share
