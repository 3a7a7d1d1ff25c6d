"""Each write of `tests/privacy/writes.py`, and the few that it has no place for."""

from tests.privacy.asking import filled
from tests.privacy.routes import routes
from tests.privacy.story import KNOWS, PARENT, rule
from tests.privacy.writes import PICTURE, WRITES
from tests.served.things import unused
from tests.support.forms import untouched
from tests.support.record_files import distinct_picture

# These answer with a page, where other forms redirect.
_SHOWS = {"account_invitations": "/accounts/join/"}


def write_everything(tour, things):
    for write in WRITES:
        with tour.step(write.route):
            _write(tour, things.afresh(), write)
    for name, send in _OTHERS.items():
        with tour.step(name):
            send(things.afresh())


def _write(tour, things, write):
    client, method = tour.people[write.by], write.method.upper()
    path = routes()[write.route].path(things, write.names)
    query, body = filled(write.query, things), _made_unique(tour, filled(write.body, things))
    files = {}
    if isinstance(body, dict) and body.get("file") == PICTURE:
        name = f"{unused(body.pop('file'))}.jpg"
        files = {"files": {"file": (name, distinct_picture(name))}}
    if body == "file":
        sent = {"files": {"file": (f"{unused('new')}.csv", b"name\nNew\n")}}
    elif isinstance(body, str):
        sent = {"data": body, "headers": {"Content-Type": "text/turtle"}}
    elif write.route.startswith("api:"):
        sent = {} if files or method == "DELETE" else {"json": body}
    elif write.form:
        shown = untouched(client.ask("GET", path, params=query).text, write.form)
        sent = {"data": {name: value for name, value in shown.items() if name} | body}
    elif "_selected_action" in body:
        sent = {"data": body | {f"round-{body['_selected_action']}": 1}}
    else:
        sent = {"data": body}
    client.ask(method, path, params=query, shows=_SHOWS.get(write.route), **sent, **files)


def _made_unique(tour, body):
    """Nothing is undone here, so names must not clash. And no address may lead off this machine."""
    if isinstance(body, str):
        return body.replace("haworth", unused("haworth"))
    own = {"name": unused(body.get("name")), "url": f"{tour.remote.url}/{unused('site')}"}
    if "subject_type" in body:  # There can be one pattern for a predicate and a type.
        own["subject_type"] = tour.people["root"].api("POST", "nodes/")["id"]
    return body | {field: value for field, value in own.items() if body.get(field)}


def _notify(things):
    address = things.carol.api("GET", f"documents/{things['document']}/address/")
    things.carol.ask("POST", "/api/" + address["notify"].partition("/api/")[2])


def _import_by_a_job(things):
    things.ann.ask("POST", f"/import/{things['import']}/", leads_to="job")


def _set_a_logo(things):
    """The listed writes end by removing it, and its own routes need one."""
    logo = {"file": ("crest.jpg", distinct_picture("crest"))}
    things.root.ask("POST", "/api/v1/site/logo/", files=logo)


_OTHERS = {
    "api:site-logo": _set_a_logo,
    "api:document-notify": _notify,
    "api:rule-preview": lambda things: things.ann.api(
        "POST", "rules/preview/", rule=rule("Try", PARENT, KNOWS)
    ),
    "import-preview": _import_by_a_job,
}
