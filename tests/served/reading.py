"""A GET and a HEAD for each route, filled in from `tests/privacy/routes.py` and `probes.py`."""

from tests.privacy.asking import filled
from tests.privacy.probes import QUERIES
from tests.privacy.routes import routes
from tests.privacy.story import PERSON
from tests.privacy.writes import ONLY_READ, WRITES
from tests.served.clients import NoSuccess
from tests.served.methods import methods_of

# Each of these is asked, in place of the first of `QUERIES`.
_QUERIES = {
    "home": [{}],
    "changes": [{}],
    "save-query": [{"type": PERSON}],
    "/reconcile/": QUERIES["reconcile"][:1],
    "record": [{}, {"format": "nq"}],
    "document": [{}, *({"format": each} for each in ("ttl", "csv", "xlsx", "gedcom"))],
    "api:document": [{}, {"format": "polygenea"}, {"format": "trig", "provenance": "true"}],
    "saved-query": [{}, {"download": "xlsx"}],
    "/sparql/": QUERIES["sparql"][2:],
    "api:replication-inventory": [{"kind": "nodes"}],
}
_LEADS_TO = {
    "/accounts/": "account_profile",
    "/admin/login/": "admin:index",
    "admin:password_change": "account_change_password",
    "/favicon.ico": "site-icon",
}
# The names for the path, where the first that the privacy tests try will not do.
_NAMES = {
    "admin:kb_proposal_change": ["carols.waiting"],
    "correct-proposal": ["carols.waiting"],
    "admin:kb_erasure_change": ["erasure"],
    "resolve-conflict": ["stale"],
    "restore": ["lapsed"],
}


def names_for(route):
    """The things that fill the route's address."""
    return _NAMES.get(route.name) or route.fillings()[0][0]


def read_the_rest(tour, things, leaving_out):
    """Every GET that has not succeeded yet, and the POST of a route that only reads."""
    written = {write.route for write in WRITES}
    for name, route in routes().items():
        methods = {m for m in methods_of(route) if (name, m) not in leaving_out}
        if name in written or not ONLY_READ.fullmatch(name):
            methods.discard("POST")
        wanted = [m for m in ("GET", "HEAD", "POST") if m in methods]
        if name not in _QUERIES:
            wanted = [method for method in wanted if (name, method) not in tour.succeeded]
        if wanted:
            with tour.step(name):
                _read(tour, things, route, wanted)


def _read(tour, things, route, methods):
    if route.name in _NAMES:
        things = things.afresh()
    path = route.path(things, names_for(route))
    public = [query for query in QUERIES.get(route.name, []) if "{x." not in str(query)]
    for query in _QUERIES.get(route.name) or public[:1] or [{}]:
        query, people = filled(query, things), list(tour.people.values())
        for method in methods:
            options = {"data": query, "shows": ""} if method == "POST" else {"params": query}
            _as_whoever_may(people, method, path, leads_to=_LEADS_TO.get(route.name), **options)


def _as_whoever_may(people, *request, **options):
    """Those who are turned away are dropped from `people`. A fault is never passed over."""
    while True:
        try:
            return people[0].ask(*request, **options)
        except NoSuccess as failure:
            if failure.status not in (403, 404) or len(people) == 1:
                raise
            people.pop(0)
