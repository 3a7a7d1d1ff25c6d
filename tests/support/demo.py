"""A real server with the demo, for the browser tests of one module."""

import json
import re
from contextlib import closing

import pytest

from tests.support.browsing import leave_by
from tests.support.site import Site

_LOAD = """
import json
from django.core.management import call_command
from kb import demo
print(json.dumps(demo.load()))
call_command("work", "--once", skip_checks=True)
"""


@pytest.fixture(scope="session")
def demo_template(site_template, tmp_path_factory):
    """The demo with no background work left, loaded once."""
    with closing(Site(tmp_path_factory.mktemp("demo"), template=site_template)) as template:
        template.passwords = json.loads(template.python(_LOAD))
        yield template


@pytest.fixture(scope="module")
def served_demo(demo_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("demo"), template=demo_template)) as site:
        site.passwords = demo_template.passwords
        yield site.serve("--demo")


def printed_passwords(site):
    return dict(re.findall(r"(?m)^  (\w+) +(\S{12})  ", site.server.output))


def sign_in(page, site, name):
    page.goto(f"{site.url}/accounts/login/")
    page.fill("[name=login]", name)
    page.fill("[name=password]", site.passwords[name])
    leave_by(page.locator("main form button").first)
    assert page.url == f"{site.url}/"


def record_id(site, name):
    return site.api().get("search/", params={"q": name}).json()["results"][0]["id"]
