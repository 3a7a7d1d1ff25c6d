"""A client that accepts nothing but success, and notes where it had it."""

import re
from urllib.parse import unquote, urlsplit

from tests.served.methods import route_at
from tests.support.forms import untouched
from tests.support.site import Api

PASSWORD = "moorland parsonage"
_ASKING_WHO = {"account_login", "account_reauthenticate", "mfa_reauthenticate", "/admin/login/"}
_COMPLAINT = re.compile(r'class="(?:errorlist|errornote|(?:notice )?error)[ "].{0,200}', re.DOTALL)
_WARNING = re.compile(r'id="messages"[^>]*>\s*<p class="notice warning.{0,200}|<li class="warning"')
_POSTED_FORM = re.compile(r'<form[^>]*method="post".*?</form>', re.DOTALL | re.IGNORECASE)
_STATIC = re.compile(r'(?:src|href)="(/static/[^"#]+)')


class NoSuccess(Exception):
    def __init__(self, response, why):
        sent = (response.history or [response])[0].request
        super().__init__(f"{sent.method} {sent.path_url[:150]}: {' '.join(why.split())}")
        self.status = response.status_code


class Client:
    """One person, with a browser's cookies for pages and a token for the API."""

    def __init__(self, tour, token=None):
        self.tour, self.browser, self.program = tour, Api(tour.site.url), Api(tour.site.url, token)

    def send(self, method, path, **options):
        """Whatever the answer is. Nothing is judged or noted."""
        if path.startswith("/api/v1/"):
            return self.program.request(method, path, **options)
        if method == "POST":
            csrf = {"csrfmiddlewaretoken": self.browser.cookies.get("csrftoken")}
            options["data"] = csrf | options.get("data", {})
        return self.browser.request(method, path, **options)

    def ask(self, method, path, *, leads_to=None, shows=None, **options):
        """Raises `NoSuccess` unless the answer, after any redirects, is a 2xx without complaints.

        A page's POST must redirect, unless `shows` is text that its answer has. Nothing else may
        redirect, and nothing to a sign-in page, unless `leads_to` names the route where it ends.
        """
        response = self.send(method, path, allow_redirects=True, **options)
        is_form = method == "POST" and not path.startswith("/api/v1/")
        if why := _fault(response, is_form, leads_to, shows):
            raise NoSuccess(response, why)
        self.tour.succeeded.add((_route_of(path), method))
        if _is_page(response):
            self.tour.static_files.update(_STATIC.findall(response.text))
        return response

    def api(self, method, path, **body):
        response = self.ask(method, f"/api/v1/{path}", json=body or None)
        return response.json() if response.content else None

    def read(self, path, **options):
        self.ask("HEAD", path, **options)
        return self.ask("GET", path, **options)

    def fill_in(self, path, having, fields, **expected):
        """Open a page, and send its form that has the field `having`."""
        page = self.read(path)
        return self.ask("POST", path, data=untouched(page.text, having) | fields, **expected)

    def sign_in(self, name, password=PASSWORD, leads_to="home"):
        fields = {"login": name, "password": password}
        self.fill_in("/accounts/login/", "login", fields, leads_to=leads_to)
        return self

    def confirm_password(self):
        """Some account pages ask for it again."""
        fields = {"password": PASSWORD}
        self.fill_in("/accounts/reauthenticate/", "password", fields, leads_to="home")
        return self


def _fault(response, is_form, leads_to, shows):
    page = response.text if _is_page(response) else ""
    if not 200 <= response.status_code < 300:
        return f"{response.status_code} {_complaint(page) if page else response.text[:200]}"
    if complaint := _complaint(page) or (is_form and _complaint(page, _WARNING)):
        return f"it says {complaint}"
    sendable = (form for form in _POSTED_FORM.findall(page) if "<button" in form)
    if any("csrfmiddlewaretoken" not in form for form in sendable):
        return "a form on the page has no CSRF token"
    if shows is not None and shows not in response.text:
        return f"it does not show {shows!r}"
    ended = _route_of(response.url) if response.history else None
    if leads_to:
        return None if ended == leads_to else f"it led to {ended}, not to {leads_to}"
    if ended and (ended in _ASKING_WHO or not is_form):
        return f"it led to {ended}"
    return "the form was shown again" if is_form and not ended and shows is None else None


def _is_page(response):
    return response.headers.get("Content-Type", "").startswith("text/html")


def _complaint(page, pattern=_COMPLAINT):
    return found[0] if (found := pattern.search(page)) else ""


def _route_of(url):
    path = unquote(urlsplit(url).path)
    return "static" if path.startswith("/static/") else route_at(path)
