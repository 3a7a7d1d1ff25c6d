"""Every route and method answers on `claimbook serve --demo`, with no transaction around it."""

from tests.privacy.routes import routes
from tests.served.accounts import live_an_account, make_the_first_sysadmin
from tests.served.methods import every_route_and_method, methods_of
from tests.served.reading import names_for, read_the_rest
from tests.served.things import Things
from tests.served.tour import Tour
from tests.served.writing import write_everything
from tests.support.processes import wait_for
from tests.support.remote import remote_site

_ALL = None
_SETUP = {("setup", "GET"), ("setup", "HEAD")}
# What never succeeds, by design: the methods, the status, and an address to try if it needs one.
NEVER = {
    # These catch the addresses that nothing else has.
    "api:unknown": (_ALL, 404, "/api/v1/absent/"),
    "/admin/(?P<url>.*)": (_ALL, 404, "/admin/absent/"),
    # allauth always has these, but the site sends no codes by mail.
    "account_request_reauthentication_code": (_ALL, 403, ""),
    "account_confirm_reauthentication_code": (_ALL, 403, ""),
    "account_confirm_login_code": (_ALL, 302, ""),
    # For someone who is signed in and has no password, and the site has no other way to sign in.
    "account_set_password": (_ALL, 302, ""),
    # Our own view has the same address and comes first.
    "admin:login": (_ALL, 302, ""),
    # A wrapper hides which methods these take.
    "account_email_verification_sent": ({"POST"}, 405, ""),
    "admin:jsi18n": ({"POST"}, 405, ""),
    "admin:password_change_done": ({"POST"}, 405, ""),
    "admin:logout": ({"GET", "HEAD"}, 405, ""),
    # These pages have no form.
    "admin:kb_changeset_change": ({"POST"}, 403, ""),
    "admin:kb_erasure_change": ({"POST"}, 403, ""),
    "admin:kb_job_change": ({"POST"}, 403, ""),
    "admin:kb_recheck_change": ({"POST"}, 403, ""),
    "admin:kb_takedown_change": ({"POST"}, 403, ""),
    "admin:kb_version_change": ({"POST"}, 403, ""),
}


def test_every_route_and_method_succeeds(site):
    with remote_site() as remote:
        tour = Tour(site, remote)
        things = Things(tour)
        write_everything(tour, things)
        live_an_account(tour)
        refused = _try_what_never_succeeds(tour, things)
        read_the_rest(tour, things, leaving_out=refused | _SETUP)
        _fetch_the_static_files(tour)
        make_the_first_sysadmin(tour)
        _wait_for_the_jobs(tour)

    missing = sorted(every_route_and_method() - tour.succeeded - refused)
    faults = [*tour.failures, *(f"No successful {method} to {name}" for name, method in missing)]
    assert not faults, "\n".join(["", *faults])
    # Background work and `on_commit` fail where no answer shows it.
    assert "Traceback" not in site.server.output


def _try_what_never_succeeds(tour, things):
    tried = set()
    for name, (methods, status, path) in NEVER.items():
        route = routes()[name]
        path = path or route.path(things, names_for(route))
        who = tour.people["ann" if "recheck" in name else "root"]
        for method in methods or methods_of(route):
            tried.add((name, method))
            if (got := who.send(method, path, allow_redirects=False).status_code) != status:
                tour.failures.append(f"{name}: {method} {path}: {got}, not {status}")
    return tried


def _fetch_the_static_files(tour):
    """Other tests look for each on demand, but a server lists them once, when it starts."""
    assert tour.static_files
    visitor = tour.visitor()
    for path in sorted(tour.static_files):
        with tour.step("static files"):
            visitor.ask("GET", path)


def _wait_for_the_jobs(tour):
    unfinished = "SELECT count(*) FROM kb_job WHERE state IN ('queued', 'running')"
    wait_for(lambda: not tour.fetch(unfinished), what="the jobs to end")
