"""The word that newcomers write, and everywhere that a visitor looks for it."""

from accounts.models import Group
from kb.lens import Lens
from kb.lens.review.proposals import queue
from kb.models import Arc, Changeset, Document, Node, Proposal, Version
from kb.models.asking import SavedQuery
from kb.models.beliefs import BeliefSet
from tests.privacy.asking import Probe
from tests.privacy.probes import CENTRAL, QUERIES
from tests.privacy.routes import routes

WORD = "quackery"
NEWCOMERS = ("ann", "bob", "carol")
WORDING = {"name", "text", "comment", "note", "description", "cite_title", "reason", "caption"}
# What the listed requests leave out, and can carry words or make them public.
EXTRAS = {
    "api:nodes": [{"iri": f"https://example.org/{WORD}"}, {"citation": {"title": WORD}}],
    "api:node": [{"comment": WORD}],
    "api:proposals": [{"comment": WORD}],
    "api:revert": [{"comment": WORD}],
    "api:vote": [{"note": WORD}],
    "add-pictures": [{"credit": WORD, "rights": WORD}],
    "new-photographs": [{"credit": WORD, "rights": WORD}],
    "vote": [{"note": WORD}],
    "api:belief-sets": [{"published": True, "description": WORD}],
    "api:belief-set": [{"published": True}],
    "change-belief-set": [{"published": "on"}],
    "api:queries": [{"read": "everyone"}],
    "api:query": [{"read": "everyone"}],
    "save-query": [{"read": "everyone"}],
    "saved-query-settings": [{"read": "everyone"}],
    "api:audience": [{"name": WORD}],
    "api:document-address": [{"url": f"https://files.invalid/{WORD}"}],
}


def worded(value, word=WORD, key=""):
    if isinstance(value, dict):
        return {name: worded(each, word, name) for name, each in value.items()}
    if isinstance(value, list):
        return [worded(each, word) for each in value]
    return word if key in WORDING else value


def addresses():
    """By the step of a path that precedes it, the name of each thing that exists."""

    def each(model, field="uuid"):
        return [str(name) for name in model.objects.values_list(field, flat=True)]

    return {
        "nodes sources rules": each(Node),
        "arcs": each(Arc),
        "versions files": each(Version),
        "proposals": each(Proposal),
        "changes changesets": each(Changeset, "number"),
        "documents": each(Document, "name"),
        "beliefs": each(BeliefSet),
        "ask queries": each(SavedQuery),
        "groups": each(Group, "name"),
    }


def readings(ids, before, after, *, one_in=1):
    """Each route with the story's names and queries, and then with all that has been made since.

    With `one_in`, the routes that are not central share the new things out among themselves.
    """
    made = {
        step: set(now) - set(before[steps])
        for steps, now in after.items()
        for step in steps.split()
    }
    for turn, (name, route) in enumerate(routes().items()):
        names = route.fillings()[0][0]
        path = route.path({each: ids.get(each, "1") for each in names}, names)
        yield Probe(name, path)
        for query in QUERIES.get(name, [])[:3]:
            if "{" not in str(list(query.values())) or "sparql" in name:
                yield Probe(name, path, query)
        for field in {"q", "prefix"}.intersection(*QUERIES.get(name, [{}])[:1]):
            yield Probe(name, path, {field: WORD[:-1]})  # Not all of it, since answers repeat it.
        if len(names) == 1:
            step = route.pattern.partition("<")[0].strip("/").rpartition("/")[2]
            things = sorted(made.get(step, ()))
            is_shared = name not in CENTRAL and step != "files" and len(things) > one_in
            for each in things[turn % one_in :: one_in] if is_shared else things:
                yield Probe(name, route.path({"it": each}, ["it"]))


def accept_all(stage, by):
    for proposal in queue(Lens.of(by)):
        if proposal in queue(Lens.of(by)):  # Accepting one sends its rivals back.
            stage.vote(by, proposal)
