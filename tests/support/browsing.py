"""Steps that browser tests of the editing pages share."""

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


def choose(form, label, typed, option):
    """Type into a field with suggestions, and click the first that contains `option`."""
    form.get_by_role("combobox", name=label, exact=True).fill(typed)
    form.get_by_role("option").filter(has_text=option).first.click()
