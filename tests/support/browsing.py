"""Steps that browser tests share."""

import json
from textwrap import dedent

from tests.support.site import ROOT

_PREAMBLE = """
from django.test import Client
from tests.support.world import World, add, change
world = World()

def sign_in(user):
    client = Client()
    client.force_login(user)
    return client.cookies["sessionid"].value
"""


def prepare(site, code):
    """Run `code` in the site with a `world` and `sign_in`. It leaves its answer in `result`."""
    path = f"import json, sys; sys.path.insert(0, {str(ROOT)!r})"
    return json.loads(
        site.python(f"{path}\n{_PREAMBLE}\n{dedent(code)}\nprint(json.dumps(result))")
    )


def page_for(new_page, site, cookie=None, **options):
    """A page whose paths are relative to the site, signed in with a cookie from `sign_in`."""
    page = new_page(base_url=site.url, **options)
    if cookie:
        page.context.add_cookies([{"name": "sessionid", "value": cookie, "url": site.url}])
    return page


def leave_by(control):
    """Click something that leads to another page, and wait until that has loaded."""
    with control.page.expect_navigation():
        control.click()


def follow(page, name, **options):
    leave_by(page.get_by_role("main").get_by_role("link", name=name, **options).first)


def submit(page, name, **options):
    leave_by(page.get_by_role("main").get_by_role("button", name=name, **options))


def claim_link(claim, name):
    """The link called `name` beside a claim. Its menu is opened if the link is in there."""
    link = claim.get_by_role("link", name=name, exact=True)
    if name not in ("Edit", "Why?"):
        claim.locator(".menu > summary").click()
    return link


def type_name(form, label, typed):
    """Type into a field with suggestions and take none, so that they cover nothing."""
    field = form.get_by_role("combobox", name=label)
    field.fill(typed)
    field.blur()


def choose(form, label, typed, option):
    """Type into a field with suggestions, and click the first that contains `option`."""
    form.get_by_role("combobox", name=label, exact=True).fill(typed)
    form.get_by_role("listbox").get_by_role("option").filter(has_text=option).first.click()
