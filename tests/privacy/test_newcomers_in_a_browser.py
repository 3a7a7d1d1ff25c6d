"""In Chromium, accounts sign themselves up and put a word through every form and API write.

Ann, Bob and Carol own published records, which gives them the most ways to write. The stranger
owns nothing, and has the word in their account's name, which stays private once they are trusted.
Each also puts the word in sign-up's “Name to show”.
"""

import dataclasses
import json
import re
from urllib.parse import urlencode

from tests.accounts.helpers import PASSWORD
from tests.privacy.asking import Probe, filled
from tests.privacy.newcomer_ways import HELD_BY, excuse, ways, writing_routes
from tests.privacy.newcomers import EXTRAS, NEWCOMERS, WORD, readings, worded
from tests.privacy.probes import THOROUGH
from tests.privacy.routes import routes
from tests.privacy.scribbling import Refused, Scribbler, fetch, turtle
from tests.privacy.writes import TURTLE
from tests.support.browser import wait_for_rest
from tests.support.browsing import page_for, prepare, submit
from tests.support.remote import remote_site

_STRANGER = f"{WORD}-stranger"
_STORY = """
    from allauth.account.models import EmailAddress
    from accounts.models import SiteSettings, User
    from kb.models import Document, VisitorSuggestion
    from tests.privacy import newcomers, story
    from tests.privacy.stage import Stage
    from tests.privacy.test_writes_need_the_right import _things_to_write_to

    assert not User.objects.filter(trusted=True, username__in=newcomers.NEWCOMERS)
    EmailAddress.objects.filter(user__username__in=newcomers.NEWCOMERS).delete()
    default, stage = SiteSettings.objects.get().review, Stage()
    SiteSettings.objects.update(review="none")
    story.beginning(stage)
    _things_to_write_to(stage)
    hint = VisitorSuggestion.objects.create(node=stage["emily"], text="Tall")
    stage.keep("second-suggestion", hint)
    stage.work()
    Document.objects.update(url="")
    User.objects.filter(trusted=False).update(is_staff=False)
    SiteSettings.objects.update(review=default)
    result = stage.ids, newcomers.addresses(), sign_in(stage.root)
"""
_ACCEPT_EACH_OTHERS = """
    from tests.privacy import newcomers

    world.work()
    for name in newcomers.NEWCOMERS:
        newcomers.accept_all(world, getattr(world, name))
    world.work()
    result = newcomers.addresses()
"""
# Some of what must then be there to read. Without it, finding nothing would prove little.
_PUBLISHED = {
    *(f"add-claim: {name}" for name in ("text", "object", "url", "file", "predicate", "source")),
    *(f"new-record: {name}" for name in ("name", "description", "type", "scan", "transcript")),
    *("comment: text", "new-source: cite_title", "import: file", "import: url"),
    *("add-pictures: file", "add-pictures: credit", "new-photographs: file"),
    *("describe-file: caption", "describe-file: alt"),
    *("api:proposals", "api:documents", "account_profile: display_name"),
}
_TURNED_AWAY = re.compile("you are new here", re.IGNORECASE)


def test_a_visitor_reads_nothing_of_a_newcomers_until_it_is_accepted(site, new_page, page_problems):
    site.env["CLAIMBOOK_FETCH_ALLOW"] = "127.0.0.1"
    site.serve()
    with remote_site() as remote:
        pen = Scribbler(remote)
        pages = {name: page_for(new_page, site) for name in (*NEWCOMERS, _STRANGER)}
        for name, page in pages.items():
            _sign_up(site, pen, page, name)
        ids, before, reviewers_cookie = prepare(site, _STORY)
        tried, failures = _write_in_every_way(pen, pages, ids)
        after = prepare(site, _ACCEPT_EACH_OTHERS)
    untried = [way for way in writing_routes() - tried if not excuse(*way)]

    visitor = page_for(new_page, site)
    visitor.goto("/")
    ids["newcomer"] = _STRANGER
    asked = list(readings(ids, before, after, one_in=1 if THOROUGH else 8))
    leaks = _found(pen, visitor, asked)
    assert (leaks, untried, failures) == ({}, [], [])

    _accept_and_trust(page_for(new_page, site, reviewers_cookie))
    routes_that_show = ("record", "record-table", "api:arcs", "changes", "file")
    showing = [each for each in asked if each.route in routes_that_show]
    showing += [Probe("api:arcs", "/api/v1/arcs/", {"limit": 1000})]
    published = _found(pen, visitor, showing)
    assert _PUBLISHED - published.keys() == set()
    assert published.get(_STRANGER) is None
    # Refusals are expected, and Chromium logs each one that is given to `fetch`.
    page_problems[:] = [each for each in page_problems if not re.search(r"\b4\d\d\b", each)]


def _form(page, path):
    """The page's form that is sent to `path` and has somewhere to type."""
    action = f'[action="{path}"], [action^="{path}?"], [action=""], :not([action])'
    forms = page.locator(f'main form[method="post"]:is({action})')
    return forms.filter(has=page.locator('textarea, input:not([type="hidden"])')).first


def _sign_up(site, pen, page, name):
    page.goto("/accounts/signup/")
    values = {"username": name, "password1": PASSWORD, "password2": PASSWORD}
    pen.send(_form(page, "/accounts/signup/"), "account_signup", values, sparing=["username"])
    page.goto(
        site.server.wait_for_output(rf"(?s)user {name} has.*?(/accounts/confirm-email/\S+)")[1]
    )
    submit(page, "Confirm")


def _write_in_every_way(pen, pages, ids):
    """The routes and methods that were tried, and what failed but for the sender's being new."""
    tried, failures = {("account_signup", "post")}, []
    for write in ways():
        tried.add((write.route, write.method))
        attempt = _call if write.route.startswith("api:") else _fill_in
        for name in _senders(write):
            body = json.loads(json.dumps(write.body).replace(f"user:{write.by}", f"user:{name}"))
            try:
                attempt(pen, pages[name], dataclasses.replace(write, body=body), ids)
            except Refused as refusal:
                if not _TURNED_AWAY.search(str(refusal)):
                    failures.append(f"{write.route} as {name}: {refusal}")
    return tried, failures


def _senders(write):
    """What any member may do is left to the stranger, since a form takes a while."""
    if not write.also:
        return [write.by]
    # The owners' display names are the ones that published pages have a place for.
    return [*NEWCOMERS, _STRANGER] if write.route == "account_profile" else [_STRANGER]


def _fill_in(pen, page, write, ids):
    path = routes()[write.route].path(ids, write.names)
    holder = filled(HELD_BY.get(write.route, path), ids)
    opened = page.goto(f"{holder}?{urlencode(filled(write.query, ids))}")
    if not _form(page, path).count():
        raise Refused(f"{opened.status}, and no form on {page.url}")
    values = filled(write.body, ids)
    sparing = [name for name, value in values.items() if value is None]
    pen.send(_form(page, path), write.route, values, sparing=sparing)
    if write.route == "import":  # Nothing is stored until its preview is confirmed.
        pen.send(_form(page, page.url), "import-preview", {})


def _call(pen, page, write, ids):
    path, probes = routes()[write.route].path(ids, write.names), []
    for extra in (*EXTRAS.get(write.route, ()), {}):
        word, media_type = pen.word_for(write.route), ""
        if write.body == "file":
            body = {"name": f"{word}.txt", "text": word}
        elif write.body == TURTLE:
            body, media_type = turtle(word), "text/turtle"
        else:
            extra = {"url": pen.address(WORD)} if "url" in extra else extra
            body = worded(filled(write.body, ids), word) | worded(extra, word)
        if write.also or WORD in json.dumps(body):
            probes.append(Probe(write.route, path, {}, write.method, body, media_type))
    answers = [answer for probe in probes for answer in fetch(page, [probe])]
    assert all(status < 500 for status, *_rest in answers), write
    if not any(status < 300 for status, *_rest in answers):
        raise Refused([text.partition("\n\n")[2] for *_rest, text in answers])


def _found(pen, visitor, asked):
    """For each way whose word a visitor can read, where."""
    found = {}
    for probe, (status, redirected, text) in zip(asked, fetch(visitor, asked), strict=True):
        assert status < 500, probe
        words = set(re.findall(rf"{WORD}(?:\d{{3,}}|-stranger)?", text.lower()))
        if redirected or status >= 400:  # A refusal may repeat the address that was asked for.
            words = {word for word in words if word not in probe.path}
        for word in words:
            found.setdefault(pen.ways.get(word, word), []).append(str(probe))
    return found


def _accept_and_trust(reviewer):
    for _page in range(10):
        reviewer.goto("/queue/")
        if not reviewer.locator("[data-select-all]").count():
            break
        reviewer.locator("[data-select-all]").first.check()
        with reviewer.expect_response("**/queue/vote/"):
            reviewer.get_by_role("button", name="Accept selected").click()
        wait_for_rest(reviewer)
    path = routes()["api:user"].path({"it": _STRANGER}, ["it"])
    [(status, *_rest)] = fetch(reviewer, [Probe("api:user", path, {}, "patch", {"trusted": True})])
    assert status == 200
