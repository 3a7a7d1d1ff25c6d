"""Self-registered accounts put a word through every write, and a visitor looks for it everywhere.

`test_writes_need_the_right.py` holds `WRITES` complete against the URL configuration. This needs
no browser, so it runs on both databases, and it tries the admin too.
"""

import dataclasses
import re

import pytest
from allauth.account.models import EmailAddress
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from accounts.models import SiteSettings, User
from kb.models import Version
from tests.accounts.helpers import sign_up
from tests.privacy import story
from tests.privacy.asking import Probe, ask, client_for, filled, send
from tests.privacy.newcomers import EXTRAS, NEWCOMERS, WORD, accept_all, addresses, readings, worded
from tests.privacy.routes import routes
from tests.privacy.stage import Stage, forget
from tests.privacy.test_writes_need_the_right import _things_to_write_to
from tests.privacy.writes import PICTURE, TURTLE, WRITES
from tests.support.forms import untouched
from tests.support.record_files import chosen

pytestmark = pytest.mark.django_db
# These would use up what later writes name, or fetch an address, and take no words.
_WORDLESS = re.compile(r"delete .*|.*(delete.*|refresh|withdraw|revoke_token|preview)")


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
    if body.get("file") == PICTURE:
        body["file"] = chosen(f"{WORD}.jpg")
    return dataclasses.replace(probe, body=worded(body) | extra)


def test_a_visitor_reads_nothing_of_a_newcomers_until_it_is_accepted():
    forget()
    for name in NEWCOMERS:
        sign_up(Client(), name, f"{name}@example.org")
    EmailAddress.objects.all().delete()  # The story gives them confirmed ones.
    assert User.objects.filter(trusted=False).count() == len(NEWCOMERS)
    SiteSettings.objects.update(review="none")
    stage = Stage()
    stage.tell(1, story.beginning)
    stage.tell(2, _things_to_write_to)
    SiteSettings.objects.update(review="newcomers")
    before = addresses()

    clients = {name: client_for(getattr(stage, name)) for name in NEWCOMERS}
    for write in WRITES:
        if write.by in clients and not _WORDLESS.fullmatch(f"{write.method} {write.route}"):
            for extra in (*EXTRAS.get(write.route, ()), {}):
                client = clients[write.by]
                request = _request(stage, client, write, extra)
                if WORD in str(request):
                    assert send(client, request).status_code < 500, write
    for name in NEWCOMERS:
        accept_all(stage, getattr(stage, name))
    stage.work()
    assert Version.objects.filter(text=WORD, state="submitted").count() > 5

    visitor = client_for(None)
    asked = readings(stage.ids, before, addresses())
    assert [str(each) for each in asked if WORD in ask(visitor, each).text.lower()] == []

    accept_all(stage, stage.root)
    assert WORD in visitor.get("/api/v1/search/", {"q": WORD[:-1]}).text
