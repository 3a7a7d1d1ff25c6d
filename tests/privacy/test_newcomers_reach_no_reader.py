"""Self-registered accounts put a word through every write, and a visitor looks for it everywhere.

`test_writes_need_the_right.py` holds `WRITES` complete against the URL configuration.
"""

import dataclasses
import re

import pytest
from allauth.account.models import EmailAddress
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from accounts.models import Group, SiteSettings, User
from kb.lens import Lens
from kb.lens.review.proposals import queue
from kb.models import Changeset, Document, Node, Proposal, Version
from kb.models.asking import SavedQuery
from kb.models.beliefs import BeliefSet
from tests.accounts.helpers import sign_up
from tests.privacy import story
from tests.privacy.asking import Probe, ask, client_for, filled, send
from tests.privacy.probes import QUERIES
from tests.privacy.routes import routes
from tests.privacy.stage import Stage, forget
from tests.privacy.test_writes_need_the_right import _things_to_write_to
from tests.privacy.writes import TURTLE, WRITES
from tests.support.forms import untouched

pytestmark = pytest.mark.django_db
WORD = "quackery"
_NEWCOMERS = ("ann", "bob", "carol")
_WORDING = {"name", "text", "comment", "note", "description", "cite_title", "reason"}
# What the listed requests leave out, and can carry words or make them public.
_EXTRAS = {
    "api:nodes": [{"iri": f"https://example.org/{WORD}"}, {"citation": {"title": WORD}}],
    "api:node": [{"comment": WORD}],
    "api:proposals": [{"comment": WORD}],
    "api:revert": [{"comment": WORD}],
    "api:vote": [{"note": WORD}],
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
# These would use up what later writes name, or fetch an address, and take no words.
_WORDLESS = re.compile(r"delete .*|.*(delete.*|refresh|withdraw|revoke_token|preview)")


def _worded(value, key=""):
    if isinstance(value, dict):
        return {name: _worded(each, name) for name, each in value.items()}
    if isinstance(value, list):
        return [_worded(each) for each in value]
    return WORD if key in _WORDING else value


def _request(stage, client, write, extra):
    path = routes()[write.route].path(stage.ids, write.names)
    probe = Probe(write.route, path, filled(write.query, stage.ids), write.method)
    if write.body == "file":
        file = SimpleUploadedFile(f"{WORD}.csv", f"name\n{WORD}\n".encode())
        return dataclasses.replace(probe, body={"file": file})
    if write.body == TURTLE:
        said = TURTLE.replace("Howarth", WORD)
        return dataclasses.replace(probe, body=said, media_type="text/turtle")
    body = filled(write.body, stage.ids)
    if write.form and (page := client.get(path, probe.query)).status_code == 200:
        body = {
            name: each for name, each in untouched(page.text, write.form).items() if name
        } | body
    return dataclasses.replace(probe, body=_worded(body) | extra)


def _addresses():
    """By the step of a path that precedes it, the name of each thing that exists."""

    def each(model, field="uuid"):
        return {str(name) for name in model.objects.values_list(field, flat=True)}

    return {
        ("nodes", "sources", "rules"): each(Node),
        ("versions", "files"): each(Version),
        ("proposals",): each(Proposal),
        ("changes", "changesets"): each(Changeset, "number"),
        ("documents",): each(Document, "name"),
        ("beliefs",): each(BeliefSet),
        ("ask", "queries"): each(SavedQuery),
        ("groups",): each(Group, "name"),
    }


def _readings(stage, before):
    """Each route with the story's names and queries, and then with all that has been made since."""
    made = {step: now - before[steps] for steps, now in _addresses().items() for step in steps}
    for name, route in routes().items():
        names = route.fillings()[0][0]
        path = route.path({each: stage.ids.get(each, "1") for each in names}, names)
        yield Probe(name, path)
        for query in QUERIES.get(name, [])[:3]:
            if "{" not in str(list(query.values())) or "sparql" in name:
                yield Probe(name, path, query)
        if len(names) == 1:
            step = route.pattern.partition("<")[0].strip("/").rpartition("/")[2]
            for each in sorted(made.get(step, ())):
                yield Probe(name, route.path({"it": each}, ["it"]))
    yield Probe("search", "/api/v1/search/", {"q": WORD[:-1]})


def _accept_all(stage, by):
    for proposal in queue(Lens.of(by)):
        if proposal in queue(Lens.of(by)):  # Accepting one sends its rivals back.
            stage.vote(by, proposal)


def test_a_visitor_reads_nothing_of_a_newcomers_until_it_is_accepted():
    forget()
    for name in _NEWCOMERS:
        sign_up(Client(), name, f"{name}@example.org")
    EmailAddress.objects.all().delete()  # The story gives them confirmed ones.
    assert User.objects.filter(trusted=False).count() == len(_NEWCOMERS)
    SiteSettings.objects.update(review="none")
    stage = Stage()
    stage.tell(1, story.beginning)
    stage.tell(2, _things_to_write_to)
    SiteSettings.objects.update(review="newcomers")
    before = _addresses()

    clients = {name: client_for(getattr(stage, name)) for name in _NEWCOMERS}
    for write in WRITES:
        if write.by in clients and not _WORDLESS.fullmatch(f"{write.method} {write.route}"):
            for extra in (*_EXTRAS.get(write.route, ()), {}):
                client = clients[write.by]
                request = _request(stage, client, write, extra)
                if WORD in str(request):
                    assert send(client, request).status_code < 500, write
    for name in _NEWCOMERS:
        _accept_all(stage, getattr(stage, name))
    stage.work()
    assert Version.objects.filter(text=WORD, state="submitted").count() > 5

    visitor = client_for(None)
    readings = list(_readings(stage, before))
    assert [str(each) for each in readings if WORD in ask(visitor, each).text.lower()] == []

    _accept_all(stage, stage.root)
    assert WORD in visitor.get("/api/v1/search/", {"q": WORD[:-1]}).text
