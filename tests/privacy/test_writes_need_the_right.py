import re
from collections import defaultdict
from contextlib import contextmanager
from unittest import mock

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone

from accounts.models import User
from kb.exchange.documents import refreshes
from kb.models import Document, RuleRun
from kb.moderation.administration.site_pages import create_page
from tests.privacy import story
from tests.privacy.asking import ASKING_HOUR, Probe, ask, client_for, filled, send
from tests.privacy.routes import routes
from tests.privacy.stage import Stage, at_hour, forget, undone
from tests.privacy.writes import ONLY_READ, OWN_ACCOUNT, PICTURE, WRITES
from tests.support.forms import untouched
from tests.support.pictures import picture
from tests.support.record_files import chosen
from tests.support.world import change

pytestmark = pytest.mark.django_db
_WRITTEN = re.compile(r'\s*(?:INSERT|UPDATE|DELETE)(?: OR \w+| INTO| FROM)* "?(\w+)', re.IGNORECASE)


def _things_to_write_to(s):
    User.objects.filter(username="carol").update(is_staff=True)
    s.record("sealed", s.carol, citation={"title": "Sealed"}, write="user:carol")
    s.update(Document.objects.get(name="parish").node, s.carol, write="user:carol")
    Document.objects.update(url="https://files.invalid/parish.ttl")
    s.offer(None, s.bob, ("stale", change(s["reborn"], value={"date": "1819"})))
    s.say(s.ann, change(s["reborn"], value={"date": "1818-07-31"}))
    for user in (s.bob, s.ann):
        s.vote(s.carol, s.offer(None, user, s.link("mary", story.NOTE, "No")), -1)
    s.vote(s.ann, s.offer(None, s.carol, s.link("emily", story.NOTE, "No")), -1)
    s.say(s.carol, s.link("locked", story.NOTE, "Nor this", write="user:carol"), name="barred")
    framed = {"file": story.stored(s.carol, "framed.jpg", picture())}
    s.say(s.carol, ("framed", s.link("locked", "schema:image", framed, write="user:carol")))
    s.keep("second-page", create_page(by=s.root, fields={"title": "Give"}).slug)
    s.record("daves", s.dave)
    s.offer("carols.offer", s.carol, s.link("daves", story.NOTE, "Perhaps"))


@pytest.fixture(scope="module")
def site(django_db_setup, django_db_blocker, tmp_path_factory):
    fetched = tmp_path_factory.mktemp("fetched") / "parish.ttl"
    fetched.write_text('<https://example.org/haworth> <https://example.org/size> "small" .')

    @contextmanager
    def no_network(_url):
        yield fetched, fetched.name, {}

    with (
        django_db_blocker.unblock(),
        undone(),
        mock.patch.object(refreshes, "downloaded", no_network),
    ):
        forget()
        stage = Stage()
        stage.tell(1, story.beginning)
        stage.tell(2, _things_to_write_to)
        RuleRun.objects.update_or_create(rule=stage["rule"], defaults={"paused": timezone.now()})
        stage.clients = {
            name: client_for(getattr(stage, name)) for name in ("ann", "bob", "carol", "root")
        }
        stage.clients["visitor"] = client_for(None)
        stage.rows = {table: _rows(table) for table in _tables()}
        yield stage


def _tables():
    models = apps.get_models(include_auto_created=True)
    return {model._meta.db_table for model in models} - {"django_session"}


def _rows(table):
    with connection.cursor() as cursor:
        cursor.execute(f'SELECT * FROM "{table}"')
        return sorted(map(repr, cursor.fetchall()))


def _attempt(site, role, probe):
    """The status, and the tables that are no longer what they were."""
    touched = set()

    def watch(execute, sql, *rest):
        touched.update(found[1] for found in [_WRITTEN.match(sql)] if found)
        return execute(sql, *rest)

    with at_hour(ASKING_HOUR), undone():
        with connection.execute_wrapper(watch):
            response = send(site.clients[role], probe)
        return response, {t for t in touched & site.rows.keys() if _rows(t) != site.rows[t]}


def _probe(site, write):
    path = routes()[write.route].path(site.ids, write.names)
    query, body, media_type = filled(write.query, site.ids), filled(write.body, site.ids), ""
    if body == "file":
        body = {"file": SimpleUploadedFile("new.csv", b"name\nNew\n")}
    elif isinstance(body, str):
        media_type = "text/turtle"
    elif write.form:
        page = ask(site.clients[write.by], Probe(write.route, path, query))
        assert page.status == 200
        body = untouched(page.text, write.form) | body
        body.pop(None, None)
    elif "_selected_action" in body:
        body[f"round-{body['_selected_action']}"] = 1
    if isinstance(body, dict) and body.get("file") == PICTURE:
        body["file"] = chosen("new.jpg")
    return Probe(write.route, path, query, write.method, body, media_type)


@pytest.mark.parametrize("write", WRITES, ids=str)
def test_a_write_works_with_the_right_and_stores_nothing_without_it(site, write):
    probe = _probe(site, write)
    response, stored = _attempt(site, write.by, probe)
    assert response.status_code < 400 and stored, _complaints(response)

    for role in sorted({"visitor", "bob", "ann", "carol"} - {write.by, *write.also}):
        response, stored = _attempt(site, role, probe)
        assert not stored, role
        assert response.status_code < 500, role
        if write.route.startswith("api:"):
            assert response.status_code in ({401} if role == "visitor" else {403, 404}), role

    if "visitor" in write.also:
        return  # A deactivated account is a visitor.
    with undone():
        User.objects.filter(username=write.by).update(is_active=False)
        _response, stored = _attempt(site, write.by, probe)
        assert stored <= {"accounts_user"}, "once deactivated"


def _complaints(response):
    return re.findall(r'(?:error[^>]*>|"detail":)(.{0,160})', " ".join(response.text.split()))[:4]


def test_every_route_that_takes_a_write_has_one_above(site):
    covered = {(write.route, write.method) for write in WRITES}
    assert {name for name, _method in covered} <= routes().keys()
    missing = []
    for name, route in routes().items():
        if OWN_ACCOUNT.fullmatch(name):
            continue
        path = route.path(_anything_for_the_rest(site.ids), route.fillings()[0][0])
        for method in route.methods:
            if (name, method) not in covered:
                response, stored = _attempt(site, "root", Probe(name, path, method=method))
                if stored or not (response.status_code == 405 or ONLY_READ.fullmatch(name)):
                    missing.append(f"{method} {name}")
    assert not missing, missing


def _anything_for_the_rest(ids):
    """For names from later in the story. A wrong method is refused before anything is looked up."""
    return defaultdict(lambda: ids["ellen"], {"mixed.number": ids["family.number"], **ids})


def test_a_notification_needs_the_key(site):
    path = routes()["api:document-notify"].path(site.ids, ["document"])
    key = refreshes.notification_key(Document.objects.get(name="parish"))
    for role, given, stores in (("visitor", key, True), ("carol", key[::-1], False)):
        _response, stored = _attempt(site, role, Probe("", path, {"key": given}, "post"))
        assert bool(stored) == stores
